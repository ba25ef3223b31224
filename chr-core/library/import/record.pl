% `:- record point(x:integer = 0, y).` defines predicates that make, read and update terms by the names of their fields.
:- module(record, [(record)/1, op(1150, fx, record)]).

:- meta_predicate record(:).

record(Qualified) :-
    strip_module(Qualified, Module, Declarations),
    must_be(compound, Declarations),
    comma_list(Declarations, List),
    forall(( member(Declaration, List), record_clause(Declaration, Clause) ), assertz(Module:Clause)).

record_clause(Declaration, Clause) :-
    Declaration =.. [Name|Specs],
    maplist(field, Specs, Fields),
    ( whole_clause(Name, Fields, Clause) ; field_clause(Name, Fields, Clause) ).

field(Spec, field(Name, Type, Default)) :-
    must_be(nonvar, Spec),
    ( Spec = (Typed = Default) -> true ; Typed = Spec ),
    ( Typed = Name:Type -> true ; Name = Typed, Type = any ),
    must_be(atom, Name).

whole_clause(Name, Fields, Clause) :-
    maplist(arg(3), Fields, Defaults),
    Default =.. [Name|Defaults],
    same_functor(Default, Term),
    Term =.. [_|Values],
    foldl(type_test, Fields, Values, true, Tests),
    atomic_list_concat([set_, Name, '_field'], Setter),
    goal([set_, Name, '_fields'], [List, Old, New], SetAll),
    goal([set_, Name, '_fields'], [List, Default, New], SetFromDefault),
    (   goal([default_, Name], [Default], Clause)
    ;   goal([is_, Name], [Candidate], Head), Clause = (Head :- nonvar(Candidate), Candidate = Term, Tests)
    ;   goal([make_, Name], [List, New], Head), Clause = (Head :- SetFromDefault)
    ;   Clause = (SetAll :- foldl(Setter, List, Old, New))
    ).

type_test(field(_, Type, _), Value, Tests, (Tests, ( var(Value) -> true ; is_of_type(Type, Value) ))).

field_clause(Name, Fields, Clause) :-
    nth1(Position, Fields, field(Field, Type, _)),
    same_length(Fields, Values),
    nth1(Position, Values, Value, Others),
    nth1(Position, NewValues, New, Others),
    Term =.. [Name|Values],
    NewTerm =.. [Name|NewValues],
    Setting =.. [Field, New],
    Check = must_be(Type, New),
    Setter = [set_, Field, '_of_', Name],
    (   goal([Name, '_', Field], [Term, Value], Clause)
    ;   goal([Name, '_data'], [Field, Term, Value], Clause)
    ;   goal(Setter, [New, Term, NewTerm], Head), Clause = (Head :- Check)
    ;   goal([set_, Name, '_field'], [Setting, Term, NewTerm], Head), Clause = (Head :- Check)
    ;   goal(Setter, [New, Record], Head), Clause = (Head :- Check, setarg(Position, Record, New))
    ;   goal([nb_|Setter], [New, Record], Head), Clause = (Head :- Check, nb_setarg(Position, Record, New))
    ).

goal(Parts, Arguments, Goal) :- atomic_list_concat(Parts, Name), Goal =.. [Name|Arguments].
