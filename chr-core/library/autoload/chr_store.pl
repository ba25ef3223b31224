% Looking at the CHR store.
:- module(chr_store, [find_chr_constraint/1, current_chr_constraint/1, chr_show_store/1]).
:- meta_predicate current_chr_constraint(:).

find_chr_constraint(Constraint) :- stored(_, Constraint).

current_chr_constraint(Qualified) :-
    (   Qualified = _:(Module:Constraint) -> true
    ;   Qualified = Module:Constraint
    ),
    stored(Module, Constraint).

chr_show_store(Module) :- forall(stored(Module, Constraint), (print(Constraint), nl)).

stored(Module, Constraint) :-
    '$chr_constraints'(Module, Constraint, [First|Rest]),
    one_of(Rest, First, Module:Constraint).

one_of(_, Item, Item).
one_of([Next|Rest], _, Item) :- one_of(Rest, Next, Item).
