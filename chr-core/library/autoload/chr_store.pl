% Looking at the CHR store.
:- module(chr_store, [find_chr_constraint/1, current_chr_constraint/1, chr_show_store/1]).
:- meta_predicate current_chr_constraint(:).

find_chr_constraint(Constraint) :- '$chr_constraint'(_, Constraint).

current_chr_constraint(Qualified) :-
    (   Qualified = _:(Module:Constraint) -> true
    ;   Qualified = Module:Constraint
    ),
    '$chr_constraint'(Module, Constraint).

chr_show_store(Module) :- forall('$chr_constraint'(Module, Constraint), (print(Constraint), nl)).
