% Predicates that older programs use, and goals as data.
%portable
:- include('show.inc').
:- mode(rest(-, +, -)).
rest(Codes, Codes, []).

%? otherwise, on_exception(B, raise_exception(a), show(B)), only(X, sqrt(4, X)), simple(_), display(a + 'B'), nl
%= a
%= 2.0
%= +(a,'B')
%? is_digit(0'1), \+ is_alpha(0'1), only(C, to_upper(0'a, C)), only(C, to_lower(0'1, C)), all(W, is_digit(0'a, 16, W))
%= 65
%= 49
%= [10]
%? only(P, oset_power([a, b, c], P)), only(S, oset_dunion([[b], [a]], S)), only(S, oset_diff([a, b], [a], S))
%= [[],[a],[a,b],[a,b,c],[a,c],[b],[b,c],[c]]
%= [a,b]
%= [b]
%? only(L, comma_list((a, (b, c), d), L)), only(G, semicolon_list(G, [a, b])), only(G, mkconj((a, b), c, G))
%= [a,b,c,d]
%= a;b
%= a,b,c
%? only(H, pi_head(m:a//1, H)), only(G, most_general_goal(f(a), G)), error_of(pi_head(_, _))
%= m:a(A,B,C)
%= f(A)
%= instantiation_error
%? phrase_from_file(rest([First|_]), 'show.inc'), show(First), error_of(phrase_from_file(rest(_), missing))
%= 37
%= existence_error(source_sink,missing)
