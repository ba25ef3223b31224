% Two programs that tell the encodings apart. Each has one answer, of N constraints.
%
% The suspension encoding saves the constraints with their propagation history. The goal encoding saves only the goals,
% in a smaller table, and calls them when the answer is used.
%
%     tchr compare examples/encodings.pl --query 'simplified(50)'
%     tchr compare examples/encodings.pl --query 'propagated(50)'
:- use_module(library(chr)).
:- chr_constraint unroll/1, mark/1, countdown/1.

% Simplification leaves no history to lose. The answers agree, and the goal encoding is the cheaper.
unroll(0) <=> true.
unroll(N) <=> mark(N), M is N - 1, unroll(M).

:- table_chr simplified(_).
simplified(N) :- unroll(N).
%?? simplified(3)
%= mark(3), mark(2), mark(1).

% Called as a goal, each countdown/1 of the answer propagates again: N constraints come back as N(N+1)/2.
countdown(0) <=> true.
countdown(N) ==> M is N - 1, countdown(M).

:- table_chr propagated(_).
propagated(N) :- countdown(N).
%?? propagated(3)
%= countdown(3), countdown(2), countdown(1).

:- table_chr replayed(_) with [encoding(goal)].
replayed(N) :- countdown(N).
%? replayed(50), aggregate_all(count, find_chr_constraint(_), Count), print(Count), nl
%= 1275
