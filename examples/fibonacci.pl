% Fibonacci numbers, forwards and backwards, in the spelling of the Mod TCLP paper.
%
% Given only the number, the first recursive call has no argument bound. It is bounded, though: its value is at most
% the number. The call below it entails that bound and waits, so the search ends, even for a number not in the series.
%
%     tchr examples/fibonacci.pl --query 'fib(N, 6765)' --stats
:- use_package(tabling).
:- use_package(t_clpq).

:- table fib/2.
fib(0, 0).
fib(1, 1).
fib(N, F) :-
    N #>= 2, N1 #= N - 1, N2 #= N - 2,
    F1 #>= 0, F2 #>= 0, F #= F1 + F2,
    fib(N1, F1),
    fib(N2, F2).

%?? fib(20, F)
%= F = 6765.
%?? fib(N, 6765)
%= N = 20.
%?? fib(N, 6766)
%= false.
%?? fib(N, 354224848179261915075)
%= N = 100.
%? F #> 10, F #< 100, findall(N-F, fib(N, F), Found), msort(Found, Pairs), print(Pairs), nl
%= [7-13,8-21,9-34,10-55,11-89]
