% Linear constraints under `table`.
:- use_module(library(clpq)).
all(Template, Goal) :- findall(Template, Goal, Found), msort(Found, Sorted), print(Sorted), nl.

% The call's bound ends the recursion. A wider call needs a table of its own.
:- table even/1.
even(X) :- {X = Y + 2}, even(Y).
even(0).
%? all(X, ( {X < 7}, even(X) )), all(X, ( {X < 3}, even(X) )), all(X, ( {X =< 8}, even(X) ))
%= [0,2,4,6]
%= [0,2]
%= [0,2,4,6,8]

% A constrained answer ends it too, by subsuming its instances.
:- table counted/1.
counted(X) :- {X = Y + 1}, counted(Y).
counted(0).
counted(X) :- {X > 2}.
%?? counted(X)
%= X = 0.
%= {X>2}.
%= X = 1.
%= X = 2.

% Only numbers of the solver's kind are instances.
:- table mixed/1.
mixed(X) :- {X > 0}.
mixed(X) :- member(X, [1, 1 + 1, 0.5, one]).
%? all(X, ( mixed(X), nonvar(X) ))
%= [0.5,one,1+1]

% Answers over several variables are compared by entailment.
:- table region/2.
region(X, Y) :- {X >= 1, Y >= 1}.
region(X, Y) :- {X + Y >= 2}.
region(X, X) :- {X >= 5}.
%?? region(X, Y)
%= {X+Y>=2}.

% Among many answers, a bound that is only implied still lets one subsume another.
:- table strip/2.
strip(X, Y) :- between(1, 60, K), {X >= 10 * K, Y >= X, Y =< 10 * K + 5}.
strip(X, Y) :- between(1, 60, K), {X + Y >= 20 * K + 4, Y - X >= 0, Y - X =< 1, X + Y =< 20 * K + 6}.
%? aggregate_all(count, strip(_, _), Count), print(Count), nl
%= 60

% An answer keeps its delayed constraints, even those on none of its variables.
:- table product/3, doubtful/0.
product(X, Y, Z) :- {Z = X * Y}.
doubtful :- {X * Y = 1, X + Y = 0}.
%?? product(X, Y, 6), X = 4
%= X = 4, Y = 3r2.
:- table passed_on/1.
passed_on(X) :- doubtful, {X > 0}.
%? passed_on(X), copy_term(X, _, Goals), length(Goals, Count), print(Count), nl
%= 2

% So it does with a copy of one.
:- table found/0, copied/0.
found :- findall(X-Y, {X * Y = 1}, [A-B]), {A + B = 0}.
copied :- {(X + 1) * (Y + 1) < 0}, copy_term(X-Y, A-B), X = 1, {A = B}.
%?? found
%= {1=_A* -_A}.
%?? copied
%= {_A*_A<0}.

% A delayed constraint of the caller's filters the answers.
%? all(X-Y, ( {X * Y = 8, X < 5}, even(X) ))
%= [2-4,4-2]

% A waiting constraint on sums entails itself, so posting it again makes no new answer.
:- table apart/2.
apart(X, Y) :- {(X + 1) * (Y - 1) >= 2, abs(X - 1) >= 2}.
apart(X, Y) :- apart(X, Y), {(X + 1) * (Y - 1) >= 2, abs(X - 1) >= 2}.
%? aggregate_all(count, apart(_, _), Count), print(Count), nl
%= 1
