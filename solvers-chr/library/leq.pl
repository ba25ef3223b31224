% leq(X, Y): X is at most Y. Each is a number or a variable, and the order is dense.
:- module(leq, [leq/2, leq_project/1]).
:- use_module(library(chr)).
:- use_module(library(projection)).
:- chr_constraint leq(?number, ?number), leq_project/1.

reflexivity  @ leq(X, X) <=> true.
evaluation   @ leq(A, B) <=> number(A), number(B) | A =< B.
idempotence  @ leq(X, Y) \ leq(X, Y) <=> true.
lower_bound  @ leq(A, X) \ leq(B, X) <=> number(A), number(B), A >= B | true.
upper_bound  @ leq(X, A) \ leq(X, B) <=> number(A), number(B), A =< B | true.
antisymmetry @ leq(X, Y), leq(Y, X) <=> X = Y.
separation   @ leq(X, A), leq(B, Y) \ leq(X, Y) <=> var(X), var(Y), number(A), number(B), A =< B | true.
transitivity @ leq(X, Y), leq(Y, Z) ==> var(Y) | leq(X, Z).

% Transitivity has already drawn every conclusion about the other variables, so this is exact.
projection   @ leq_project(Vars) \ leq(X, Y) <=> is_local(X-Y, Vars) | true.
projected    @ leq_project(_) <=> true.
