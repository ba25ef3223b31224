% The recorded database, and clause references. A record is a clause, so erase/1 serves for both.
:- module('$records', [
    recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3, current_key/1, instance/2, nth_clause/3
]).

:- meta_predicate nth_clause(:, ?, ?).
:- dynamic record/2, known_key/1.

recorda(Key, Term) :- new_key(Key, General), asserta(record(General, Term)).
recordz(Key, Term) :- new_key(Key, General), assertz(record(General, Term)).

recorda(Key, Term, Reference) :- new_key(Key, General), asserta(record(General, Term), Reference).
recordz(Key, Term, Reference) :- new_key(Key, General), assertz(record(General, Term), Reference).

recorded(Key, Term) :- old_key(Key, General), record(General, Term).

recorded(Key, Term, Reference) :-
    (   var(Reference)
    ->  old_key(Key, General),
        clause(record(General, Term), true, Reference)
    ;   clause(record(Key, Term), true, Reference)
    ).

current_key(Key) :- known_key(Key), \+ \+ record(Key, _).

instance(Reference, Term) :-
    clause(user:Head, Body, Reference),
    ( Head = '$records':record(_, Recorded) -> Term = Recorded ; Term = (Head :- Body) ).

nth_clause(Qualified, Number, Reference) :-
    ( var(Reference) -> Head = Qualified ; clause(user:Found, _, Reference), Head = user:Found ),
    strip_module(Head, Module, Plain),
    functor(Plain, Name, Arity),
    functor(General, Name, Arity),
    findall(Each, clause(Module:General, _, Each), References),
    ( var(Reference) -> true ; strip_module(Qualified, _, General) ),
    nth1(Number, References, Reference).

new_key(Key, General) :-
    general(Key, General),
    ( known_key(General) -> true ; assertz(known_key(General)) ).

old_key(Key, General) :- ( var(Key) -> known_key(Key), General = Key ; general(Key, General) ).

% Of a compound, only the name and arity count.
general(Key, _) :- var(Key), !, throw(error(instantiation_error, _)).
general(Key, General) :-
    compound(Key),
    !,
    compound_name_arity(Key, Name, Arity),
    compound_name_arity(General, Name, Arity).
general(Key, Key) :- ( atom(Key) ; integer(Key) ; Key == [] ), !.
general(Key, _) :- throw(error(type_error(key, Key), _)).
