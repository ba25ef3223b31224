% Several solvers in one program, and on one variable.
:- use_module(library(clpq)).
:- use_module(library(clpdiff)).
:- use_module('marks.inc').
:- table doubled/1, marked/1, thrown/0.

% A local variable that two solvers share stays in the answer, with what each says of it.
doubled(X) :- {X = 2 * Y}, Y #>= 0, Y #=< 3.
%? findall(X, (between(-4, 8, H), X is 2 * H, doubled(V), V = X), Xs), print(Xs), nl
%= [0,2,4,6]
%? doubled(X), copy_term(X, Y, Goals), maplist(call, Goals), \+ Y = 100, Y = 6

% These hooks are for the attribute `user`. Another module's attribute does not inherit them.
store_projection(_, none).
call_entail(_, _).
answer_compare(_, _, =<).
apply_answer(_, _).
marked(X) :- mark(X).
%? marked(_)
%! free_of_attvar
%! module marks

% A waiting constraint that was copied by an exception is still part of the answer.
thrown :- catch(({X * Y = 1}, throw(X-Y)), A-B, true), {A + B = 0}.
%? thrown, {Z > 0}, copy_term(Z, _, Goals), length(Goals, N), N > 1
