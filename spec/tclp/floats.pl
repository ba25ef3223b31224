% An integer is covered by a bound over floats, but not by an equation, which would give a float in its place.
:- use_module(library(clpr)).
:- table next/2, large/1.
next(X, Y) :- {Y = X + 1} ; X = 1, Y = 2 ; X = 3.0, Y = 4.0.
large(X) :- {X > 1000} ; X = 1001.
%? aggregate_all(count, next(_, _), 2), next(X, Y), X = 1, Y = 2
%? aggregate_all(count, large(_), 1)
