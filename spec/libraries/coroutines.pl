% dif/2, freeze/2, when/2 and residual goals.
%portable
:- include('show.inc').
say(Word) :- write(Word), nl.
all_different([]).
all_different([X|Xs]) :- maplist(dif(X), Xs), all_different(Xs).
colour:attribute_goals(X) --> { get_attr(X, colour, Colour) }, [coloured(X, Colour)].

%? dif(a, b), \+ dif(X, X)
%? \+ (dif(X, Y), X = Y), \+ (dif(X, Y), X = Z, Y = Z), \+ (dif(X, Y), X = f(Z), Y = f(W), Z = W)
%? \+ (dif(f(X, Y), f(Y, X)), X = Y), \+ (dif(f(X, Y), f(1, 2)), f(X, Y) = f(1, 2)), dif(f(X, Y), f(1, 2)), X = 1, Y = 3
%? L = [_, _, _], all_different(L), all(L, maplist([X]>>between(1, 3, X), L))
%= [[1,2,3],[1,3,2],[2,1,3],[2,3,1],[3,1,2],[3,2,1]]
%? pending(X-Y, dif(X, Y)), pending(X, dif(a, X)), pending(X-Y, dif([X, Y], [a, b])), pending(Y, (dif(X-Y, a-b), X = a))
%= A-B-[dif(A,B)]
%= A-[dif(A,a)]
%= A-B-[dif(f(A,B),f(a,b))]
%= A-[dif(A,b)]
%? pending(Y, (dif(X-Y, a-b), X = c)), pending(X, (dif(X-Y, a-b), X = Y)), pending(X, (dif(X, a), dif(X, b)))
%= A-[]
%= A-[]
%= A-[dif(A,a),dif(A,b)]
%? freeze(X, say(first)), freeze(Y, say(second)), X = Y, say(aliased), Y = 1, freeze(now, say(at_once))
%= aliased
%= first
%= second
%= at_once
%? freeze(X, X > 1), all(X, member(X, [1, 2])), freeze(Y, member(Z, [a, b])), all(Z, Y = 1)
%= [2]
%= [a,b]
%? freeze(X, a), freeze(X, b), frozen(X, G), show(X-G), only(G2, frozen(_, G2)), pending(Y, freeze(Y, m:a))
%= A-(freeze(A,user:a),freeze(A,user:b))
%= true
%= A-[freeze(A,m:a)]
%? dif(X, a), frozen(X, G), show(X-G), \+ X = a, pending(X, true)
%= A-dif(A,a)
%= A-[dif(A,a)]
%? when(ground(X-Y), say(ground)), when((nonvar(X) ; nonvar(Y)), say(either)), X = f(Z), Y = 1, say(last), Z = 2
%= either
%= last
%= ground
%? when(?=(X, Y), say(equal)), X = Y, when(?=(f(A, B), f(1, 2)), say(different)), B = 3, var(A)
%= equal
%= different
%? length(L, 20000), when(ground(L), say(ground)), maplist(=(a), L)
%= ground
%? pending(X-Y, when((nonvar(X) ; ground(Y)), a)), pending(Y, (when((nonvar(X), nonvar(Y)), a), X = 1))
%= A-B-[when((nonvar(A);ground(B)),user:a)]
%= A-[when(nonvar(A),user:a)]
%? error_of(when(_, true)), error_of(when(foo, true)), error_of(when((nonvar(_), foo), true))
%= instantiation_error
%= domain_error(when_condition,foo)
%= domain_error(when_condition,(nonvar(A),foo))
%? pending(X, put_attr(X, colour, red)), pending(X, (put_attr(X, plain, f(Y)), put_attr(Y, plain, 2)))
%= A-[coloured(A,red)]
%= A-[put_attr(A,plain,f(B)),put_attr(B,plain,2)]
%? pending(f(_), true)
%= f(A)-[]
%? copy_term(X, _, []), freeze(X, fail), copy_term(X, Copy, _), \+ attvar(Copy), attvar(X)
