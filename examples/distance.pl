% Shortest distances, with no code that looks for a minimum.
%
% reachable(From, To, Fuel) says that Fuel is enough for the trip. A longer route needs more, so its answer entails that
% of a shorter one, and the table drops it. That also ends the cycles. What remains is the shortest distance.
%
%     tchr examples/distance.pl --query 'reachable(ash, To, Fuel)' --stats
:- use_module(library(chr)).
:- chr_constraint at_least/2, exceeds/3.

% at_least(X, N): X >= N. The table needs nothing but the second rule to see that one answer entails another.
test      @ at_least(X, N) <=> number(X) | X >= N.
strongest @ at_least(X, N) \ at_least(X, M) <=> N >= M | true.

% exceeds(Y, X, Step): Y >= X + Step. The rule uses X up, so the answers need no projection.
add       @ exceeds(Y, X, Step), at_least(X, N) <=> M is N + Step, at_least(Y, M).

road(ash, birch, 9).
road(ash, cedar, 2).
road(cedar, birch, 3).
road(birch, ash, 4).
road(birch, elm, 6).
road(cedar, elm, 14).
road(elm, cedar, 1).

:- table_chr reachable(_, _, chr).
reachable(From, To, Fuel) :- road(From, To, Length), at_least(Fuel, Length).
reachable(From, To, Fuel) :- reachable(From, Via, Used), road(Via, To, Length), exceeds(Fuel, Used, Length).
%?? reachable(ash, To, Fuel)
%= To = cedar, at_least(Fuel,2).
%= To = birch, at_least(Fuel,5).
%= To = ash, at_least(Fuel,9).
%= To = elm, at_least(Fuel,11).
%?? reachable(ash, elm, 11)
%= true.
%?? reachable(ash, elm, 10)
%= false.
