% Posting constraints, asking about them, and unifying their variables.
:- use_module(library(clpdiff)).

range(Expression) :-
    ( diff_inf(Expression, Low) -> true ; Low = inf ),
    ( diff_sup(Expression, High) -> true ; High = sup ),
    print([Low, High]), nl.

% Ground tests, and any spelling that simplifies to a difference.
%? 2 #< 3, 3 #=< 3, 3 #= 1 + 2, 2**3 #> 7, 7 // 2 #>= 3, \+ 3 #< 3, \+ 2 #= 3, \+ 2 #>= 3
%? 4 + X #= 10, 1 - (2 - Y) #= X, -Z #= +Y, print([X, Y, Z]), nl
%= [6,7,-7]
%? X + Z - 1 #< Z + Y + 0 * W, range(X - Y), diff_entailed(diff_integer(Z)), diff_entailed(diff_integer(W))
%= [inf,0]
%? 3 * (X - Y) #=< 7, X * (1 + 1) #> 2 * Y - 5, range(X - Y), range(10 - 2 * X + 2 * Y)
%= [-2,2]
%= [6,14]
%? \+ 2 * X #= 5, \+ 2 * X #= 2 * Y + 1, \+ X #< X, -3 * X #= 12, X == -4

% Bounds pass along differences, and a variable whose bounds meet is bound.
%? X #> 0, X #< Y, Y #< Z, Z #< 10, range(X), range(Y), range(Z - X)
%= [1,7]
%= [2,8]
%= [2,8]
%? X #> 0, X #< Y, Y #< Z, W #= Z + 5, Z #< 4, print([X, Y, Z, W]), nl
%= [1,2,3,8]
%? X #< Y, Y #< Z, \+ Z #=< X + 1, Z #=< X + 2, diff_entailed(Y #= X + 1)
%? X #> 3, ( X #< 6, fail ; range(X) )
%= [4,sup]
%? freeze(X, (print(woken(X)), nl)), X #>= 2, X #=< 2
%= woken(2)

% A free variable might be no integer, so nothing about it is entailed.
%? \+ diff_entailed(X #= X), \+ diff_sup(X, _), \+ attvar(X), X #= X, diff_entailed(X #=< X), diff_sup(X - X, 0)

% Unification.
%? X #< Y, \+ X = Y, \+ X-Y = 2-2, X-Y = 1-2
%? X #= Y + 1, \+ X = Y, \+ X-Y = 1-1, Y = 4, X == 5
%? A #< B, C #< D, B = C, range(D - A), \+ A = D
%= [2,sup]
%? X #>= 3, Y #=< 3, X = Y, X == 3
%? freeze(Older, true), X #> 0, X = Older, \+ Older = 0, Older = 1

% A woken goal finds that the store knows of the whole unification.
%? W #= X + 1, Z #< Y, freeze(W, range(Y)), X-Z = 1-5
%= [6,sup]

% A copy has constraints of its own, which can meet those of the original.
%? X #< Y, copy_term(X-Y, A-B), Y #< A, range(B - X), B = 3, range(X), range(A)
%= [3,sup]
%= [inf,0]
%= [inf,2]
%? X #< Y, Y #< 5, findall(X, ( X #> 0 ; X #> 2 ), [A, B]), B == 3, A #< X, range(A), range(Y)
%= [1,2]
%= [3,4]

% Integers have no limit.
%? X #= Y + 2**62, Y #>= Z + 2**62, Z #> 2**63 - 1, range(X), X #=< 2**64, print(Z), nl
%= [18446744073709551616,sup]
%= 9223372036854775808
%? -X #= -9223372036854775808, Y #> 0, Y is 10**30, Z #< -Y, \+ Z is -Y, print(X), nl
%= 9223372036854775808

% Long chains of local variables, and deep expressions.
chain(0, _, X, X) :- !.
chain(N, Link, X, Z) :- call(Link, X, Y), M is N - 1, chain(M, Link, Y, Z).
next(X, Y) :- Y #= X + 1.
later(X, Y) :- Y #> X, Y #=< X + 2, Y #=< 10000.
plus_one(X, X + 1).
%? chain(200000, next, X, Y), Y = 0, X == -200000
%? X #>= 0, chain(1000, later, X, Y), range(Y - X)
%= [1000,2000]
%? length(Xs, 100000), maplist(#<(0), Xs)
%? chain(300000, plus_one, X, Sum), Sum #= 0, X == -300000
