% Calling a goal on each element, and lambda expressions.
%portable
:- include('show.inc').
add(X, Y, Z) :- Z is X + Y.
add(W, X, Y, Z) :- Z is W + X + Y.

%? only(L, maplist(succ, [1, 2], L)), only(L, maplist(succ, L, [1, 2])), only(L, maplist(add, [1], [2], [3], L))
%= [2,3]
%= [0,1]
%= [6]
%? only(L, include(atom, [a, 1], L)), only(L, exclude(atom, [a, 1], L)), only(I-O, partition(atom, [a, 1], I, O))
%= [a]
%= [1]
%= [a]-[1]
%? only([L, E, G], partition([X, O]>>compare(O, X, 2), [3, 2, 1], L, E, G))
%= [[1],[2],[3]]
%? only(S, foldl(add, [1, 2], 0, S)), only(S, foldl(add, [1, 2], [3, 4], 0, S)), only(L, scanl(add, [1, 2], 0, L))
%= 3
%= 10
%= [0,1,3]
%? only(L, convlist([X, Y]>>(integer(X), Y is -X), [1, a], L)), all(Z, maplist([X]>>member(X, [a, b]), [Z]))
%= [-1]
%= [a,b]
%? only(Y, call([X]>>(X = Y), 1)), only(Y, call({Y}/[X]>>(X = Y), 1)), only(N, call([A]>>atom_length(A), abc, N))
%= A
%= 1
%= 3
%? only(X-Y, call({X}/(X-Y = 1-2))), only(G, lambda_calls([X]>>f(X), [a, b], G)), is_lambda([]>>a), \+ is_lambda(a>>a)
%= 1-A
%= f(a,b)
%? error_of(call([_, _]>>true, 1)), error_of(call(a>>true, 1)), error_of(call(a/[_]>>true, 1)), error_of(_>>true)
%= domain_error(lambda_parameters,[A,B]>>(user:true))
%= type_error(list,a)
%= type_error(lambda_free,a)
%= instantiation_error
%? error_of(partition([_, x]>>true, [1], _, _, _)), error_of(maplist(_, [a])), error_of(maplist(atom, a))
%= type_error(oneof([<,=,>]),x)
%= instantiation_error
%= failed
