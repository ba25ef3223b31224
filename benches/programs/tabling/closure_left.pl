% Transitive closure, left recursive: one table with a million answers.
:- dynamic link/3.
:- table reach/2.
reach(A, C) :- reach(A, B), link(B, C, _).
reach(A, B) :- link(A, B, _).

links(0, _, _) :- !.
links(K, N, S0) :-
    S1 is S0 * 48271 mod 2147483647, S2 is S1 * 48271 mod 2147483647, S3 is S2 * 48271 mod 2147483647,
    A is S1 mod N, B is S2 mod N, D is S3 mod 50 + 1, assertz(link(A, B, D)),
    K1 is K - 1, links(K1, N, S3).

main :- links(3000, 1100, 1), aggregate_all(count, reach(_, _), N), print(N), nl.
