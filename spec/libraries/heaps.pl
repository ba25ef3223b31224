% Priority queues.
%portable
:- include('show.inc').

%? list_to_heap([2-a, 1-b, 2-c, 1-d, 2-e], H), only(L, heap_to_list(H, L)), only(N, heap_size(H, N)), is_heap(H)
%= [1-d,1-b,2-a,2-c,2-e]
%= 5
%? list_to_heap([1-b], H), add_to_heap(H, 0, c, G), only(P-K, get_from_heap(G, P, K, _)), min_of_heap(G, 0, c, 1, b)
%= 0-c
%? list_to_heap([2-a, 1-b], H), delete_from_heap(H, P, a, G), merge_heaps(G, H, M), heap_to_list(M, L), show(P-L)
%= 2-[1-b,1-b,2-a]
%? empty_heap(H), \+ get_from_heap(H, _, _, _), \+ is_heap(_), \+ list_to_heap(a, _)
