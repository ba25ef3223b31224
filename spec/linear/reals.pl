% library(clpr), and its tolerance.
:- use_module(library(clpr)).
show(Term) :- print(Term), nl.
try(Goal) :- ( \+ Goal -> show(no) ; show(yes) ).

%?? {X + Y = 3, X - Y = 2}
%= X = 2.5, Y = 0.5.
%?? {X = -Y}, Y = 0
%= X = 0.0, Y = 0.
%?? {2 * X > 1, Y = X + 1r4}
%= {Y=X+0.25}, {X>0.5}.
%? try({0.1 + 0.2 = 0.3}), try({0.1 + 0.2 > 0.3}), try({1.0e-11 = 0}), try({1.0e-9 = 0})
%= yes
%= no
%= yes
%= no
%? {X >= 1}, try(entailed(X >= 1 + 1.0e-11)), try(entailed(X >= 1 + 1.0e-9))
%= yes
%= no

% Small coefficients and large values keep their meaning.
%?? {1.0e-12 * X = 1, Y = 10000000001 - 10000000000}
%= X = 1000000000000.0, Y = 1.0.

loan(Debt, 0, _, _) :- {Debt = 0}.
loan(Debt, Months, Rate, Payment) :-
    Months > 0, Left is Months - 1, {Next = Debt * (1 + Rate) - Payment}, loan(Next, Left, Rate, Payment).
%? loan(1000, 12, 0.01, Payment), format("~4f~n", [Payment])
%= 88.8488
%? loan(Debt, 12, Rate, 100), Rate = 0.01, format("~4f~n", [Debt])
%= 1125.5077

%?? {Y = sin(X) + cos(X) + tan(X)}, X = 0
%= Y = 1.0, X = 0.
%?? {8 = pow(2, X), 27 = exp(Y, 3)}
%= X = 3.0, Y = 3.0.

% An inverse is taken only where it is the one solution.
%?? {1 = cos(X)}
%= {1.0=cos(X)}.
%?? {1 = cos(X), X >= 0, X =< 3}
%= X = 0.0.
%?? {2 = sin(X)}
%= false.

%? {X >= 0.5, Y >= X + 0.25}, bb_inf([X, Y], X + Y, Least, Vertex, 0.001), show(Least-Vertex)
%= 3.0-[1,2]

:- table halved/1.
halved(8.0).
halved(X) :- {X >= 1, Y = 2 * X}, halved(Y).
%? setof(X, halved(X), Xs), show(Xs)
%= [1.0,2.0,4.0,8.0]
