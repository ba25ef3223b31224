% What is not a difference constraint, and what is not an integer.
:- use_module(library(clpdiff)).

raises(Goal, Formal) :- catch(( Goal, fail ), error(Found, _), true), subsumes_term(Formal, Found).

%? X + Y #= 3
%! not a difference constraint
%? X - Y #< Z
%! not a difference constraint
%? 2 * X #=< Y
%! not a difference constraint
%? X * Y #> 0
%! not a difference constraint
%? raises(abs(X) #>= 1, domain_error(difference_constraint, abs(_) #>= 1))
%? raises(diff_entailed(X < 1), domain_error(difference_constraint, _ < 1))
%? raises(diff_sup(X + Y, _), domain_error(difference_constraint, _ + _))
%? raises(diff_entailed(_), instantiation_error)

%? raises(X #> 1.5, type_error(integer, 1.5)), raises(X #> 1r2, type_error(integer, 1r2))
%? raises(X #> soon, type_error(evaluable, soon/0)), raises(X #> 1 // 0, evaluation_error(zero_divisor))
%? X #> 0, raises(X = 1.0, type_error(integer, 1.0)), raises(X = 1 + 1, type_error(integer, 1 + 1))
%? X #= Y, raises(X-Y = 1-one, type_error(integer, one))
%? diff_integer(X), X = one
%! expected integer, found one
%? Sum = Sum + 1, raises(Sum #> 0, type_error(acyclic_term, _))
%? raises(put_attr(_, clpdiff, mine), permission_error(modify, solver_attribute, clpdiff))
%? X #< 0.5
%! /2: type error: expected integer, found 0.5

% To eliminate this local variable would drop its dif/2, and invent the answer 2.
:- table before_gap/1.
before_gap(X) :- Y #= X + 1, dif(Y, 3).
%? raises(before_gap(_), type_error(free_of_attvar, _))
