% What an answer says of its variables.
:- use_module(library(clpq)).

%?? {1 < X, 2 * X =< 7}
%= {X>1}, {X=<7r2}.
%?? {X = Y + 1, Z = 2 * X - Y}
%= {Y=X-1}, {Z=X+1}.
%?? {3 * X - 6 * Y < 1}
%= {X-2*Y<1r3}.

% One unification may bind several variables of a row.
%?? {X + Y + Z = 5}, [X, Y] = [2, 2]
%= X = 2, Y = 2, Z = 1.

% Other variables are eliminated, and what is redundant goes.
between_them(X, Y) :- {X < A, A =< B, B + 1 =< Y}.
%?? between_them(X, Y)
%= {X-Y< -1}.
%?? {X >= 0, Y >= 0, X + Y =< 2, X =< 5, X - Y =< 2}
%= {X>=0}, {Y>=0}, {X+Y=<2}.
%?? {X >= 0, Y >= 0, X + Y > 0}
%= {X>=0}, {Y>=0}, {X+Y>0}.

% Disequalities.
%?? {X >= 1, X =\= 1, X =\= 0, X =\= 2}
%= {X>1}, {X=\=2}.
%?? {X >= 0, Y >= 0, X + Y =\= 0, X + 2 * Y =\= 0}
%= {X>=0}, {Y>=0}, {X+2*Y>0}.
%?? {X >= 0, Y >= 0, X + Y > 0, X =\= Y}
%= {X>=0}, {Y>=0}, {X-Y=\=0}.
above_some(X) :- {X > Y, Y > 0, Y =\= 1}.
%?? above_some(X)
%= {X>0}.
squeezed(X, Y) :- {X =< Z, Z =< Y, Z =\= 0}.
%? squeezed(X, Y), dump([X, Y], [x, y], Cs), numbervars(Cs, 0, _), print(Cs), nl
%= [x-A=<0,y-A>=0,A=\=0]

% Delayed constraints.
%?? {X * Y > 3}
%= {X*Y>3}.
%?? {Z = (X - Y) * W}
%= {Z=(X-Y)*W}.
%?? {Z = (X - Y) * W, X = Y + 2}
%= {Y=X-2}, {W=1r2*Z}.
%?? {X * Y > 0, Y * X < 0}
%= false.
%?? {X * X = 4}
%= {4=X*X}.
%?? {X * X = 4, X < 0}
%= X = -2.
%?? {X = 2 ^ (1 / 2), Y = (9 / 4) ^ (1 / 2), 1 / 8 = 2 ^ Z}
%= Y = 3r2, Z = -3, {X=2^1r2}.
%?? {3 = 2 ^ (1 / 2)}
%= false.
