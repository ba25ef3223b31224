% Constraints, their residual goals, and their errors.
:- include('signs.inc').
:- include('../host/outcomes.inc').

% The order.
%?? lat_leq(sign, X, num), lat_leq(sign, Y, X), lat_leq(sign, neg, Y)
%= lat_leq(sign,X,num), lat_leq(sign,neg,Y), lat_leq(sign,Y,X).
%?? lat_leq(sign, X, neg), lat_leq(sign, X, pos)
%= X = bot.
%?? lat_leq(sign, neg, X), lat_leq(sign, X, Y), lat_leq(sign, Y, pos)
%= false.
%?? lat_leq(sign, X, X)
%= lat_leq(sign,X,top).
%?? lat_leq(sign, join(X, Y), meet(Z, num))
%= lat_leq(sign,X,num), lat_leq(sign,X,Z), lat_leq(sign,Y,num), lat_leq(sign,Y,Z).
%? lat_leq(sign, X, Y), lat_leq(sign, Y, Z), lat_leq(sign, Z, X), X == Y, Y == Z
%? lat_leq(sign, X, Y), lat_leq(sign, Y, Z), X = Z, X == Y
%? lat_leq(sign, neg, X), lat_leq(sign, Y, num), X = Y, lat_bounds(sign, X, neg, num)
%? lattice(point, [only]), lat_leq(point, X, Y), X-Y == only-only
%? lattice(bit, [1, 0 < 1]), lattice_operation(sign, minus/1, minus)
%? lattice_elements(sign, [bot, neg, zero, pos, num, top])
%? lat_leq(sign, pos, X), findall(X, lat_label(sign, [X]), [pos, num, top])

% A variable that is in no lattice could be any term.
%? lat_bounds(sign, X, bot, top), \+ lat_entailed(lat_leq(sign, X, top)), X = other

% Operations.
%?? lat_eq(sign, X, join(neg, minus(neg))), lat_eq(sign, Y, meet(X, zero))
%= X = num, Y = zero.
%?? lat_eq(sign, neg, minus(X))
%= X = pos.
%?? lat_eq(sign, Y, minus(X))
%= lat_eq(sign,Y,minus(X)).
%? lat_eq(sign, Y, minus(X)), lat_leq(sign, X, pos), lat_bounds(sign, Y, bot, neg)
%? lat_eq(sign, Y, minus(X)), lat_eq(sign, Z, minus(X)), Y == Z, lat_entailed(lat_eq(sign, minus(X), Y))
%? lat_leq(sign, X, pos), lat_bounds(sign, minus(X), bot, neg), lat_entailed(lat_leq(sign, minus(X), num))

% Copies, and other constraints on the same variables.
%? lat_leq(sign, X, Y), copy_term(X-Y, A-B), A = pos, lat_bounds(sign, B, pos, top), lat_bounds(sign, Y, bot, top)
%? freeze(X, Seen = X), lat_leq(sign, X, neg), lat_leq(sign, X, pos), Seen == bot
%? dif(X, Y), lat_leq(sign, X, Y), \+ lat_leq(sign, Y, X)
%? freeze(X, lat_leq(sign, Z, pos)), lat_leq(sign, X, Z), \+ X = neg, X = pos, Z == pos

% Errors.
%? outcomes([lat_leq(_, _, _), lat_leq(colour, _, _), lat_leq(sign, _, red), lat_eq(sign, _, root(_))])
%= [instantiation_error,existence_error(lattice,colour),type_error(element_of(sign),red),existence_error(lattice_operation,root/1)]
%? lat_leq(sign, X, num), outcomes([X = top, X = f(a), X = 1.5, lat_leq(bit, X, 1)])
%= [no,type_error(element_of(sign),f(a)),type_error(element_of(sign),1.5),type_error(element_of(bit),element_of(sign))]
%? lat_leq(sign, X, num), lat_leq(bit, Y, 1), catch(( X = Y, fail ), error(type_error(_, _), _), true)
%? outcomes([lat_entailed(_), lat_entailed(true), lat_entailed(lat_leq(sign, red, top)), lat_label(sign, _)])
%= [instantiation_error,domain_error(lattice_constraint,true),type_error(element_of(sign),red),instantiation_error]
%? X = join(X, pos), \+ catch(lat_leq(sign, X, _), error(_, _), fail), \+ catch(lat_eq(sign, X, _), error(_, _), fail)
%? outcomes([put_attrs(_, att(clplat, junk, []))])
%= [permission_error(modify,solver_attribute,clplat)]

% Long chains, deep expressions and shared ones.
chain(Length, First, Last) :- length(Vars, Length), foldl([Y, X, Y]>>lat_leq(sign, X, Y), Vars, First, Last).
nested(Depth, Wrap, Inner, Outer) :- length(Levels, Depth), foldl(wrapped(Wrap), Levels, Inner, Outer).
wrapped(minus, _, X, minus(X)).
wrapped(join, _, X, join(X, X)).
%? chain(50000, X, Y), lat_entailed(lat_leq(sign, X, Y)), X = pos, lat_bounds(sign, Y, pos, top)
%? chain(50000, X, Y), lat_leq(sign, Y, X), X == Y
%? chain(50000, X, Y), residue_size(X-Y, 1)
%? nested(50000, minus, X, E), lat_eq(sign, Y, E), Y = neg, X == neg
%? nested(200, join, X, E), lat_leq(sign, E, pos), lat_eq(sign, Y, E), X = pos, Y == pos
residue_size(Term, Size) :- copy_term(Term, _, Goals), length(Goals, Size).
