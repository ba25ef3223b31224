% Long runs of rule firings. Each goal fires N rules, and prints N.
:- use_module(library(chr)).
:- chr_constraint todo/1, done/1, nest/2.

% Each firing replaces both constraints, so all but the last two are garbage.
todo(N), done(Count) <=> N > 0 | M is N - 1, Next is Count + 1, done(Next), todo(M).

loop(N) :- done(0), todo(N), find_chr_constraint(done(Count)), print(Count), nl.

% Each body has work left when the next rule fires, so all are open at once.
nest(1, Depth) <=> Depth = 1.
nest(N, Depth) <=> M is N - 1, nest(M, Inner), Depth is Inner + 1.

chain(N) :- nest(N, Depth), print(Depth), nl.
