% Ways to use a lot of stack, store or table, and a loop that needs none of them.
:- use_module(library(chr)).
:- chr_constraint nest/2, kept/1, todo/1, done/1.

nest(0, Depth) <=> Depth = 0.
nest(N, Depth) <=> M is N - 1, nest(M, Inner), Depth is Inner + 1.

hoard(N) :- kept(N), M is N + 1, hoard(M).

:- table natural/1.
natural(0).
natural(N) :- natural(M), N is M + 1.

todo(N), done(Count) <=> N > 0 | M is N - 1, Next is Count + 1, done(Next), todo(M).

% A search of 500^5 combinations, with no call in it.
:- chr_constraint point/1, search/0.
search, point(A), point(B), point(C), point(D), point(E) ==> A + B + C + D + E < 0 | true.
join :- numlist(1, 500, Points), maplist(point, Points), search.
