% A solver's Prolog hooks in two steps: a call that finds a table is never projected in full.
:- use_module('ceiling.inc').
:- include('../store.inc').
:- table down/1, mixed/1, marked/1.

down(0).
down(X) :- ceiling_of(X, N), M is N - 1, M >= 0, at_most(Y, M), down(Y), X is Y + 1.
%? at_most(X, 3), all(X, down(X)), count(ceiling:called(early_call)), count(ceiling:called(final_call))
%= [0,1,2,3]
%= 2
%= 1

% A narrower call reads the table through its own constraints, and a wider one must have its own.
%? all(X, (at_most(X, 3), down(X))), all(X, (at_most(X, 1), down(X))), table_statistics(tables, N), all(X, (at_most(X, 5), down(X))), table_statistics(tables, M), print(N-M), nl
%= [0,1,2,3]
%= [0,1]
%= [0,1,2,3,4,5]
%= 1-2

% An answer with constraints subsumes the narrower ones, and its instances.
mixed(X) :- X = 2 ; at_most(X, 1) ; at_most(X, 4) ; X = 3 ; X = 9 ; X = none.
%?? mixed(X)
%= at_most(X,4).
%= X = 9.
%= X = none.

% An attribute that has no hooks cannot be kept, and must not be dropped.
marked(X) :- at_most(X, 4), dif(X, 2).
%? marked(_)
%! free_of_attvar
