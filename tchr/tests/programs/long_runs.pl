% A rule that needs a deep stack, and a loop that needs none.
:- use_module(library(chr)).
:- chr_constraint nest/2, todo/1, done/1.

nest(0, Depth) <=> Depth = 0.
nest(N, Depth) <=> M is N - 1, nest(M, Inner), Depth is Inner + 1.

todo(N), done(Count) <=> N > 0 | M is N - 1, Next is Count + 1, done(Next), todo(M).
