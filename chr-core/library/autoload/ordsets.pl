% Sets as lists in the standard order, without duplicates.
:- module(ordsets, [
    is_ordset/1, list_to_ord_set/2, ord_add_element/3, ord_del_element/3, ord_disjoint/2, ord_empty/1, ord_intersect/2,
    ord_intersect/3, ord_intersection/2, ord_intersection/3, ord_intersection/4, ord_memberchk/2, ord_selectchk/3,
    ord_seteq/2, ord_subset/2, ord_subtract/3, ord_symdiff/3, ord_union/2, ord_union/3, ord_union/4
]).

ord_empty([]).

list_to_ord_set(List, Set) :- sort(List, Set).

is_ordset(List) :- is_list(List), ( List = [First|Rest] -> ascends_from(Rest, First) ; true ).

ascends_from([], _).
ascends_from([X|Xs], Previous) :- Previous @< X, ascends_from(Xs, X).

ord_seteq(Set, Other) :- Set == Other.

% Elements

ord_memberchk(X, [Y|Ys]) :-
    compare(Order, X, Y),
    ( Order == (>) -> skip_towards(Ys, X) ; Order == (=) ).

% Long sets are crossed four elements to a comparison.
skip_towards(Set, X) :-
    ( Set = [_, _, _, Fourth|Rest], Fourth @< X -> skip_towards(Rest, X) ; ord_memberchk(X, Set) ).

ord_add_element([], New, [New]).
ord_add_element([X|Xs], New, Set) :-
    compare(Order, X, New),
    (   Order == (<) -> Set = [X|Rest], ord_add_element(Xs, New, Rest)
    ;   Order == (=) -> Set = [X|Xs]
    ;   Set = [New, X|Xs]
    ).

ord_del_element([], _, []).
ord_del_element([X|Xs], Unwanted, Set) :-
    compare(Order, X, Unwanted),
    (   Order == (<) -> Set = [X|Rest], ord_del_element(Xs, Unwanted, Rest)
    ;   Order == (=) -> Set = Xs
    ;   Set = [X|Xs]
    ).

ord_selectchk(X, Set, Others) :-
    (   var(Set)
    ->  \+ ord_memberchk(X, Others), ord_add_element(Others, X, Set)
    ;   selectchk(X, Set, Others)
    ).

% Two sets. Each merge holds the head of one set while it walks the other.

ord_subset([], _).
ord_subset([X|Xs], Set) :- subset_from(Set, X, Xs).

subset_from([Y|Ys], X, Xs) :-
    compare(Order, X, Y),
    ( Order == (>) -> subset_from(Ys, X, Xs) ; Order == (=), ord_subset(Xs, Ys) ).

ord_intersect([X|Xs], Set) :- meets_from(Set, X, Xs).

meets_from([Y|Ys], X, Xs) :-
    compare(Order, X, Y),
    (   Order == (<) -> meets_from(Xs, Y, Ys)
    ;   Order == (>) -> meets_from(Ys, X, Xs)
    ;   true
    ).

ord_disjoint(Set, Other) :- \+ ord_intersect(Set, Other).

ord_union(Set, Other, Union) :-
    (   Set == [] -> Union = Other
    ;   nonvar(Set), Set = [X|Xs] -> union_from(Other, X, Xs, Union)
    ;   existence_error(matching_rule, ordsets:ord_union(Set, Other, Union))
    ).

union_from([], X, Xs, [X|Xs]).
union_from([Y|Ys], X, Xs, Union) :-
    compare(Order, X, Y),
    (   Order == (<) -> Union = [X|Rest], union_from(Xs, Y, Ys, Rest)
    ;   Order == (>) -> Union = [Y|Rest], union_from(Ys, X, Xs, Rest)
    ;   union_from(Ys, X, Xs, Union)
    ).

ord_union(Set, Other, Union, New) :- ord_union(Set, Other, Union), ord_subtract(Other, Set, New).

ord_intersection([], _, []).
ord_intersection([X|Xs], Set, Common) :- common_from(Set, X, Xs, Common).

common_from([], _, _, []).
common_from([Y|Ys], X, Xs, Common) :-
    compare(Order, X, Y),
    (   Order == (<) -> common_from(Xs, Y, Ys, Common)
    ;   Order == (>) -> common_from(Ys, X, Xs, Common)
    ;   Common = [X|Rest], ord_intersection(Xs, Ys, Rest)
    ).

ord_intersect(Set, Other, Common) :- ord_intersection(Set, Other, Common).

ord_intersection(Set, Other, Common, OnlyOther) :-
    ord_intersection(Set, Other, Common),
    ord_subtract(Other, Set, OnlyOther).

ord_subtract([], _, []).
ord_subtract([X|Xs], Unwanted, Kept) :- subtract_from(Unwanted, X, Xs, Kept).

subtract_from([], X, Xs, [X|Xs]).
subtract_from([Y|Ys], X, Xs, Kept) :-
    compare(Order, X, Y),
    (   Order == (<) -> Kept = [X|Rest], ord_subtract(Xs, [Y|Ys], Rest)
    ;   Order == (>) -> subtract_from(Ys, X, Xs, Kept)
    ;   ord_subtract(Xs, Ys, Kept)
    ).

ord_symdiff(Set, Other, Difference) :-
    ord_subtract(Set, Other, OnlySet),
    ord_subtract(Other, Set, OnlyOther),
    ord_union(OnlySet, OnlyOther, Difference).

% Many sets

ord_union(Sets, Union) :- append(Sets, Elements), sort(Elements, Union).

ord_intersection([First|Sets], Common) :- foldl(ord_intersection, Sets, First, Common).
