% List predicates from hProlog, which CHR programs use because they compare without unifying.
:- module(hprolog, [
    drop/3, intersect_eq/3, list_difference_eq/3, memberchk_eq/2, split_at/4, substitute_eq/4, take/3
]).

memberchk_eq(Item, [First|Rest]) :- ( Item == First -> true ; memberchk_eq(Item, Rest) ).

intersect_eq(List, Other, Common) :- include(is_in(Other), List, Common).
list_difference_eq(List, Other, Difference) :- exclude(is_in(Other), List, Difference).

is_in(List, Item) :- memberchk_eq(Item, List).

substitute_eq(Old, List, New, Substituted) :- maplist(replace(Old, New), List, Substituted).

replace(Old, New, Item, Result) :- ( Item == Old -> Result = New ; Result = Item ).

split_at(Count, List, Front, Back) :- length(Front, Count), append(Front, Back, List).
take(Count, List, Front) :- split_at(Count, List, Front, _).
drop(Count, List, Back) :- split_at(Count, List, _, Back).
