% Definite clause grammars.
:- module('$grammars', [dcg_translate_rule/2, dcg_translate_rule/4, phrase/2, phrase/3, call_dcg/3, '$append'/3]).

:- meta_predicate phrase(//, ?), phrase(//, ?, ?), call_dcg(//, ?, ?).

phrase(Body, List) :- phrase(Body, List, []).

phrase(Body, List, Rest) :-
    starts_as_list(List),
    starts_as_list(Rest),
    call_dcg(Body, List, Rest).

starts_as_list(List) :- var(List), !.
starts_as_list([]) :- !.
starts_as_list([_|_]) :- !.
starts_as_list(Other) :- throw(error(type_error(list, Other), _)).

call_dcg(Qualified, State0, State) :-
    strip_module(Qualified, Module, Body),
    (   var(Body)
    ->  throw(error(instantiation_error, _))
    ;   is_construct(Body)
    ->  finite(Body),
        body(Body, S0, S, Goal),
        S0 = State0,
        S = State,
        call(Module:Goal)
    ;   call(Module:Body, State0, State)
    ).

% Whether Body is anything but a plain non-terminal.
is_construct(Body) :- string(Body), !.
is_construct([]).
is_construct([_|_]).
is_construct(!).
is_construct({}).
is_construct({_}).
is_construct(\+ _).
is_construct((_, _)).
is_construct((_ ; _)).
is_construct('|'(_, _)).
is_construct((_ -> _)).
is_construct((_ *-> _)).

finite(Body) :- ( acyclic_term(Body) -> true ; throw(error(representation_error(acyclic_term), _)) ).

dcg_translate_rule(Rule, _, Clause, _) :- dcg_translate_rule(Rule, Clause).

dcg_translate_rule((Left --> Body), (Head :- Goal)) :-
    finite(Left --> Body),
    (   nonvar(Left),
        Left = (NonTerminal, Pushback)
    ->  head(NonTerminal, S0, S, Head),
        body(Body, S0, S1, Parse),
        body(Pushback, S, S1, Restore),
        Goal = (Parse, Restore)
    ;   head(Left, S0, S, Head),
        body(Body, S0, S, Goal)
    ).

head(Head, _, _, _) :- var(Head), !, throw(error(instantiation_error, _)).
head(Module:Head, S0, S, Module:Goal) :- !, head(Head, S0, S, Goal).
head(Head, _, _, _) :- is_construct(Head), !, throw(error(permission_error(define, dcg_nonterminal, Head), _)).
head(Head, S0, S, Goal) :- non_terminal(Head, S0, S, Goal).

body(Body, S0, S, phrase(Body, S0, S)) :- var(Body), !.
body(Module:Body, S0, S, Module:Goal) :- !, body(Body, S0, S, Goal).
body((A, B), S0, S, (First, Second)) :- !, body(A, S0, S1, First), body(B, S1, S, Second).
body((A ; B), S0, S, (Left ; Right)) :- !, body(A, S0, S, Left), body(B, S0, S, Right).
body('|'(A, B), S0, S, Goal) :- !, body((A ; B), S0, S, Goal).
body((A -> B), S0, S, (If -> Then)) :- !, body(A, S0, S1, If), body(B, S1, S, Then).
body((A *-> B), S0, S, (If *-> Then)) :- !, body(A, S0, S1, If), body(B, S1, S, Then).
body(\+ A, S0, S, (\+ Goal, S = S0)) :- !, body(A, S0, _, Goal).
body(!, S0, S, (!, S = S0)) :- !.
body({}, S0, S, S0 = S) :- !.
body({Goal}, S0, S, (Goal, S = S0)) :- !.
body([], S0, S, S0 = S) :- !.
body([Item|Items], S0, S, Goal) :- !, terminals([Item|Items], S0, S, Goal).
body(String, S0, S, Goal) :- string(String), !, string_codes(String, Codes), terminals(Codes, S0, S, Goal).
body(NonTerminal, S0, S, Goal) :- non_terminal(NonTerminal, S0, S, Goal).

terminals(List, S0, S, Goal) :-
    '$skip_list'(_, List, Tail),
    (   Tail == []
    ->  '$append'(List, S, Open),
        Goal = (S0 = Open)
    ;   var(Tail)
    ->  Goal = '$append'(List, S, S0)
    ;   throw(error(type_error(list_or_partial_list, List), _))
    ).

non_terminal(NonTerminal, S0, S, Goal) :-
    (   atom(NonTerminal)
    ->  Goal =.. [NonTerminal, S0, S]
    ;   compound(NonTerminal)
    ->  compound_name_arguments(NonTerminal, Name, Arguments),
        '$append'(Arguments, [S0, S], Extended),
        Goal =.. [Name|Extended]
    ;   throw(error(type_error(callable, NonTerminal), _))
    ).

'$append'([], List, List).
'$append'([Item|Items], List, [Item|Rest]) :- '$append'(Items, List, Rest).
