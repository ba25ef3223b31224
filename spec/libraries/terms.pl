% Subterms, generalisation, numbered variables and old names.
%portable
:- include('show.inc').

%? all(S, sub_term(S, f(a, g(b)))), only(N, occurrences_of_var(X, f(X, _, X), N))
%= [f(a,g(b)),a,g(b),b]
%= 2
%? only(N, occurrences_of_term(a, f(a, _), N))
%= 2
%? contains_term(g(_), f(g(a))), free_of_var(_, f(_)), S = g(X, _), sub_term_shared_variables(S, f(S, X), Vs), Vs == [X]
%? only(T, mapargs(succ, f(1, 2), T)), only(T, mapsubterms([a, b]>>true, f(a, _, [a]), T))
%= f(2,3)
%= f(b,A,[b])
%? only(S, foldsubterms([X, A, B]>>(integer(X), B is A + X), f(1, g(2)), 0, S)), only(T, same_functor(f(a), T))
%= 3
%= f(A)
%? only(G, term_subsumer(f(a, a, g(c)), f(b, b, g(d)), G)), subsumes_chk(f(_), f(a)), variant(f(_), f(_))
%= f(A,A,g(B))
%? varnumbers(f('$VAR'(0), '$VAR'(1), '$VAR'(0)), T), T =@= f(A, _, A), only(M, max_var_number(f('$VAR'(3)), 0, M))
%= 3
%? only(T-B, varnumbers_names(f('$VAR'('Y'), '$VAR'('X')), T, B)), error_of(same_functor(_, _))
%= f(A,B)-['X'=B,'Y'=A]
%= instantiation_error
%? checklist(atom, [a]), only(S, sumlist([1, 2], S)), only(A, concat(a, b, A)), only(L, merge([a, c], [a, b], L))
%= 3
%= ab
%= [a,a,b,c]
