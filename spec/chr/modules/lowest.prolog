:- module(lowest, [offer_lowest/1, lowest/1]).
:- use_module(library(chr)).
:- chr_constraint best/1, lowest/1.

best(A) \ best(B) <=> number(A), number(B), A =< B | true.
best(A) \ lowest(B) <=> B = A.

offer_lowest(N) :- best(N).
