% Among many tables or answers, those whose bounds do not nest are passed over with no entailment test.
:- use_module(library(clpdiff)).
:- include('../store.inc').
:- table slot/1, echo/1.
tests_below(Most) :- table_statistics(entailment_tests, N), N < Most.

slot(X) :- between(1, 300, I), Low is 10 * I, High is Low + 5, X #>= Low, X #=< High.
slot(X) :- member(X, [12, 17, 3005, 3006]).
slot(X) :- X #>= 21, X #=< 24.
slot(X) :- X #>= 100, X #=< 195.
%? count(slot(_)), tests_below(100), all(X, (slot(X), integer(X)))
%= 293
%= [17,3006]

echo(_).
%? forall(between(1, 300, I), (X #>= I, X #=< I + 1, echo(X))), Y #>= 7, Y #=< 8, echo(Y), table_statistics(tables, N), print(N), nl, tests_below(100)
%= 300
