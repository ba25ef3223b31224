% A subsumptive table serves every more specific call, and abolishing waits for an evaluation to end.
%portable
:- dynamic ran/0.
each(T, Goal) :- findall(T, Goal, Ts), msort(Ts, Sorted), print(Sorted), nl.

:- table square/2 as subsumptive.
square(N, s(M)) :- assertz(ran), between(1, 500, N), M is N * N mod 101.
%? square(_, _), each(S, square(11, S)), each(N, square(N, s(4))), each(x, square(0, _)), each(x, ran)
%= [s(20)]
%= [2,99,103,200,204,301,305,402,406]
%= []
%= [x]

% Variant tabling would make a table for each of p(a), p(f(a)), p(f(f(a))) and so on.
:- table grows/1 as subsumptive.
grows(X) :- grows(f(X)).
grows(f(f(a))).
%? findall(X, grows(X), Xs), length(Xs, N), print(N), nl
%= 3

:- table counted/1.
counted(0) :- assertz(ran).
counted(N) :- counted(M), M < 3, abolish_all_tables, N is M + 1.
%? each(N, counted(N)), each(N, counted(N)), each(x, ran)
%= [0,1,2,3]
%= [0,1,2,3]
%= [x,x]
