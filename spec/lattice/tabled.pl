% Calls and answers under `table`.
:- include('signs.inc').

% A local variable is eliminated, so the recursion ends.
:- table flows/2.
flows(X, Y) :- lat_leq(sign, X, Y).
flows(X, Z) :- flows(X, Y), lat_leq(sign, Y, Z).
%?? flows(X, Y)
%= lat_leq(sign,X,Y).

% A call uses the table of a more general one, and not of a more particular one.
:- table numeric/1.
numeric(X) :- lat_leq(sign, X, neg).
numeric(pos).
numeric(X) :- lat_leq(sign, X, num).
under(Sign) :- lat_leq(sign, X, Sign), numeric(X).
%?? numeric(X)
%= lat_leq(sign,X,num).
%? under(num), under(pos), table_statistics(tables, 1)
%? under(pos), under(num), table_statistics(tables, 2)

% An answer in the lattice does not cover a term outside it.
:- table anything/1.
anything(X) :- lat_leq(sign, X, top).
anything(other).
anything(minus(pos)).
anything(X) :- lat_leq(bit, X, 1).
%? findall(X, anything(X), [_, _, _, _])

% An operation stays in the answer, unless nothing uses its result.
:- table opposite/2, unused/1.
opposite(X, Z) :- lat_eq(sign, Y, minus(X)), lat_leq(sign, Y, Z).
unused(X) :- lat_eq(sign, _, minus(minus(X))).
%? opposite(X, Z), X = neg, lat_bounds(sign, Z, pos, top)
%?? unused(X)
%= lat_leq(sign,X,top).

% Operations that no variable of the answer leads to are decided, even if they are copies.
:- table possible/0, impossible/0, copied/0.
possible :- proper(X), lat_leq(sign, X, num).
impossible :- proper(X), lat_eq(sign, X, turn(X)).
copied :- findall(X-Y, ( proper(X), lat_eq(sign, Y, turn(X)) ), [X-Y]), lat_leq(sign, X, Y).
% X is neg, zero or pos, which bounds cannot say.
proper(X) :- lat_eq(sign, bot, meet(X, turn(X))), lat_eq(sign, num, join(X, turn(X))).
%? possible, \+ impossible, \+ copied

% A local variable stays if a CHR constraint is on it.
:- use_module(library(chr)).
:- chr_constraint differs/2.
differs(X, X) <=> fail.
:- table strictly_above/1.
strictly_above(Y) :- lat_leq(sign, num, X), lat_leq(sign, X, Y), differs(X, Y).
%? strictly_above(top), \+ ( strictly_above(Y), Y = num )
