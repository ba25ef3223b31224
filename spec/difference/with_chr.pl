% This solver and CHR on the same variables, under `table`.
:- use_module(library(chr)).
:- use_module(library(clpdiff)).
:- include('../store.inc').
:- chr_constraint even/1, report/2.

even(X) <=> integer(X) | X mod 2 =:= 0.
even(X) \ even(X) <=> true.

% The ferry from the pier sails on even days only.
leg(home, pier, Leaves, Arrives) :- Arrives #= Leaves + 1.
leg(pier, isle, Leaves, Arrives) :- even(Leaves), Arrives #>= Leaves + 2, Arrives #=< Leaves + 3.
leg(home, home, Leaves, Arrives) :- Arrives #= Leaves.

:- table trip/4.
trip(From, To, Leaves, Arrives) :- leg(From, To, Leaves, Arrives).
trip(From, To, Leaves, Arrives) :- trip(From, Via, Leaves, Changes), leg(Via, To, Changes, Arrives).

days(Days) :- maplist(between(0, 7), Days).

% The day at the pier is local to the answer, but CHR constrains it, so it must not be eliminated.
%? all(L-A, ( trip(home, isle, L, A), days([L, A]) ))
%= [1-4,1-5,3-6,3-7]
%? all(L-A, ( L #> 1, A #< 7, trip(home, isle, L, A), days([L, A]) ))
%= [3-6]
%? all(L-A, ( even(A), trip(home, isle, L, A), days([L, A]) ))
%= [1-4,3-6]

% Bounds that meet wake the rules, and the rules see a store that knows of the binding that woke them.
report(X, Y) <=> nonvar(X) | diff_inf(Y, Least), print(Least), nl.
%? even(X), X #> 2, \+ X #< 4
%? X #< Y, report(X, Y), X = 3
%= 4
