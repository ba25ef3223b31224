% Linear constraints over floats. linear.inc follows this text.
:- module(clpr, [
    {}/1, entailed/1, inf/2, inf/4, sup/2, sup/4, minimize/1, maximize/1, bb_inf/3, bb_inf/4, bb_inf/5, dump/3
]).

{Constraints} :- '$clpr_post'(Constraints, Disjunctions), choose(Disjunctions).
entailed(Constraints) :- '$clpr_entailed'(Constraints).
lowest(Objective, Expressions, Values) :- '$clpr_lowest'(Objective, Expressions, Values).
project(Variables, Constraints) :- '$clpr_project'(Variables, Constraints).

% SWI-Prolog's last argument says how near an integer must be. Here that is always the solver's tolerance.
bb_inf(Integers, Objective, Infimum, Vertex, _) :- bb_inf(Integers, Objective, Infimum, Vertex).
