% Names from DEC-10 Prolog. There is no debugger, so its switches do nothing.
:- module(edinburgh, [debug/0, display/1, display/2, fileerrors/2, nodebug/0, reconsult/1, unknown/2]).

:- meta_predicate reconsult(:).

display(Term) :- current_output(Stream), display(Stream, Term).
display(Stream, Term) :- write_term(Stream, Term, [ignore_ops(true), quoted(true)]).

reconsult(Files) :- consult(Files).

unknown(Old, New) :-
    current_prolog_flag(unknown, Flag),
    ( Flag == error -> Old = trace ; Old = Flag ),
    ( New == trace -> set_prolog_flag(unknown, error) ; set_prolog_flag(unknown, New) ).

fileerrors(true, _).
debug.
nodebug.
