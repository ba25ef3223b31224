% Lists, and lists used as sets.
:- module(lists, [
    append/2, append/3, clumped/2, delete/3, flatten/2, intersection/3, is_set/1, last/2, list_to_set/2, max_list/2,
    max_member/2, max_member/3, member/2, memberchk/2, min_list/2, min_member/2, min_member/3, nextto/3, nth0/3, nth0/4,
    nth1/3, nth1/4, numlist/3, permutation/2, prefix/2, proper_length/2, reverse/2, same_length/2, select/3, select/4,
    selectchk/3, selectchk/4, subset/2, subtract/3, sum_list/2, union/3
]).

:- meta_predicate max_member(2, -, +), min_member(2, -, +).

% Several loops here run one element ahead, so that the last element leaves no choice point.
member(X, [First|Rest]) :- member_from(Rest, First, X).

member_from(_, X, X).
member_from([Next|Rest], _, X) :- member_from(Rest, Next, X).

append([], List, List).
append([X|Xs], List, [X|Joined]) :- append(Xs, List, Joined).

append(Lists, Joined) :-
    ( is_list(Lists) -> append_all(Lists, Joined) ; must_be(list, Lists) ).

append_all([], []).
append_all([List|Lists], Joined) :- append(List, Rest, Joined), append_all(Lists, Rest).

prefix(Prefix, List) :- append(Prefix, _, List).

last([First|Rest], Last) :- last_from(Rest, First, Last).

last_from([], Last, Last).
last_from([Next|Rest], _, Last) :- last_from(Rest, Next, Last).

nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Rest]) :- nextto(X, Y, Rest).

same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

proper_length(List, Length) :- is_list(List), length(List, Length).

reverse(List, Reversed) :-
    ( is_list(List) -> true ; same_length(List, Reversed) ),
    reverse_onto(List, [], Reversed).

reverse_onto([], Reversed, Reversed).
reverse_onto([X|Xs], Seen, Reversed) :- reverse_onto(Xs, [X|Seen], Reversed).

numlist(Low, High, List) :-
    (   integer(Low), integer(High)
    ->  Low =< High,
        count_up(Low, High, List)
    ;   must_be(integer, Low),
        must_be(integer, High)
    ).

count_up(N, High, [N|Rest]) :-
    ( N < High -> Next is N + 1, count_up(Next, High, Rest) ; Rest = [] ).

flatten(Nested, Flat) :- flatten_onto(Nested, Leaves, []), Flat = Leaves.

flatten_onto(Nested, Leaves, Tail) :-
    (   var(Nested) -> Leaves = [Nested|Tail]
    ;   Nested == [] -> Leaves = Tail
    ;   Nested = [First|Rest] -> flatten_onto(First, Leaves, Middle), flatten_onto(Rest, Middle, Tail)
    ;   Leaves = [Nested|Tail]
    ).

clumped([], []).
clumped([X|Xs], [X-Count|Runs]) :- run_of(Xs, X, 1, Count, Rest), clumped(Rest, Runs).

run_of(List, X, Seen, Count, Rest) :-
    (   nonvar(List), List = [Y|Ys], X == Y
    ->  More is Seen + 1,
        run_of(Ys, X, More, Count, Rest)
    ;   Count = Seen,
        Rest = List
    ).

% Positions

nth0(Index, List, X) :-
    (   integer(Index) -> Index >= 0, element_after(Index, List, X)
    ;   var(Index) -> List = [First|Rest], numbered_from(Rest, First, 0, Index, X)
    ;   must_be(integer, Index)
    ).

nth1(Index, List, X) :-
    (   integer(Index) -> Index >= 1, Skipped is Index - 1, element_after(Skipped, List, X)
    ;   var(Index) -> List = [First|Rest], numbered_from(Rest, First, 1, Index, X)
    ;   must_be(integer, Index)
    ).

element_after(Skipped, [First|Rest], X) :-
    (   Skipped =:= 0 -> X = First
    ;   Skipped >= 4 -> Rest = [_, _, _|Later], Left is Skipped - 4, element_after(Left, Later, X)
    ;   Left is Skipped - 1, element_after(Left, Rest, X)
    ).

numbered_from(_, X, Index, Index, X).
numbered_from([Next|Rest], _, Here, Index, X) :- There is Here + 1, numbered_from(Rest, Next, There, Index, X).

nth0(Index, List, X, Others) :-
    (   var(Index) -> select_numbered(List, 0, Index, X, Others)
    ;   must_be(nonneg, Index), select_after(Index, List, X, Others)
    ).

nth1(Index, List, X, Others) :-
    (   var(Index) -> select_numbered(List, 1, Index, X, Others)
    ;   must_be(positive_integer, Index), Skipped is Index - 1, select_after(Skipped, List, X, Others)
    ).

select_after(Skipped, [First|Rest], X, Others) :-
    (   Skipped =:= 0
    ->  X = First,
        Others = Rest
    ;   Others = [First|Later],
        Left is Skipped - 1,
        select_after(Left, Rest, X, Later)
    ).

select_numbered([X|Others], Index, Index, X, Others).
select_numbered([First|Rest], Here, Index, X, [First|Others]) :-
    There is Here + 1,
    select_numbered(Rest, There, Index, X, Others).

% Taking elements out

select(X, [First|Rest], Others) :- select_from(Rest, First, X, Others).

select_from(Others, X, X, Others).
select_from([Next|Rest], First, X, [First|Others]) :- select_from(Rest, Next, X, Others).

selectchk(X, List, Others) :- select(X, List, Found), !, Others = Found.

select(Old, [Old|Rest], New, [New|Rest]).
select(Old, [X|Olds], New, [X|News]) :- select(Old, Olds, New, News).

selectchk(Old, Olds, New, News) :- select(Old, Olds, New, News), !.

delete([], _, []).
delete([X|Xs], Unwanted, Kept) :-
    ( X \= Unwanted -> Kept = [X|Rest] ; Kept = Rest ),
    delete(Xs, Unwanted, Rest).

permutation(List, Permuted) :-
    ( is_list(List) -> true ; must_be(list_or_partial_list, List) ),
    ( var(Permuted) -> true ; must_be(list_or_partial_list, Permuted) ),
    same_length(List, Permuted),
    pick_all(List, Permuted).

pick_all([], []).
pick_all([First|Rest], [X|Xs]) :- select_from(Rest, First, X, Others), pick_all(Others, Xs).

% Sums and extremes

sum_list(Numbers, Sum) :-
    ( is_list(Numbers) -> add_up(Numbers, 0, Sum) ; not_a_list(sum_list(Numbers, 0, Sum)) ).

add_up([], Sum, Sum).
add_up([X|Xs], SoFar, Sum) :- Next is SoFar + X, add_up(Xs, Next, Sum).

max_list(Numbers, Max) :-
    ( is_list(Numbers) -> Numbers = [X|Xs], highest(Xs, X, Max) ; not_a_list(max_list(Numbers, Max)) ).

highest([], Max, Max).
highest([X|Xs], SoFar, Max) :- Next is max(SoFar, X), highest(Xs, Next, Max).

min_list(Numbers, Min) :-
    ( is_list(Numbers) -> Numbers = [X|Xs], lowest(Xs, X, Min) ; not_a_list(min_list(Numbers, Min)) ).

lowest([], Min, Min).
lowest([X|Xs], SoFar, Min) :- Next is min(SoFar, X), lowest(Xs, Next, Min).

max_member(Max, List) :-
    ( is_list(List) -> max_member(@=<, Max, List) ; not_a_list(max_member(Max, List)) ).

min_member(Min, List) :-
    ( is_list(List) -> min_member(@=<, Min, List) ; not_a_list(min_member(Min, List)) ).

max_member(AtMost, Max, List) :-
    ( is_list(List) -> List = [X|Xs], greatest(Xs, AtMost, X, Max) ; not_a_list(max_member(AtMost, Max, List)) ).

greatest([], _, Max, Max).
greatest([X|Xs], AtMost, Best, Max) :-
    ( call(AtMost, X, Best) -> greatest(Xs, AtMost, Best, Max) ; greatest(Xs, AtMost, X, Max) ).

min_member(AtMost, Min, List) :-
    ( is_list(List) -> List = [X|Xs], least(Xs, AtMost, X, Min) ; not_a_list(min_member(AtMost, Min, List)) ).

least([], _, Min, Min).
least([X|Xs], AtMost, Best, Min) :-
    ( call(AtMost, Best, X) -> least(Xs, AtMost, Best, Min) ; least(Xs, AtMost, X, Min) ).

% Sets

is_set(List) :- is_list(List), sort(List, Distinct), same_length(List, Distinct).

% Sorting brings equal elements together, first occurrence first. Each carries a mark that the original order shares.
list_to_set(List, Set) :-
    must_be(list, List),
    with_marks(List, Marked),
    sort(1, @<, Marked, Firsts),
    mark_all(Firsts),
    marked_only(Marked, Set).

with_marks([], []).
with_marks([X|Xs], [X-_|Marked]) :- with_marks(Xs, Marked).

mark_all([]).
mark_all([_-first|Marked]) :- mark_all(Marked).

marked_only([], []).
marked_only([X-Mark|Marked], Set) :-
    ( var(Mark) -> Set = Rest ; Set = [X|Rest] ),
    marked_only(Marked, Rest).

subset(Subset, Set) :-
    ( is_list(Subset) -> all_within(Subset, Set) ; not_a_list(subset(Subset, Set)) ).

all_within([], _).
all_within([X|Xs], Set) :- memberchk(X, Set), all_within(Xs, Set).

intersection(Set, Other, Common) :-
    ( is_list(Set) -> those_within(Set, Other, Common) ; not_a_list(intersection(Set, Other, Common)) ).

those_within([], _, []).
those_within([X|Xs], Set, Found) :-
    ( memberchk(X, Set) -> Found = [X|Rest] ; Found = Rest ),
    those_within(Xs, Set, Rest).

subtract(Set, Unwanted, Kept) :-
    ( is_list(Set) -> those_outside(Set, Unwanted, Kept, []) ; not_a_list(subtract(Set, Unwanted, Kept)) ).

union(Set, Other, Union) :-
    ( is_list(Set) -> those_outside(Set, Other, Union, Other) ; not_a_list(union(Set, Other, Union)) ).

those_outside([], _, Tail, Tail).
those_outside([X|Xs], Set, Found, Tail) :-
    ( memberchk(X, Set) -> Found = Rest ; Found = [X|Rest] ),
    those_outside(Xs, Set, Rest, Tail).

% SWI-Prolog raises this, and not a type error, for the predicates that call it.
not_a_list(Goal) :- existence_error(matching_rule, lists:Goal).
