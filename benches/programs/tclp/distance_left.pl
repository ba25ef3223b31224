% Every distance under a bound, left recursively. Each derivation wakes the solver.
:- use_module(library(clpq)).
:- include('roads.inc').

:- table trip/3.
trip(From, To, D) :- {D1 > 0, D2 > 0, D = D1 + D2}, trip(From, Via, D1), road(Via, To, D2).
trip(From, To, D) :- road(From, To, D).

main :- build_roads, aggregate_all(count, ( {D < 12000}, trip(0, _, D) ), Count), print(Count), nl.
