% Lists: answers, determinism and errors.
%portable
:- include('show.inc').

%? all(X-Y, append(X, Y, [a, b])), only(L, append([[a], [], [b, c]], L)), all(P, prefix(P, [a]))
%= [[]-[a,b],[a]-[b],[a,b]-[]]
%= [a,b,c]
%= [[],[a]]
%? only(X, (member(X, [a, b]), X == b)), only(X, last([a, b], X)), all(X-Y, nextto(X, Y, [a, b, c]))
%= b
%= b
%= [a-b,b-c]
%? only(L, reverse([a, b], L)), only(L, reverse(L, [a, b])), only(L, same_length(L, [a]))
%= [b,a]
%= [b,a]
%= [A]
%? all(N, proper_length([a|_], N))
%= []
%? numlist(1, 9, L), all(X, (between(0, 10, I), nth0(I, L, X))), all(X, (between(-1, 10, I), nth1(I, L, X)))
%= [1,2,3,4,5,6,7,8,9]
%= [1,2,3,4,5,6,7,8,9]
%? all(I-X, nth1(I, [a, b], X)), only(L, nth0(2, L, a)), all(I-R, nth0(I, [a, b], _, R)), only(L, nth1(2, L, x, [a, b]))
%= [1-a,2-b]
%= [A,B,a|C]
%= [0-[b],1-[a]]
%= [a,x,b]
%? all(X-R, select(X, [a, b], R)), all(L, select(x, L, [a])), only(R, selectchk(a, [b, a, a], R))
%= [a-[b],b-[a]]
%= [[x,a],[a,x]]
%= [b,a]
%? all(L, select(_, [a, b], y, L)), only(L, selectchk(a, [a, a], x, L)), only(L, delete([a, f(1), _], f(_), L))
%= [[y,b],[a,y]]
%= [x,a]
%= [a]
%? all(L, permutation([a, b, c], L)), all(L, permutation(L, [a, b, c])), all(T, permutation([a|T], [b, a]))
%= [[a,b,c],[a,c,b],[b,a,c],[b,c,a],[c,a,b],[c,b,a]]
%= [[a,b,c],[a,c,b],[b,a,c],[c,a,b],[b,c,a],[c,b,a]]
%= [[b]]
%? only(L, flatten([X, [a, [[]], [b|X]]], L)), only(L, flatten(a, L)), only(L, clumped([a, a, b, a], L))
%= [A,a,b,A]
%= [a]
%= [a-2,b-1,a-1]
%? only(S, sum_list([1, 2.5], S)), only(M, max_list([1, 3, 2], M)), only(M, min_list([2, 1], M))
%= 3.5
%= 3
%= 1
%? all(M, max_list([], M))
%= []
%? only(M, max_member(M, [1, a, f(x)])), only(M, min_member(M, [b, a])), only(M, max_member(@>=, M, [2, 1, 3]))
%= f(x)
%= a
%= 1
%? only(S, list_to_set([b, X, 1, 1.0, X, b], S)), is_set([_, _]), \+ is_set([a, a]), subset([a], [b, a])
%= [b,A,1,1.0]
%? only(S, union([a, b], [b, c], S)), only(S, intersection([a, b], [b], S)), only(S, subtract([a, b, a], [b], S))
%= [a,b,c]
%= [b]
%= [a,a]
%? error_of(append(_, _)), error_of(nth0(a, [], _)), error_of(nth1(0, [a], _, _)), error_of(numlist(1, a, _))
%= instantiation_error
%= type_error(integer,a)
%= type_error(positive_integer,0)
%= type_error(integer,a)
%? error_of(numlist(2, 1, _)), error_of(list_to_set(a, _)), error_of(permutation([a], b)), error_of(sum_list([a], _))
%= failed
%= type_error(list,a)
%= type_error(list,b)
%= type_error(evaluable,a/0)
%? error_of(max_list(a, _)), error_of(subtract(_, [], _)), error_of(union(a, [], _)), error_of(subset(a, []))
%= existence_error(matching_rule,lists:max_list(a,A))
%= existence_error(matching_rule,lists:subtract(A,[],B))
%= existence_error(matching_rule,lists:union(a,[],A))
%= existence_error(matching_rule,lists:subset(a,[]))
