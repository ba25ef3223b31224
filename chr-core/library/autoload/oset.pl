% Older names for the operations on ordered sets.
:- module(oset, [
    oset_addel/3, oset_delel/3, oset_diff/3, oset_dint/2, oset_dunion/2, oset_int/3, oset_is/1, oset_power/2,
    oset_union/3
]).

oset_is(Set) :- is_ordset(Set).
oset_addel(Set, X, Larger) :- ord_add_element(Set, X, Larger).
oset_delel(Set, X, Smaller) :- ord_del_element(Set, X, Smaller).
oset_diff(Set, Unwanted, Kept) :- ord_subtract(Set, Unwanted, Kept).
oset_int(Set, Other, Common) :- ord_intersection(Set, Other, Common).
oset_union(Set, Other, Union) :- ord_union(Set, Other, Union).
oset_dint(Sets, Common) :- ord_intersection(Sets, Common).
oset_dunion(Sets, Union) :- ord_union(Sets, Union).

oset_power([], [[]]).
oset_power([X|Xs], [[]|Subsets]) :-
    oset_power(Xs, [[]|Without]),
    maplist(append([X]), [[]|Without], With),
    append(With, Without, Subsets).
