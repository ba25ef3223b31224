% An automaton with a counter: from which values of the counter can it get from `start` to `done`?
%
%             X < 10              X > 3
%     start ----------> waiting ---------> done
%           <----------
%           X > 0, X := X + 1
%
% The counter is any integer, so its values cannot be tried one by one, and Prolog would go round the cycle for ever.
% The table ends the cycle, and the constraints stand for all values at once. The answer is 0 < X < 10.
%
%     tchr examples/automaton.pl --query 'reaches(start, done, X)'
:- use_module(library(chr)).
:- chr_constraint in_range/3, successor/2, project/1.

% in_range(X, Low, High): X is an integer from Low to High, which may be inf and sup.
% successor(X, Y): Y is X + 1. A range of Y moves to X, which is the direction in which answers travel.
test      @ in_range(X, Low, High) <=> integer(X) | at_most(Low, X), at_most(X, High).
empty     @ in_range(_, Low, High) <=> \+ at_most(Low, High) | fail.
intersect @ in_range(X, Low1, High1), in_range(X, Low2, High2) <=>
                ( at_most(Low1, Low2) -> Low = Low2 ; Low = Low1 ),
                ( at_most(High1, High2) -> High = High1 ; High = High2 ),
                in_range(X, Low, High).
shift     @ successor(X, Y) \ in_range(Y, Low, High) <=> before(Low, Low1), before(High, High1), in_range(X, Low1, High1).

% Once its range has moved, the counter's next value says nothing more.
forget    @ project(_) \ successor(_, _) <=> true.
projected @ project(_) <=> true.

at_most(A, B) :- ( A == inf ; B == sup ; integer(A), integer(B), A =< B ), !.
before(End, Before) :- ( integer(End) -> Before is End - 1 ; Before = End ).

% move(From, To, Counter, NextCounter)
move(start, waiting, X, X) :- in_range(X, inf, 9).
move(waiting, start, X, Y) :- in_range(X, 1, sup), successor(X, Y).
move(waiting, done, X, X) :- in_range(X, 4, sup).

% Each turn round the cycle gives a range: 4..9, 3..8, 2..7 and 1..6. interval_union merges them.
:- table_chr reaches(_, _, chr) with [projection(project), answer_combination(interval_union)].
reaches(State, State, _).
reaches(From, To, X) :- move(From, Via, X, Y), reaches(Via, To, Y).
%?? reaches(start, done, X)
%= in_range(X,1,9).
%?? reaches(waiting, done, X)
%= in_range(X,1,sup).
%?? reaches(start, done, 1)
%= true.
%?? reaches(start, done, 0) ; reaches(start, done, 10)
%= false.
