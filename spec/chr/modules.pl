% Constraints belong to their module: three of them have a best/1 here, and no rule sees another's.
:- use_module(library(chr)).
:- use_module('modules/lowest.prolog').
:- use_module('modules/highest.prolog').
:- include('../store.inc').
:- chr_constraint best/1.

offer(N) :- offer_lowest(N), offer_highest(N), best(N).
extremes :- lowest(Low), highest(High), print(Low-High), nl.
%? maplist(offer, [3, 1, 4, 2]), extremes
%= 1-4
%?? offer(1), offer(2)
%= lowest:best(1), best(1), highest:best(2), best(2).

% One binding wakes the constraints of every module, and backtracking restores every store.
%? offer(5), offer(X), forall(member(X, [2, 8]), extremes)
%= 2-5
%= 5-8

% An answer's constraints go back to the modules that they came from.
:- table_chr suspended(_).
:- table_chr replayed(_) with [encoding(goal)].
suspended(Offers) :- maplist(offer, Offers).
replayed(Offers) :- maplist(offer, Offers).
%? offer(5), forall(member(P, [suspended, replayed]), (call(P, [7, 9]), extremes))
%= 5-9
%= 5-9
