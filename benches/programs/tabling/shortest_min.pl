% Mode-directed tabling: all-pairs shortest paths.
:- dynamic link/3.
:- table far(_, _, min).
far(A, B, D) :- link(A, B, D).
far(A, C, D) :- far(A, B, D1), link(B, C, D2), D is D1 + D2.

links(0, _, _) :- !.
links(K, N, S0) :-
    S1 is S0 * 48271 mod 2147483647, S2 is S1 * 48271 mod 2147483647, S3 is S2 * 48271 mod 2147483647,
    A is S1 mod N, B is S2 mod N, D is S3 mod 50 + 1, assertz(link(A, B, D)),
    K1 is K - 1, links(K1, N, S3).

main :- links(2000, 400, 1), aggregate_all(sum(D), far(_, _, D), Sum), print(Sum), nl.
