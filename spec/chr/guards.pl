% A guard asks and never tells: one that would bind a variable of the head fails, and leaves no trace.
%portable
:- use_module(library(chr)).
:- include('../store.inc').
:- chr_option(check_guard_bindings, on).
:- chr_constraint equal/2, listed/1, unpack/2, first_over/2, risky/1, fired/1.

equal(X, Y) <=> X = Y | fired(equal).
%? equal(A, B), A \== B, \+ find_chr_constraint(fired(_)), A = B, show
%= [fired(equal)]
%? equal(f(A), f(1)), var(A), A = 2, show
%= [equal(f(2),f(1))]

listed(X) <=> memberchk(X, [a, b]) | fired(X).
%? listed(X), var(X), X = b, show
%= [fired(b)]

% A guard's own variables may be bound, and the body sees them.
unpack(Box, Out) <=> nonvar(Box), Box = box(Content) | Out = Content.
%? unpack(Box, Out), var(Out), Box = box(7), print(Out), nl
%= 7

% The rule commits to the guard's first solution.
first_over(Limit, Out) <=> member(N, [1, 5, 9]), N > Limit | Out = N.
%? all(N, first_over(3, N))
%= [5]

risky(X) <=> X > 0 | fired(X).
%? catch(risky(a), error(Error, _), true), print(Error), nl, show
%= type_error(evaluable,a/0)
%= []

% To store a constraint on a variable of the head is to tell, too.
:- chr_constraint apart/2, differ/2.
apart(X, X) <=> fail.
differ(X, Y) <=> apart(X, Y) | fired(differ).
%? differ(X, _), \+ find_chr_constraint(apart(_, _)), \+ find_chr_constraint(fired(_)), var(X), differ(1, 2), find_chr_constraint(fired(F)), print(F), nl
%= differ
