% What is done to the term of deep/2, which another file has with its one variable.
:- use_module(library(chr)).
:- use_module(library(leq)).
:- chr_constraint holds/1.
holds(T) \ holds(T) <=> true.

:- table plain/1, echo/2.
plain(T) :- deep(T, _).
echo(T, T).

:- table_chr constrained(chr).
constrained(X) :- writeln(filling), deep(T, X), holds(T), leq(X, 1).

copied_and_compared :- deep(T, X), copy_term(T-X, U-Y), T =@= U, X = 1, Y = 2, T @< U, T \= U.
asserted :- deep(T, _), assertz(kept(T)), retract(kept(U)), T =@= U.
tabled :- plain(T), echo(T, U), T == U.
read_back :- deep(T, _), format(string(S), "~q .", [T]), open_string(S, In), read_term(In, U, []), T =@= U.
