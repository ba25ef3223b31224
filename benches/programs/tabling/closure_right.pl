% Transitive closure, right recursive: a thousand tables that depend on each other.
:- dynamic link/3.
:- table reach/2.
reach(A, C) :- link(A, B, _), reach(B, C).
reach(A, B) :- link(A, B, _).

links(0, _, _) :- !.
links(K, N, S0) :-
    S1 is S0 * 48271 mod 2147483647, S2 is S1 * 48271 mod 2147483647, S3 is S2 * 48271 mod 2147483647,
    A is S1 mod N, B is S2 mod N, D is S3 mod 50 + 1, assertz(link(A, B, D)),
    K1 is K - 1, links(K1, N, S3).

main :- links(3000, 1000, 1), aggregate_all(count, (between(0, 999, A), reach(A, _)), N), print(N), nl.
