% AVL trees, and the red-black tree interface.
%portable
:- include('show.inc').
letters(Assoc) :- list_to_assoc([c-3, a-1, d-4, b-2], Assoc).
key(N, Key) :- Key is N * N * 37 mod 211.
put(N, Before, After) :- key(N, Key), put_assoc(Key, Before, N, After), is_assoc(After).
drop(N, Before, After) :- key(N, Key), ( del_assoc(Key, Before, _, After) -> is_assoc(After) ; After = Before ).

%? letters(A), show(A), only(V, get_assoc(b, A, V)), \+ get_assoc(z, A, _), all(K-V, gen_assoc(K, A, V))
%= t(c,3,<,t(b,2,<,t(a,1,-,t,t),t),t(d,4,-,t,t))
%= 2
%= [a-1,b-2,c-3,d-4]
%? letters(A), only(L, assoc_to_keys(A, L)), only(L, assoc_to_values(A, L)), only(K-V, max_assoc(A, K, V))
%= [a,b,c,d]
%= [1,2,3,4]
%= d-4
%? letters(A), only(B, put_assoc(aa, A, 0, B)), only(B, get_assoc(d, A, _, B, x)), only(B, map_assoc(succ, A, B))
%= t(c,3,<,t(aa,0,-,t(a,1,-,t,t),t(b,2,-,t,t)),t(d,4,-,t,t))
%= t(c,3,<,t(b,2,<,t(a,1,-,t,t),t),t(d,x,-,t,t))
%= t(c,4,<,t(b,3,<,t(a,2,-,t,t),t),t(d,5,-,t,t))
%? letters(A), only(B, del_assoc(c, A, _, B))
%= t(b,2,-,t(a,1,-,t,t),t(d,4,-,t,t))
%? letters(A), only(K-B, del_min_assoc(A, K, _, B)), only(K-B, del_max_assoc(A, K, _, B))
%= a-t(c,3,-,t(b,2,-,t,t),t(d,4,-,t,t))
%= d-t(b,2,-,t(a,1,-,t,t),t(c,3,-,t,t))
%? numlist(1, 200, Ns), foldl(put, Ns, t, Full), numlist(1, 99, Ms), foldl(drop, Ms, Full, A), show(A)
%= t(84,109,-,t(62,106,>,t,t(73,108,-,t,t)),t(136,107,-,t(117,111,-,t,t),t(169,110,-,t,t)))
%? error_of(list_to_assoc([a-1, a-2], _)), error_of(ord_list_to_assoc([b-1, a-2], _)), error_of(list_to_assoc([a], _))
%= domain_error(unique_key_pairs,[a-1,a-2])
%= domain_error(key_ordered_pairs,[b-1,a-2])
%= type_error(pair,a)
%? error_of(get_assoc(a, _, _)), error_of(get_assoc(a, foo, _)), \+ is_assoc(t(a, 1, <, t, t))
%= instantiation_error
%= type_error(btree,foo)
%? list_to_rbtree([b-2, a-1], T), rb_insert(T, c, 3, U), all(K-V, rb_in(K, V, U)), \+ rb_insert_new(U, a, 0, _)
%= [a-1,b-2,c-3]
%? list_to_rbtree([a-1, b-2, c-3], T), only(K, rb_next(T, a, K, _)), only(K, rb_previous(T, c, K, _)), rb_size(T, 3)
%= b
%= b
%? list_to_rbtree([a-1, b-2], T), rb_apply(T, a, succ, U), rb_update(U, b, x, V), rb_visit(V, L), show(L)
%= [a-2,b-x]
%? list_to_rbtree([a-1, b-2], T), rb_delete(T, a, U), rb_del_min(U, K, _, E), rb_empty(E), rb_clone(T, _, L), show(K-L)
%= b-[a-A,b-B]
