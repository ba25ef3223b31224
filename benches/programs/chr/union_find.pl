% Union by rank with path compression: near-linear only with hash indexes.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint leader(+int, +int), parent(+int, +int), find(+int, ?int), join(+int, +int).

parent(A, B), find(A, Top) <=> find(B, Top), parent(A, Top).
leader(A, _) \ find(A, Top) <=> Top = A.
join(A, A) <=> true.
join(A, B), leader(A, RankA), leader(B, RankB) <=> RankA >= RankB |
    parent(B, A), Rank is max(RankA, RankB + 1), leader(A, Rank).
join(B, A), leader(A, RankA), leader(B, RankB) <=> RankA >= RankB |
    parent(B, A), Rank is max(RankA, RankB + 1), leader(A, Rank).

singletons(0) :- !.
singletons(N) :- leader(N, 0), M is N - 1, singletons(M).

unions(0, _, _) :- !.
unions(K, N, S0) :-
    S1 is S0 * 48271 mod 2147483647, S2 is S1 * 48271 mod 2147483647,
    A is S1 mod N + 1, B is S2 mod N + 1,
    find(A, TopA), find(B, TopB), join(TopA, TopB),
    K1 is K - 1, unions(K1, N, S2).

main :-
    N = 150000, singletons(N), unions(N, N, 1),
    aggregate_all(count, find_chr_constraint(leader(_, _)), Sets), print(Sets), nl.
