% Linear constraints over the rationals. linear.inc follows this text.
:- module(clpq, [
    {}/1, entailed/1, inf/2, inf/4, sup/2, sup/4, minimize/1, maximize/1, bb_inf/3, bb_inf/4, dump/3
]).

{Constraints} :- '$clpq_post'(Constraints, Disjunctions), choose(Disjunctions).
entailed(Constraints) :- '$clpq_entailed'(Constraints).
lowest(Objective, Expressions, Values) :- '$clpq_lowest'(Objective, Expressions, Values).
project(Variables, Constraints) :- '$clpq_project'(Variables, Constraints).
