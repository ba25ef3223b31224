% A table with modes keeps one value, which leaves no room for constraints.
:- use_module(library(leq)).
:- table cheapest(_, min).
cheapest(X, 1) :- leq(X, 3).
%? cheapest(_, _)
%! an answer of cheapest/2 has constraints
