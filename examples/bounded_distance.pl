% Every journey under a limit, on a map with a cycle, written left and right recursively.
%
% Prolog loops on the left recursion, and plain tabling finds longer journeys for ever. Here the limit is part of the
% call. The recursive call entails one that has a table, so it waits for that table's answers, and those are finite.
%
%     tchr examples/bounded_distance.pl --query '{Hours < 12}, left(quay, To, Hours)' --stats
:- use_module(library(clpq)).

% The ferry's time depends on the tide.
leg(quay, island, Hours) :- {Hours >= 2, Hours =< 3}.
leg(island, lighthouse, 1).
leg(lighthouse, quay, 5).

:- table left/3, right/3.

left(From, To, Hours) :- leg(From, To, Hours).
left(From, To, Hours) :-
    {Before > 0, Last > 0, Hours = Before + Last},
    left(From, Via, Before),
    leg(Via, To, Last).

right(From, To, Hours) :- leg(From, To, Hours).
right(From, To, Hours) :-
    {First > 0, After > 0, Hours = First + After},
    leg(From, Via, First),
    right(Via, To, After).

journeys(Way, Limit) :-
    findall(Least-Most-To, ( {Hours < Limit}, call(Way, quay, To, Hours), inf(Hours, Least), sup(Hours, Most) ), Found),
    msort(Found, Journeys),
    forall(member(Least-Most-To, Journeys), format("~w: ~w to ~w~n", [To, Least, Most])).

%? journeys(left, 12)
%= island: 2 to 3
%= lighthouse: 3 to 4
%= quay: 8 to 9
%= island: 10 to 12
%= lighthouse: 11 to 12
%? journeys(right, 12)
%= island: 2 to 3
%= lighthouse: 3 to 4
%= quay: 8 to 9
%= island: 10 to 12
%= lighthouse: 11 to 12
%?? {Hours < 12}, left(quay, lighthouse, Hours)
%= {Hours>=3}, {Hours=<4}.
%= {Hours>=11}, {Hours<12}.
%?? left(quay, quay, 7)
%= false.
