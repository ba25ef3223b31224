% Taking terms apart, building, copying and comparing them.
%portable
:- include('outcomes.inc').

%? functor(f(a, b), N, A), functor(T, g, 2), functor(U, 1.5, 0), f(a, X) =.. L, V =.. [h, X, X], "s" =.. S, say([N/A, T, U, L, V, S])
%= [f/2,g(A,B),1.5,[f,a,C],h(C,C),["s"]]
%? outcomes([functor(_, _, _), functor(_, f, -1), functor(_, f(x), 1), functor(_, 1, 1), functor(_, f, a), functor(f(), _, _)])
%= [instantiation_error,domain_error(not_less_than_zero,-1),type_error(atomic,f(x)),type_error(atom,1),type_error(integer,a),domain_error(compound_non_zero_arity,f())]
%? outcomes([_ =.. _, _ =.. [], _ =.. [f(a)], _ =.. [1, b], _ =.. [f|a], f(a) =.. foo])
%= [instantiation_error,domain_error(non_empty_list,[]),type_error(atomic,f(a)),type_error(atom,1),type_error(list,[f|a]),type_error(list,foo)]
%? compound_name_arity(T, f, 0), compound_name_arguments(T, N, As), compound_name_arguments(U, g, [1]), say([T, N, As, U])
%= [f(),f,[],g(1)]
%? each(N-A, arg(N, f(a, b, c), A)), outcomes([arg(0, f(a), _), arg(2, f(a), _), arg(-1, f(a), _), arg(_, a, _), arg(1, _, _)])
%= [1-a,2-b,3-c]
%= [no,no,domain_error(not_less_than_zero,-1),type_error(compound,a),instantiation_error]

%? T = f(1, 2), ( setarg(1, T, a), nb_setarg(2, T, g(_)), say(T), fail ; say(T) ), outcomes([setarg(3, T, a), setarg(_, T, a)])
%= f(a,g(A))
%= f(1,g(A))
%= [no,instantiation_error]
%? T = sum(0.0), forall(between(1, 300000, N), ( arg(1, T, S0), S is S0 + N, nb_setarg(1, T, S) )), say(T)
%= sum(45000150000.0)
%? T = f(g(1)), duplicate_term(T, D), arg(1, D, G), setarg(1, G, 2), copy_term(h(X, Y, X), C), say([T, D, C, X, Y])
%= [f(g(1)),f(g(2)),h(A,B,A),C,D]

%? outcomes([callable(a), callable([]), callable(1), is_list([a|_]), ground(f(_)), string("a"), rational(1r2), rational(0.5), blob(a, text)])
%= [yes,no,no,no,no,yes,yes,no,yes]
%? compare(A, 1, 1.0), compare(B, f(b), g(a)), compare(C, X, X), say([A, B, C]), outcomes([compare(a, 1, 2), compare(1, 1, 2), a @< b, f(a) @>= f(b)])
%= [>,<,=]
%= [domain_error(order,a),type_error(atom,1),yes,no]
%? outcomes([f(X, Y) =@= f(Y, X), f(X, X) =@= f(X, Y), f(X, Y) =@= f(X, X), f(1.0, "s") \=@= f(1.0, "s"), ?=(a, b), ?=(X, Y), same_term(f(X), f(X))])
%= [yes,no,no,no,yes,no,no]
%? outcomes([subsumes_term(f(_), f(a)), subsumes_term(f(a), f(_)), subsumes_term(f(X, X), f(_, _)), subsumes_term(X, f(X)), subsumes_term(f(X, Y), f(Y, X))])
%= [yes,no,no,no,no]
%? C = f(C), outcomes([unify_with_occurs_check(X, f(X)), unify_with_occurs_check(f(X, Y), f(Y, g(X))), unify_with_occurs_check(f(X, a), f(g(Y), Y)), unify_with_occurs_check(X, C)])
%= [no,no,yes,yes]
%? unifiable(f(X, Y, c), f(1, g(X), c), L), say(X-Y-L), \+ unifiable(a, b, _)
%= A-B-[B=g(A),A=1]
%? S = g(1), term_hash(f(S, S), H), term_hash(f(g(1), g(1)), H), \+ term_hash(f(g(1), g(2)), H), term_hash(f(_), U), variant_hash(f(_), V), variant_hash(f(_), V), say(U)
%= A

%? T = f(X, g(Y, X), Z), term_variables(T, Vs), term_variables(T, Open, Tail), nonground(T, V), say([X, Y, Z, Vs, Open-Tail, V])
%= [A,B,C,[A,B,C],[A,B,C|D]-D,A]
%? T = f(X, _, X), numbervars(T, 23, End), U = g(Y, _, Y), numbervars(U, 0, _, [singletons(true)]), print(T-End-U), nl, outcomes([numbervars(f(_), a, _)])
%= f(X,Y,X)-25-g(A,_,A)
%= [type_error(integer,a)]

%? put_attr(X, a, 1), put_attr(X, b, 2), put_attr(X, a, 3), get_attrs(X, All), del_attr(X, a), get_attrs(X, Rest), del_attr(X, b), say(All), say(Rest), \+ attvar(X)
%= att(a,3,att(b,2,[]))
%= att(b,2,[])
%? put_attr(X, a, f(Y)), put_attr(Y, a, 1), term_attvars(g(_, X), Vs), Vs == [X, Y], copy_term(X, C), copy_term_nat(X, N), outcomes([get_attr(C, a, f(_)), attvar(N), put_attr(a, b, c), X =@= N])
%= [yes,no,uninstantiation_error(a),no]

%? each(L-N, ( L = [a|_], length(L, N), ( N >= 3 -> ! ; true ) )), outcomes([length(a, _), length([a|b], _), length(_, -1), length(_, a), length([a, b|_], 1)])
%= [[a]-1,[a,A]-2,[a,B,C]-3]
%= [type_error(list,a),type_error(list,[a|b]),domain_error(not_less_than_zero,-1),type_error(integer,a),no]
%? memberchk(f(X, b), [f(1, a), f(2, b), f(3, b)]), memberchk(c, Open), say(X-Open), outcomes([memberchk(a, [b]), memberchk(a, [b|c])])
%= 2-[c|A]
%= [no,type_error(list,c)]
%? freeze(X, X > 1), memberchk(X, [1, 2, 3]), say(X)
%= 2

%? sort([c, 1, b, f(x), 1, 1.0, "s", Z], S), msort([b, a, b], M), keysort([b-1, a-2, b-0, a-1], K), say([Z, S, M, K])
%= [A,[A,1.0,1,"s",b,c,f(x)],[a,b,b],[a-2,a-1,b-1,b-0]]
%? L = [f(1, a), f(2, b), f(1, c)], each(S, ( member(O, [@<, @=<, @>, @>=]), sort(1, O, L, S) ))
%= [[f(1,a),f(2,b)],[f(1,a),f(1,c),f(2,b)],[f(2,b),f(1,a)],[f(2,b),f(1,a),f(1,c)]]
%? outcomes([msort(a, _), sort([a|_], _), keysort([a], _), keysort([_], _), sort(2, @<, [f(a)], _), sort(1, @<, [a], _), sort(0, up, [], _)])
%= [type_error(list,a),instantiation_error,type_error(pair,a),instantiation_error,existence_error(argument,2,f(a)),type_error(compound,a),domain_error(order,up)]

% Long lists are sorted by rank first, which must agree with compare/3 for each kind of key.
key(integer, N, N).
key(float, N, F) :- F is N / 8.0.
key(atom, N, A) :- atom_concat(prefix, N, A).
key(pair, N, K-N) :- K is N mod 3.
key(mixed, N, K) :- ( N mod 2 =:= 0 -> K = N ; K = f(N) ).
sorts(Kind) :-
    findall(K, ( between(1, 200, I), N is I * 37 mod 101 - 50, key(Kind, N, K) ), Keys),
    sort(Keys, Sorted),
    predsort(compare, Keys, Sorted).
%? outcomes([sorts(integer), sorts(float), sorts(atom), sorts(pair), sorts(mixed)])
%= [yes,yes,yes,yes,yes]

%? succ(A, 4), succ(9223372036854775807, B), plus(2, C, 5), divmod(-7, 2, Q, R), nth_integer_root_and_remainder(3, -28, Root, Rest), rational(3r4, N, D), say([A, B, C, Q, R, Root, Rest, N, D])
%= [3,9223372036854775808,3,-4,1,-3,-1,3,4]
%? outcomes([succ(_, 0), succ(_, _), succ(a, _), succ(-1, _), plus(_, _, 1), plus(1.0, 2, _), divmod(1, 0, _, _), current_arithmetic_function(sin(_))])
%= [no,instantiation_error,type_error(integer,a),domain_error(not_less_than_zero,-1),instantiation_error,type_error(integer,1.0),evaluation_error(zero_divisor),yes]

nested(0, T, T) :- !.
nested(N, T0, T) :- M is N - 1, nested(M, f(T0, N), T).
%? nested(1000000, _, A), copy_term(A, B), A =@= B, subsumes_term(A, B), unify_with_occurs_check(A, B), numbervars(A, 0, End), term_hash(A, _), msort([A, B], _), say(End)
%= 1
%? X = f(X, V), Y = f(f(Y, W), W), L = [a|L], copy_term(X, C), outcomes([X =@= Y, C =@= X, ground(X), is_list(L), acyclic_term(X), term_variables(X, [V])]), term_hash(L, _)
%= [yes,yes,no,no,no,yes]
