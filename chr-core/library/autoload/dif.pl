% dif/2: two terms never become identical.
:- module(dif, [dif/2]).

% The terms are identical once every equation of their unifier holds. Each equation is watched by its own variables,
% so that a binding revisits only those it takes part in:
%   watch(Left, Right, Retired, Constraint)   Retired is bound once the equation is decided or split up
%   constraint(Open, Equations, Shown)        Open counts the equations that do not hold, and is changed in place
dif(X, Y) :-
    X \== Y,
    (   var(X) -> constrain([X = Y])
    ;   var(Y) -> constrain([Y = X])
    ;   unifiable(X, Y, Equations) -> constrain(Equations)
    ;   true
    ).

constrain(Equations) :- length(Equations, Open), watch_all(Equations, constraint(Open, Equations, _)).

watch_all([], _).
watch_all([Left = Right|Equations], Constraint) :-
    Watch = watch(Left, Right, _, Constraint),
    attach(Left, Watch),
    attach(Right, Watch),
    watch_all(Equations, Constraint).

attach(Term, Watch) :-
    (   nonvar(Term) -> true
    ;   get_attr(Term, dif, Watches) -> put_attr(Term, dif, [Watch|Watches])
    ;   put_attr(Term, dif, [Watch])
    ).

attr_unify_hook(Watches, Value) :- revisit(Watches, Value).

revisit([], _).
revisit([Watch|Watches], Value) :-
    Watch = watch(Left, Right, Retired, Constraint),
    (   nonvar(Retired) -> true
    ;   Left == Right -> Retired = true, replace_equation(Constraint, [])
    ;   var(Left) -> attach(Value, Watch)
    ;   var(Right) -> attach(Value, Watch)
    ;   atomic(Left) -> true
    ;   Retired = true, ( unifiable(Left, Right, Equations) -> replace_equation(Constraint, Equations) ; true )
    ),
    revisit(Watches, Value).

replace_equation(Constraint, Equations) :-
    Constraint = constraint(Open, _, _),
    length(Equations, Added),
    StillOpen is Open - 1 + Added,
    StillOpen > 0,
    setarg(1, Constraint, StillOpen),
    watch_all(Equations, Constraint).

attribute_goals(Variable, Goals, Tail) :-
    get_attr(Variable, dif, Watches),
    reverse(Watches, InOrder),
    foldl(residual, InOrder, Goals, Tail).

residual(watch(_, _, _, constraint(_, Equations, Shown)), Goals, Tail) :-
    (   var(Shown), still_open(Equations, Open)
    ->  Shown = true,
        as_goal(Open, Goal),
        Goals = [Goal|Tail]
    ;   Goals = Tail
    ).

% Fails if the equations can no longer all hold.
still_open([Left = Right], Open) :- ( var(Left) ; var(Right) ), !, Open = [Left = Right].
still_open(Equations, Open) :- sides(Equations, Lefts, Rights), unifiable(Lefts, Rights, Open).

as_goal([Left = Right], Goal) :- !, Goal = dif(Left, Right).
as_goal(Equations, dif(Left, Right)) :- sides(Equations, Lefts, Rights), Left =.. [f|Lefts], Right =.. [f|Rights].

% unifiable/3 lists the last equation first.
sides(Equations, Lefts, Rights) :- reverse(Equations, InOrder), maplist(equation, InOrder, Lefts, Rights).

equation(Left = Right, Left, Right).
