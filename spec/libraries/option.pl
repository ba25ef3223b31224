% Option lists.
%portable
:- include('show.inc').

%? only(X, option(a(X), [b(1), a = 2])), only(X, option(a(X), [], d)), \+ option(a(2), [a(1), a(2)])
%= 2
%= d
%? only(X-R, select_option(a(X), [b(1), a(2)], R)), only(X-R, select_option(a(X), [b(1)], R, d))
%= 2-[b(1)]
%= d-[b(1)]
%? only(M, merge_options([b(1), a = 1], [c(1), a(2)], M)), only(M, meta_options(==(a), m:[a(x), b(y)], M))
%= [a(1),b(1),c(1)]
%= [a(m:x),b(y)]
%? error_of(option(_, [])), error_of(option(a(_), foo, d))
%= instantiation_error
%= type_error(list,foo)
