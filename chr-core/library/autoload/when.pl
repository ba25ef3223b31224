% when/2: a goal that waits for a condition on its variables.
:- module(when, [when/2]).

:- meta_predicate when(+, 0).

when(Condition, Goal) :-
    ( prepare(Condition, Prepared) -> await(Prepared, Goal) ; domain_error(when_condition, Condition) ).

% ground/2 keeps the parts of its term that are still to be looked at, so that no part is searched twice.
prepare(Condition, _) :- var(Condition), !, instantiation_error(Condition).
prepare(nonvar(X), nonvar(X)).
prepare(ground(X), ground(X, [X])).
prepare(?=(X, Y), ?=(X, Y)).
prepare((A, B), (First, Second)) :- prepare(A, First), prepare(B, Second).
prepare((A ; B), Prepared) :-
    prepare(A, First),
    ( remainder(First, true, _, []) -> Prepared = First ; prepare(B, Second), Prepared = (First ; Second) ).

await(Condition, Goal) :-
    remainder(Condition, Rest, Triggers, []),
    ( Rest == true -> call(Goal) ; attach_all(Triggers, waiting(_Woken, Rest, Goal)) ).

% Rest is `true`, or what is left of the condition, which cannot come true until one of Triggers is bound.
remainder(nonvar(X), Rest, Triggers, Tail) :-
    ( var(X) -> Rest = nonvar(X), Triggers = [X|Tail] ; Rest = true, Triggers = Tail ).
remainder(ground(X, Parts), Rest, Triggers, Tail) :-
    (   first_variable(Parts, Variable, Others)
    ->  Rest = ground(X, [Variable|Others]), Triggers = [Variable|Tail]
    ;   Rest = true, Triggers = Tail
    ).
remainder(?=(X, Y), Rest, Triggers, Tail) :-
    (   unifiable(X, Y, Equations), Equations \== []
    ->  Rest = ?=(X, Y), term_variables(Equations, Triggers, Tail)
    ;   Rest = true, Triggers = Tail
    ).
remainder((A, B), Rest, Triggers, Tail) :-
    remainder(A, RestOfA, Triggers, Middle),
    ( RestOfA == true -> remainder(B, Rest, Middle, Tail) ; Rest = (RestOfA, B), Middle = Tail ).
remainder((A ; B), Rest, Triggers, Tail) :-
    remainder(A, RestOfA, Either, Middle),
    remainder(B, RestOfB, Middle, End),
    (   RestOfA \== true, RestOfB \== true
    ->  Rest = (RestOfA ; RestOfB), Triggers = Either, End = Tail
    ;   Rest = true, Triggers = Tail
    ).

first_variable([Part|Parts], Variable, Others) :-
    (   var(Part) -> Variable = Part, Others = Parts
    ;   term_variables(Part, Pending, Parts), first_variable(Pending, Variable, Others)
    ).

attach_all([], _).
attach_all([Variable|Variables], Waiting) :-
    ( get_attr(Variable, when, Earlier) -> true ; Earlier = [] ),
    put_attr(Variable, when, [Waiting|Earlier]),
    attach_all(Variables, Waiting).

% When two variables are aliased, the goals of the one that was bound go ahead of the other's.
attr_unify_hook(Own, Value) :-
    (   var(Value), get_attr(Value, when, Others)
    ->  del_attr(Value, when),
        wake_all(Own),
        wake_all(Others)
    ;   wake_all(Own)
    ).

% The list has the newest first.
wake_all([]).
wake_all([waiting(Woken, Condition, Goal)|Earlier]) :-
    wake_all(Earlier),
    ( var(Woken) -> Woken = true, await(Condition, Goal) ; true ).

attribute_goals(Variable, Goals, Tail) :-
    get_attr(Variable, when, Waiting),
    reverse(Waiting, InOrder),
    foldl(residual, InOrder, Goals, Tail).

residual(waiting(Woken, Prepared, Goal), Goals, Tail) :-
    (   var(Woken)
    ->  Woken = shown,
        as_written(Prepared, Condition),
        Goals = [when(Condition, Goal)|Tail]
    ;   Goals = Tail
    ).

as_written(nonvar(X), nonvar(X)).
as_written(ground(X, _), ground(X)).
as_written(?=(X, Y), ?=(X, Y)).
as_written((A, B), (First, Second)) :- as_written(A, First), as_written(B, Second).
as_written((A ; B), (First ; Second)) :- as_written(A, First), as_written(B, Second).
