% Primes by pairwise absorption: a scan of the store with an arithmetic guard.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint count_down(+int), prime(+int).

count_down(N) <=> N > 1 | M is N - 1, count_down(M), prime(N).
prime(P) \ prime(N) <=> N mod P =:= 0 | true.

main :- count_down(16000), aggregate_all(count, find_chr_constraint(prime(_)), N), print(N), nl.
