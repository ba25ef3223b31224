% All-pairs shortest paths by propagation and absorption.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint road(+int, +int, +int), route(+int, +int, +int).

route(A, B, Short) \ route(A, B, Long) <=> Short =< Long | true.
road(A, B, D) ==> route(A, B, D).
road(A, B, D1), route(B, C, D2) ==> D is D1 + D2, route(A, C, D).

roads(0, _, _) :- !.
roads(K, N, S0) :-
    S1 is S0 * 48271 mod 2147483647, S2 is S1 * 48271 mod 2147483647, S3 is S2 * 48271 mod 2147483647,
    A is S1 mod N, B is S2 mod N, D is S3 mod 50 + 1, road(A, B, D),
    K1 is K - 1, roads(K1, N, S3).

main :- roads(600, 150, 1), aggregate_all(sum(D), find_chr_constraint(route(_, _, D)), Sum), print(Sum), nl.
