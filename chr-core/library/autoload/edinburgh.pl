% Writing with no operators. The rest of the Edinburgh input and output is built in.
:- module(edinburgh, [display/1, display/2]).

display(Term) :- display(current_output, Term).
display(Stream, Term) :- write_term(Stream, Term, [quoted(true), ignore_ops(true)]).
