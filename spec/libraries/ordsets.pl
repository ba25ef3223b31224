% Ordered sets, and sets that survive backtracking.
%portable
:- include('show.inc').

%? only(S, ord_union([a, c], [b, c], S)), only(S, ord_union([[b], [a], [b, c]], S))
%= [a,b,c]
%= [a,b,c]
%? only(N, ord_union([a], [a, b], _, N))
%= [b]
%? only(S, ord_intersection([a, b], [b, c], S)), only(S, ord_intersection([[a, b], [b]], S))
%= [b]
%= [b]
%? only(S, ord_subtract([a, b, d], [b, c], S)), only(S, ord_symdiff([a, b], [b, c], S))
%= [a,d]
%= [a,c]
%? only(S, ord_add_element([a, c], b, S)), only(S, ord_del_element([a, b], b, S)), only(S, ord_selectchk(a, S, [b]))
%= [a,b,c]
%= [a]
%= [a,b]
%? findall(N, (between(1, 12, M), N is 2 * M), Evens), all(X, (between(0, 25, X), ord_memberchk(X, Evens)))
%= [2,4,6,8,10,12,14,16,18,20,22,24]
%? ord_subset([a, c], [a, b, c]), \+ ord_subset([d], [a]), ord_disjoint([a], [b]), is_ordset([a, b])
%? \+ is_ordset([a, a])
%? error_of(ord_union(a, [b], _)), error_of(list_to_ord_set(a, _))
%= existence_error(matching_rule,ordsets:ord_union(a,[b],A))
%= type_error(list,a)
%? empty_nb_set(S), forall((between(1, 500, N), K is N mod 70), add_nb_set(f(K, _), S)), only(N, size_nb_set(S, N))
%= 70
%? empty_nb_set(S), all(New, (member(X, [b, a, b]), add_nb_set(X, S, New))), all(X, gen_nb_set(S, X))
%= [true,true,false]
%= [a,b]
