:- module(highest, [offer_highest/1, highest/1]).
:- use_module(library(chr)).
:- chr_constraint best/1, highest/1.

best(A) \ best(B) <=> number(A), number(B), A >= B | true.
best(A) \ highest(B) <=> B = A.

offer_highest(N) :- best(N).
