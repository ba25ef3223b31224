% Pairs, and sorting by a comparison.
%portable
:- include('show.inc').
by_key(Order, A-_, B-_) :- compare(Order, A, B).

%? only(P, pairs_keys_values(P, [a], [1])), only(K, pairs_keys([a-1], K)), only(V, pairs_values([a-1], V))
%= [a-1]
%= [a]
%= [1]
%? only(G, group_pairs_by_key([a-1, a-2, b-3, a-4], G)), only(T, transpose_pairs([a-2, b-1, c-1], T))
%= [a-[1,2],b-[3],a-[4]]
%= [1-b,1-c,2-a]
%? only(P, map_list_to_pairs(atom_length, [ab, c], P))
%= [2-ab,1-c]
%? only(L, predsort(by_key, [b-1, a-2, b-3, c-4, a-5], L)), only(L, predsort(by_key, [], L))
%= [a-2,b-1,c-4]
%= []
%? predsort([O, A, B]>>(print(A-B), write(' '), compare(O, A, B)), [5, 3, 1, 4, 3, 7, 6], L), show(L)
%= 3-1 5-1 5-3 4-3 7-6 3-6 4-6 1-3 3-3 5-4 5-6 [1,3,4,5,6,7]
%? error_of(predsort(by_key, [a, b], _)), error_of(predsort(by_key, _, _))
%= failed
%= instantiation_error
