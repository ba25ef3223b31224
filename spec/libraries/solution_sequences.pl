% Filtering, counting and ordering solutions.
%portable
:- include('show.inc').
row(1, a). row(2, b). row(1, c). row(2, a).

%? all(X, limit(2, between(1, inf, X))), all(X, limit(0, row(X, _))), all(Y, offset(3, row(_, Y)))
%= [1,2]
%= []
%= [a]
%? only(x, limit(1, repeat))
%= x
%? all(Y-N, call_nth(row(1, Y), N)), only(Y, call_nth(row(_, Y), 2))
%= [a-1,c-2]
%= b
%? all(X, distinct(X, row(X, _))), all(X, distinct(member(X, [f(_), 1, 1.0, f(_)])))
%= [1,2]
%= [f(A),1,1.0,f(B)]
%? all(X, reduced(member(X, [a, b, a])))
%= [a,b]
%? all(X-Y, order_by([desc(X)], row(X, Y))), all(X-Y, order_by([asc(X), desc(Y)], row(X, Y)))
%= [2-b,2-a,1-a,1-c]
%= [1-c,1-a,2-b,2-a]
%? all(X-Ys, group_by(X, Y, row(X, Y), Ys))
%= [1-[a,c],2-[b,a]]
%? error_of(offset(-1, true)), error_of(call_nth(true, 0)), error_of(order_by([], true)), error_of(order_by([up], true))
%= domain_error(not_less_than_zero,-1)
%= domain_error(not_less_than_one,0)
%= domain_error(non_empty_list,[])
%= domain_error(order_specifier,up)
