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

% A copy of a constrained variable has a list of IsCalled-Constraint, which it shares with the others that were copied.
attr_unify_hook(Pending, _) :- maplist(call_once, Pending).

call_once(IsCalled-Constraint) :- ( IsCalled == true -> true ; IsCalled = true, call(Constraint) ).

attribute_goals(Var) --> { get_attr(Var, chr_store, Pending) }, uncalled(Pending).

uncalled([]) --> [].
uncalled([IsCalled-Constraint|Pending]) -->
    (   { IsCalled == true } -> []
    ;   { IsCalled = true, ( Constraint = user:Goal -> true ; Goal = Constraint ) }, [Goal]
    ),
    uncalled(Pending).
