% Random choices, fresh atoms, assertions and debug messages.
%portable
:- include('show.inc').
often(Goal) :- forall(between(1, 200, _), Goal).

%? aggregate_all(set(X), (between(1, 500, _), random_between(1, 3, X)), S), show(S)
%= [1,2,3]
%? aggregate_all(set(X), (between(1, 500, _), random(1, 3, X)), S), show(S), often((random(F), F > 0, F < 1))
%= [1,2]
%? often((random_permutation([a, b, c], L), msort(L, [a, b, c]))), often((random_member(X, [a, b]), atom(X)))
%? often((randseq(3, 5, L), sort(L, [Low, _, High]), Low >= 1, High =< 5)), only(L, randset(3, 3, L))
%= [1,2,3]
%? only(X-R, random_select(X, [a], R)), only(L, random_select(a, L, [])), \+ random_member(_, []), maybe(1), \+ maybe(0)
%= a-[]
%= [a]
%? getrand(State), random(X), setrand(State), random(Y), X == Y
%? error_of(random_between(a, 1, _)), error_of(random_member(_, a)), error_of(maybe(2))
%= type_error(integer,a)
%= type_error(list,a)
%= type_error(between(0.0,1.0),2)
%? error_of(random_permutation(_, _))
%= instantiation_error
%? gensym(a, X), gensym(a, Y), gensym(b, Z), reset_gensym, gensym(a, W), show([X, Y, Z, W]), error_of(gensym(_, _))
%= [a1,a2,b1,a1]
%= instantiation_error
%? assertion(X = 1), var(X), error_of(assertion(1 > 2)), error_of(assertion(throw(out)))
%= assertion_error(fail,user:(1>2))
%= assertion_error(out,user:throw(out))
%? debug(t, "unseen", []), debug(t > user_output), debugging(t), debug(t, "seen ~w", [1]), nodebug(t), \+ debugging(t)
%= % seen 1
