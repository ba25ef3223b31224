% What a projection rule asks of a term.
:- module(projection, [is_local/2]).

% is_local(Term, Vars): Term has a variable that is not one of Vars. It tests identity, where member/2 would unify.
is_local(Term, Vars) :-
    term_variables(Term, Own),
    member(Var, Own),
    \+ ( member(Other, Vars), Other == Var ),
    !.
