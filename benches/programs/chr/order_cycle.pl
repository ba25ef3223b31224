% A cycle of 80 ordered variables collapses into one: propagation history and variable indexes.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint below/2.

below(A, A) <=> true.
below(A, B), below(B, A) <=> A = B.
below(A, B) \ below(A, B) <=> true.
below(A, B), below(B, C) ==> below(A, C).

chain([Last], Last) :- !.
chain([A, B|Rest], Last) :- below(A, B), chain([B|Rest], Last).

main :-
    length(Vars, 80), Vars = [First|_],
    chain(Vars, Last), below(Last, First),
    term_variables(Vars, Left), length(Left, N), print(N), nl.
