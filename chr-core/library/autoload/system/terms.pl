% The less common ways to inspect and copy terms.
:- module('$terms', [
    copy_term/4, copy_term_nat/4, functor/4, is_dict/1, is_dict/2, is_most_general_term/1, term_hash/4, var_number/2
]).

% Only the variables of Renamed are renamed.
copy_term(Renamed, Term, Fresh, Copy) :- partial_copy(copy_term, Renamed, Term, Fresh, Copy).
copy_term_nat(Renamed, Term, Fresh, Copy) :- partial_copy(copy_term_nat, Renamed, Term, Fresh, Copy).

partial_copy(Copier, Renamed, Term, Fresh, Copy) :-
    term_variables(Renamed, Own),
    term_variables(Own-Term, All),
    append(Own, Shared, All),
    call(Copier, Shared-Renamed-Term, SharedCopies-Fresh0-Copy0),
    maplist(del_attrs, SharedCopies),
    SharedCopies-Fresh0-Copy0 = Shared-Fresh-Copy.

functor(Term, Name, Arity, Type) :-
    (   compound(Term) -> compound_name_arity(Term, Name, Arity), Type = compound
    ;   nonvar(Term) -> functor(Term, Name, Arity), has_atomic_type(Term, Type)
    ;   Type == compound -> compound_name_arity(Term, Name, Arity)
    ;   Arity == 0, var(Type) -> instantiation_error(Type)
    ;   functor(Term, Name, Arity), functor(Term, _, _, Type)
    ).

has_atomic_type(Term, Type) :-
    ( atom(Term) -> memberchk(Type, [atom, atomic, callable]) ; Type = atomic ).

is_most_general_term(Term) :-
    (   is_list(Term) -> Parts = Term
    ;   compound(Term) -> compound_name_arguments(Term, _, Parts)
    ;   atom(Term), Parts = []
    ),
    term_variables(Parts, Variables),
    Variables == Parts,
    term_attvars(Variables, []).

term_hash(Term, Depth, Range, Hash) :-
    must_be(nonneg, Depth),
    must_be(positive_integer, Range),
    truncated(Depth, Term, Top),
    term_hash(Top, Whole),
    ( var(Whole) -> true ; Hash is Whole mod Range ).

truncated(0, _, []) :- !.
truncated(Depth, Term, Top) :-
    (   compound(Term)
    ->  Below is Depth - 1,
        mapargs(truncated(Below), Term, Top)
    ;   Top = Term
    ).

var_number(Term, Number) :- nonvar(Term), Term = '$VAR'(Number).

% There are no dicts, but code that is ready for them asks.
is_dict(_) :- fail.
is_dict(_, _) :- fail.
