% Cuts, conditions and catch/3 around calls that wait for answers.
%portable
:- include('../store.inc').
:- table before/1, after/1, inside/1, branch/1, recovered/1, called/1, digit/1, first_digit/1.

% A cut before the call commits to its clause.
before(0).
before(N) :- member(Step, [2, 3]), !, before(M), M < 5, N is M + Step.
before(never).
%? all(N, before(N))
%= [0,2,4,6]

% A cut after the call prunes what came since the call was resumed. The next answer resumes it again.
after(0).
after(N) :- after(M), M < 5, member(Step, [2, 3]), !, N is M + Step.
%? all(N, after(N))
%= [0,2,4,6]

% A cut in a predicate that is called afterwards is that predicate's own.
inside(0).
inside(N) :- inside(M), M < 5, next(M, N).
next(M, N) :- member(Step, [2, 3]), !, N is M + Step.
%? all(N, inside(N))
%= [0,2,4,6]

branch(0).
branch(N) :- member(Side, [left, right]), ( Side == left -> branch(M), N is M + 2 ; branch(M), N is M + 3 ), N < 6.
%? all(N, branch(N))
%= [0,2,3,4,5]

recovered(0).
recovered(N) :- catch(( recovered(M), integer(M), ( M < 2 -> N is M + 1 ; throw(top(M)) ) ), top(T), N = caught(T)).
%? all(N, recovered(N))
%= [0,1,2,caught(2)]

called(0).
called(N) :- maplist(called, [A, B]), N is A + B + 1, N < 4.
%? all(N, called(N))
%= [0,1,2,3]

% A table that does not depend on its caller is complete before the cut.
digit(N) :- between(0, 9, N).
first_digit(found) :- digit(_), !.
first_digit(never).
%? all(X, first_digit(X)), count(digit(_))
%= [found]
%= 10
