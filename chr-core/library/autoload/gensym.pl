% Fresh atoms, made by numbering a base.
:- module(gensym, [gensym/2, reset_gensym/0, reset_gensym/1]).

:- dynamic counter/1.

gensym(Base, Atom) :-
    counter_of(Base, Counter),
    flag(Counter, Last, Last + 1),
    ( Last =:= 0, \+ counter(Counter) -> assertz(counter(Counter)) ; true ),
    Number is Last + 1,
    atom_concat(Base, Number, Atom).

reset_gensym :- forall(retract(counter(Counter)), flag(Counter, _, 0)).

reset_gensym(Base) :- counter_of(Base, Counter), flag(Counter, _, 0).

counter_of(Base, Counter) :-
    ( atom(Base) -> true ; must_be(atomic, Base) ),
    atom_concat('$gensym ', Base, Counter).
