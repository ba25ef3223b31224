% library(clpq), where SWI-Prolog agrees.
%portable
:- use_module(library(clpq)).
show(Term) :- print(Term), nl.
try(Goal) :- ( \+ Goal -> show(no) ; show(yes) ).

% Equations.
%? {2 * X + 5 * Y = 1, X - Y = 3}, show([X, Y])
%= [16r7,-5r7]
%? {X = 0.1 + 1 / 5, Y = -(+X) * 10}, show([X, Y])
%= [3r10,-3]
%? {X = 10 ^ 30 * Y + 1, 3 * Y = 10 ^ 20}, show(X)
%= 100000000000000000000000000000000000000000000000003r3
%? try({X + Y = 1, 2 * X + 2 * Y = 3}), try({_ = 1 / 0})
%= no
%= no

% Inequalities that meet are equations.
%? {X >= 0, Y >= 0, Z >= 0, X + Y + Z =< 0}, show([X, Y, Z])
%= [0,0,0]
%? {X =< Y, Y =< Z, Z =< X}, try(entailed(X = Z)), try({X =\= Y}), Y = 4, show([X, Z])
%= yes
%= no
%= [4,4]
%? try({X < Y, Y =< Z, Z =< X}), try({X >= 2, X =\= 2, X =< 2})
%= no
%= no

% Unification.
%? {X - Y = Z, Z + W = 3}, X = Y, show([Z, W])
%= [0,3]
%? {X > Y}, try(X = Y)
%= no
%? freeze(Y, show(woken(Y))), {Y = 2 * X}, X = 4
%= woken(8)

% Backtracking, disjunction and copies.
%? {X + Y = 6}, forall(member(X, [1, 2]), show(Y))
%= 5
%= 4
%? findall(X, {X >= 2, ( X = 1 ; X = 2 ; X = 3 )}, Xs), show(Xs)
%= [2,3]
%? {Y = X + 1}, copy_term(X-Y, A-B), {A = 2 * Y}, X = 1, show([Y, A, B])
%= [2,4,5]

% Entailment.
%? {X >= 1, Y > 2 * X}, try(entailed(Y > 2)), try(entailed(Y >= 3)), try(entailed(Y =\= X)), try(entailed(_ > 0))
%= yes
%= no
%= yes
%= no

% Optimisation.
%? {X >= 0, Y >= 0, X + 3 * Y =< 9, 2 * X + Y =< 8}, sup(X + Y, Most, [X, Y], Vertex), show(Most-Vertex), var(X)
%= 5-[3,2]
%? {X >= 1, Y >= X + 2}, minimize(X + Y), show([X, Y])
%= [1,3]
%? {X > 3}, inf(X, Least), show(Least), try(minimize(X)), try(sup(X, _))
%= 3
%= no
%= no
%? {X >= 0, Y >= 0, 4 * X + 6 * Y >= 13}, bb_inf([X, Y], 3 * X + 4 * Y, Least, Vertex), show(Least-Vertex)
%= 10-[2,1]
%? {X > 1}, bb_inf([X], X, Least), show(Least)
%= 2

% Beale's problem, on which the steepest descent alone goes round in a circle.
%? {A >= 0, B >= 0, C >= 0, D >= 0, A / 4 - 8 * B - C + 9 * D =< 0, A / 2 - 12 * B - C / 2 + 3 * D =< 0, C =< 1}, inf(-3 / 4 * A + 20 * B - C / 2 + 6 * D, Least), show(Least)
%= -5r4

% Non-linear constraints wait.
%? {Area = W * H, Area = 12, W + 1 = Side}, var(H), Side = 4, show(H)
%= 4
%? {3 = 12 / X}, show(X)
%= 4
%? {A = abs(X), B = min(X, Y), C = max(X, Y), D = X ^ 3}, X = -2, Y = 5, show([A, B, C, D])
%= [2,-2,5,-8]
%? {_ = 1 / X}, try(X = 0)
%= no
