% Ways never to end.
:- use_module(library(chr)).
:- use_module(library(clpq)).
:- chr_constraint item/1, mark/2, flood/1, point/1, search/0.
:- dynamic fact/1.

recursion(N) :- M is N + 1, recursion(M), M > 0.
choices(N) :- M is N + 1, ( choices(M) ; true ).
terms(List) :- terms([x|List]).

item(N) ==> M is N + 1, item(M).

:- table answers/1, calls/1, best(_, max), square/2.
answers(0).
answers(N) :- answers(M), N is M + 1.
calls(N) :- M is N + 1, calls(M).
best(0, 0).
best(N, N) :- best(M, _), N is M + 1.
square(N, S) :- S is N * N.

:- table_chr stores(_, chr).
stores(0, X) :- mark(X, 0).
stores(N, X) :- stores(M, _), N is M + 1, mark(X, N).

% A projection that floods the store.
:- table_chr flooded(chr) with [projection(flood)].
flooded(X) :- mark(X, 0).
flood(_) <=> item(0).

% The sum of 30 absolute values is at most 1. Without those, that takes 2^30 inequalities.
:- table facets/1.
facets(Xs) :- length(Xs, 30), foldl(add_magnitude, Xs, 0, Sum), {Sum =< 1}.
add_magnitude(X, Sum, Sum + A) :- {A >= X, A >= -X}.

% Each step adds much, and makes no call.
large_solutions :- numlist(1, 50000, List), findall(List, repeat, _).
large_facts :- numlist(1, 50000, List), repeat, assertz(fact(List)), fail.
facts :- between(1, inf, N), assertz(fact(N)), fail.
complete_tables :- between(1, inf, N), square(N, _), fail.

% Backtracking cannot free what lies below the value of a global variable.
pinned(List) :- nb_setval(last, f(_)), pinned([x|List]).

% An expression with 2^N leaves, in N cells.
doubled(0, 1) :- !.
doubled(N, E + E) :- M is N - 1, doubled(M, E).

% A search of 500^5 combinations, with no call in it.
search, point(A), point(B), point(C), point(D), point(E) ==> A + B + C + D + E < 0 | true.
join :- numlist(1, 500, Points), maplist(point, Points), search.

% This takes a good part of the least limit that the tests set.
roomy :- numlist(1, 100000, List), length(List, 100000).
