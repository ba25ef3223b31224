% Errors end the run with status 2 and a message; a caught one leaves tables and store usable.
:- use_module(library(chr)).
:- include('../store.inc').
:- chr_constraint mark/1.
:- dynamic armed/0.
armed.
:- table_chr risky(_).
risky(1) :- mark(one).
risky(N) :- risky(M), M < 3, N is M + 1, ( N =:= 3, retract(armed) -> throw(boom) ; true ).
%? mark(before), catch(risky(_), boom, show), all(N, risky(N))
%= [mark(before)]
%= [1,2,3]
%? riksy(_)
%! riksy/1
%! risky/1
%? X is foo + 1, print(X)
%! foo/0
