% Constraints over finite lattices that the program declares. docs/lattice.md describes them.
:- module(clplat, [
    lattice/2, lattice_operation/3, lattice_elements/2,
    lat_leq/3, lat_eq/3, lat_bounds/4, lat_entailed/1, lat_label/2
]).

:- meta_predicate lattice_operation(+, +, :).

lattice(Lattice, Order) :- '$lattice'(Lattice, Order).

lattice_operation(Lattice, Indicator, Definition) :-
    strip_module(Definition, Module, Plain),
    (   ( Plain == [] ; Plain = [_|_] )
    ->  '$lattice_operation_table'(Lattice, Indicator, Plain)
    ;   '$lattice_operation_predicate'(Lattice, Indicator, Module:Plain)
    ).

lattice_elements(Lattice, Elements) :- '$lat_candidates'(Lattice, _, Elements).

lat_leq(Lattice, Lower, Upper) :- '$lat_leq'(Lattice, Lower, Upper).

lat_eq(Lattice, Left, Right) :- '$lat_eq'(Lattice, Left, Right).

lat_bounds(Lattice, Term, Low, High) :- '$lat_bounds'(Lattice, Term, Low, High).

lat_entailed(Constraint) :- strip_module(Constraint, _, Plain), '$lat_entailed'(Plain).

lat_label(Lattice, Terms) :- must_be(list, Terms), maplist(label(Lattice), Terms).

label(Lattice, Term) :- '$lat_candidates'(Lattice, Term, Elements), member(Term, Elements).
