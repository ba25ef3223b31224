% freeze/2: a goal that waits for a variable to be bound.
:- module(freeze, [freeze/2]).

:- meta_predicate freeze(?, 0).

freeze(Variable, Goal) :-
    (   nonvar(Variable) -> call(Goal)
    ;   get_attr(Variable, freeze, Earlier) -> put_attr(Variable, freeze, '$and'(Earlier, Goal))
    ;   put_attr(Variable, freeze, Goal)
    ).

attr_unify_hook(Goals, Value) :-
    (   nonvar(Value) -> thaw(Goals)
    ;   get_attr(Value, freeze, Earlier) -> put_attr(Value, freeze, '$and'(Earlier, Goals))
    ;   put_attr(Value, freeze, Goals)
    ).

thaw('$and'(Earlier, Later)) :- thaw(Earlier), thaw(Later).
thaw(Module:Goal) :- call(Module:Goal).

attribute_goals(Variable, Goals, Tail) :- get_attr(Variable, freeze, Frozen), residuals(Frozen, Variable, Goals, Tail).

residuals('$and'(Earlier, Later), Variable, Goals, Tail) :-
    residuals(Earlier, Variable, Goals, Middle),
    residuals(Later, Variable, Middle, Tail).
residuals(Module:Goal, Variable, [freeze(Variable, Module:Goal)|Tail], Tail).
