% Aggregation over solutions.
%portable
:- include('show.inc').
age(ann, 31). age(bo, 25). age(cy, 31).

%? only(N, aggregate_all(count, age(_, _), N)), only(S, aggregate_all(sum(A), age(_, A), S))
%= 3
%= 87
%? only(M, aggregate_all(max(A + 1), age(_, A), M)), only(M, aggregate_all(min(A, N), age(N, A), M))
%= 32
%= min(25,bo)
%? only(R, aggregate_all(r(count, max(A, N), min(A), bag(A), set(A)), age(N, A), R))
%= r(3,max(31,ann),25,[31,25,31],[25,31])
%? all(R, aggregate_all(max(_), fail, R)), all(R, aggregate_all(r(count, sum(_)), fail, R))
%= []
%= [r(0,0)]
%? all(R, aggregate(count, fail, R))
%= []
%? all(A-C, aggregate(count, N^age(N, A), C)), all(S, aggregate(sum(A), N, age(N, A), S))
%= [25-1,31-2]
%= [87]
%? only(C, aggregate_all(count, A, age(_, A), C)), only(S, aggregate_all(sum(X), between(1, 300000, X), S))
%= 2
%= 45000150000
%? only(L, once(foreach(member(X, [1, 2]), member(X, L)))), pending(Y, foreach(member(X, [1, 2]), dif(Y, X)))
%= [1,2|A]
%= A-[dif(A,1),dif(A,2)]
%? free_variables((a(X, Y), \+ b(_), Z^c(Z, W)), X, [], Vs), Vs == [Y, W]
%? error_of(aggregate_all(_, true, _)), error_of(aggregate_all(foo, true, _)), error_of(aggregate_all(1, true, _))
%= instantiation_error
%= domain_error(aggregate_template,foo)
%= type_error(aggregate_template,1)
%? error_of(aggregate_all(sum(a), true, _)), error_of(aggregate_all(max(a, b), true, _))
%= type_error(evaluable,a/0)
%= type_error(number,a)
