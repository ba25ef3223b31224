% Plain answers, and a table whose second answer removes the first and discards the third.
:- use_module(library(chr)).
:- chr_constraint at_least/2.

colour(red).
colour(green).
colour(blue).

at_least(X, N) \ at_least(X, M) <=> N >= M | true.

:- table_chr offer(chr).
offer(X) :- member(N, [7, 3, 5]), at_least(X, N).
