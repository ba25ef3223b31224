% Type checks and the standard errors.
%portable
:- include('show.inc').
:- multifile error:has_type/2.
error:has_type(even, X) :- integer(X), X mod 2 =:= 0.

%? must_be(list(nonneg), [0]), must_be(between(1, inf), 5), must_be(oneof([a]), a), must_be(text, "a"), must_be(even, 2)
%? is_of_type(chars, [a]), \+ is_of_type(codes, [a]), \+ is_of_type(boolean, _), is_of_type(list_or_partial_list, [a|_])
%? error_of(must_be(even, 1)), error_of(must_be(colour, red)), error_of(must_be(_, a)), error_of(must_be(atom, _))
%= type_error(even,1)
%= existence_error(type,colour)
%= instantiation_error
%= instantiation_error
%? error_of(must_be(list, [a|_])), error_of(must_be(list, [a|b])), error_of(must_be(list(integer), [1, a]))
%= instantiation_error
%= type_error(list,[a|b])
%= type_error(integer,a)
%? error_of(must_be(var, a)), error_of(must_be(ground, f(_))), error_of(must_be(chars, a)), error_of(must_be(cyclic, a))
%= uninstantiation_error(a)
%= instantiation_error
%= type_error(list(char),a)
%= domain_error(cyclic_term,a)
%? error_of(must_be(between(1, 2), 1.5)), error_of(must_be(oneof([a]), b)), error_of(must_be(positive_integer, 0))
%= type_error(between(1,2),1.5)
%= type_error(oneof([a]),b)
%= type_error(positive_integer,0)
%? error_of(domain_error(d, x)), error_of(permission_error(a, k, x)), error_of(existence_error(k, x, w))
%= domain_error(d,x)
%= permission_error(a,k,x)
%= existence_error(k,x,w)
