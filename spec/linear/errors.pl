% Terms that are no constraints, and problems too large to finish.
:- use_module(library(clpq)).
:- use_module(library(clpr), []).
error_of(Goal) :- catch(Goal, error(Error, _), true), copy_term_nat(Error, E), numbervars(E, 0, _), print(E), nl.

%? error_of({_}), error_of({true}), error_of({_ = a}), error_of({_ = f(1)}), error_of({_ = sin(0)}), error_of(entailed(_))
%= instantiation_error
%= type_error(clpq_constraint,true)
%= type_error(clpq_expression,a)
%= type_error(clpq_expression,f(1))
%= type_error(clpq_expression,sin(0))
%= instantiation_error
%? {X > 0}, error_of(X = a), error_of(X = 0.5), error_of(X = 1 + 1)
%= type_error(rational,a)
%= type_error(rational,0.5)
%= type_error(rational,1+1)
%? clpr:{X > 0}, error_of(X = a), Infinite is inf, error_of(clpr:{X < Infinite}), error_of(clpr:{X = 1.0e300 * 1.0e300})
%= type_error(real,a)
%= type_error(clpr_expression,1.0Inf)
%= evaluation_error(float_overflow)
%? {X > 0}, clpr:{Y > 0}, error_of(clpr:{X < 1}), error_of(X = Y)
%= permission_error('mix CLP(Q) variables with','CLP(R) variables:',A)
%= permission_error('mix CLP(Q) variables with','CLP(R) variables:',A)
%? error_of(inf(X * X, _)), error_of(dump([1], _, _)), error_of(bb_inf(_, 0, _)), error_of({_ = 3 ^ (10 ^ 20)})
%= instantiation_error
%= uninstantiation_error(1)
%= instantiation_error
%= resource_error(memory)
%? error_of(put_attr(_, clpq, nonsense)), {X > 0}, get_attr(X, clpq, Attribute), print(Attribute), nl
%= permission_error(modify,solver_attribute,clpq)
%= opaque
%? Sum = Sum + 1, catch({_ = Sum}, error(_, _), writeln(refused)), All = (1 > 0, All), catch({All}, error(_, _), writeln(refused))
%= refused
%= refused
%? use_package(clpz)
%! clpz
%! t_clpq

% Size is no error.
ascending([_]).
ascending([X, Y|Rest]) :- {X =< Y}, ascending([Y|Rest]).
%? length(Xs, 1000), ascending(Xs), Xs = [First|_], last(Xs, Last), {Last =< First}, First = 1, sum_list(Xs, Sum), print(Sum), nl
%= 1000
nested(0, Term, Term) :- !.
nested(Depth, Inner, Term) :- Less is Depth - 1, nested(Less, abs(1 + Inner), Term).
%? nested(200000, 0, Term), {X = Term}, print(X), nl
%= 200000
%? nested(50000, Y, Term), {X = Term}, Y = 0, print(X), nl
%= 50000
