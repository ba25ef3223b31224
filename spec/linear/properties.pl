% Both solvers against the oracle, on seeded random problems.
:- use_module(library(clpq), []).
:- use_module(library(clpr), []).
:- include('oracle.inc').

% Makes random changes to a store, and calls Check(Solver, Variables, Rows) after each. The solver must refuse just the
% changes that the oracle does. Some changes are explored and then undone.
walk(Solver, Check) :- random_between(2, 4, Count), length(Variables, Count), walk(7, Solver, Check, Variables, []).

walk(0, _, _, _, _) :- !.
walk(Steps, Solver, Check, Variables, Rows) :-
    Left is Steps - 1,
    ( maybe(0.15) -> \+ \+ walk(2, Solver, Check, Variables, Rows) ; true ),
    ( maybe(0.1) -> copy_term(Variables, Current) ; Current = Variables ),
    random_change(Solver, Current, Added, Goal),
    append(Added, Rows, More),
    (   satisfiable(More)
    ->  once(Goal), \+ \+ call(Check, Solver, Current, More), walk(Left, Solver, Check, Current, More)
    ;   \+ Goal, walk(Left, Solver, Check, Current, Rows)
    ).

random_change(Solver, Variables, Rows, Goal) :-
    length(Variables, Count),
    random_between(1, 10, Kind),
    (   Kind =< 8
    ->  random_row(Count, Row), constraint(Variables, Row, Constraint), Rows = [Row], Goal = Solver:{Constraint}
    ;   Size is Kind - 8, length(Rows, Size),
        maplist(random_binding(Variables), Rows, Lefts, Rights),
        Goal = unify(Solver, Lefts, Rights)
    ).

random_binding(Variables, row(As, =, B), X, Y) :-
    length(Variables, Count), random_between(1, Count, I), nth1(I, Variables, X), unit(Count, I, Own),
    (   maybe
    ->  random_between(-1, 2, B), Y = B, As = Own
    ;   random_between(1, Count, J), nth1(J, Variables, Y), unit(Count, J, Other),
        B = 0, maplist(plus, As, Other, Own)
    ).

% Several variables are bound at once. Floats that are only nearly equal do not unify.
unify(clpq, Lefts, Rights) :- Lefts = Rights.
unify(clpr, Lefts, Rights) :- maplist(unify_real, Lefts, Rights).
unify_real(X, Y) :- ( nonvar(X), nonvar(Y) -> clpr:{X = Y} ; X = Y ).

% A variable is bound just when it has one value left.
bindings(Solver, Variables, Rows) :-
    length(Variables, Count),
    forall(( nth1(I, Variables, X), unit(Count, I, As) ),
           (   nonvar(X) -> \+ beyond(Rows, As, <, X), \+ beyond(Rows, As, >, X)
           ;   Solver:inf(X, Least) -> beyond(Rows, As, >, Least)
           ;   true
           )).

% Whether the sum can pass Value. A float has a margin, which is far less than any gap in these problems.
beyond(Rows, As, Relation, Value) :-
    (   rational(Value) -> Limit = Value
    ;   Relation == (<) -> Limit is round(Value * 10^7 - 10) rdiv 10^7
    ;   Limit is round(Value * 10^7 + 10) rdiv 10^7
    ),
    satisfiable([row(As, Relation, Limit)|Rows]).

%? trials(400, walk(clpq, bindings)), trials(200, walk(clpr, bindings))
%= ok
%= ok

entailment(Solver, Variables, Rows) :-
    length(Variables, Count),
    random_row(Count, Fresh), random_member(row(As, _, B), Rows), random_row(Count, row(_, Relation, _)),
    forall(( member(Row, [Fresh, row(As, Relation, B)]), constraint(Variables, Row, Constraint) ),
           agree(Solver:entailed(Constraint), implies(Rows, Row))),
    % A bare variable against a number takes the fast path.
    random_between(1, Count, I), nth1(I, Variables, X), unit(Count, I, Own), Bound =.. [Relation, X, B],
    agree(Solver:entailed(Bound), implies(Rows, row(Own, Relation, B))).

%? trials(400, walk(clpq, entailment)), trials(200, walk(clpr, entailment))
%= ok
%= ok

optimum(Solver, Variables, Rows) :-
    length(Variables, Count), random_coefficients(Count, As), sum(As, Variables, Sum),
    (   Solver:sup(Sum, Most, Variables, Vertex)
    ->  \+ beyond(Rows, As, >, Most), Near is Most - 1r10000, beyond(Rows, As, >, Near),
        sum(As, Vertex, AtVertex), Solver:{AtVertex = Most}
    ;   beyond(Rows, As, >, 1000000)
    ).

%? trials(400, walk(clpq, optimum)), trials(200, walk(clpr, optimum))
%= ok
%= ok

% The projection allows just the points, and the further constraints, that the whole problem does.
projection(Solver, Variables, Rows) :-
    length(Variables, Count), random_between(1, Count, Shown),
    length(Targets, Shown), append(Targets, Hidden, Variables),
    copy_term(Targets, Copies, Goals),
    findall(0, member(_, Hidden), Zeroes),
    forall(( between(1, 4, _), random_probe(Shown, Probe) ),
           (   maplist(widened(Zeroes), Probe, Wide), append(Wide, Rows, Both),
               maplist(constraint(Copies), Probe, Constraints),
               agree(( maplist(Solver:call, Goals), maplist(post(Solver), Constraints) ), satisfiable(Both))
           )),
    \+ ( select({Goal}, Goals, Others), maplist(Solver:call, Others), Solver:entailed(Goal) ).

random_probe(Count, Rows) :-
    (   maybe
    ->  findall(row(As, =, B), ( between(1, Count, I), unit(Count, I, As), random_between(-1, 2, B) ), Rows)
    ;   length(Rows, 2), maplist(random_row(Count), Rows)
    ).

widened(Zeroes, row(As, Relation, B), row(Wide, Relation, B)) :- append(As, Zeroes, Wide).
post(Solver, Constraint) :- Solver:{Constraint}.

%? trials(250, walk(clpq, projection)), trials(100, walk(clpr, projection))
%= ok
%= ok

% Where the bounds on a hidden variable meet, a disequality on it can leave a hole in the projection.
pinched :-
    Variables = [X, Y, _], maplist(random_on_last, [=<, >=, =\=], Rows),
    maplist(constraint(Variables), Rows, Constraints),
    findall([A, B], ( small(A), small(B), satisfiable([row([1, 0, 0], =, A), row([0, 1, 0], =, B)|Rows]) ), Expected),
    findall(Copies, ( maplist(post(clpq), Constraints), projected([X, Y], Copies), maplist(label, Copies) ), Expected).

random_on_last(Relation, row([A, B, 1], Relation, C)) :- random_coefficients(3, [A, B, C]).
projected(Variables, Copies) :- copy_term(Variables, Copies, Goals), maplist(clpq:call, Goals).

%? trials(100, pinched)
%= ok

% A copy, once unified with its original, changes nothing.
rejoined(Solver, Variables, Rows) :-
    copy_term(Variables, Copies), unify(Solver, Variables, Copies), entailment(Solver, Variables, Rows).

%? trials(200, walk(clpq, rejoined))
%= ok

% The rest are against enumeration.
small(X) :- between(-2, 2, X).
in_box(Solver, X) :- Solver:{X >= -2, X =< 2}.
is_true(Constraint) :- catch(( Constraint = (A = B) -> A =:= B ; Constraint ), error(evaluation_error(_), _), fail).

whole_optimum(Solver) :-
    length(Variables, 3), length(Rows, 3), maplist(random_row(3), Rows),
    maplist(constraint(Variables), Rows, Constraints),
    random_coefficients(3, As), sum(As, Variables, Sum),
    Solve = ( maplist(in_box(Solver), Variables), maplist(post(Solver), Constraints),
              Solver:bb_inf(Variables, Sum, Found, At) ),
    (   aggregate_all(min(Sum), ( maplist(small, Variables), maplist(is_true, Constraints) ), Least)
    ->  \+ \+ ( Solve, Solver:{Found = Least} ),
        findall(At, Solve, [Variables]), maplist(is_true, [Sum = Least|Constraints])
    ;   \+ Solve
    ).

%? trials(300, whole_optimum(clpq)), trials(300, whole_optimum(clpr))
%= ok
%= ok

random_expression(0, Variables, Leaf) :- !, random_member(Leaf, [-1, 0, 2|Variables]).
random_expression(Depth, Variables, Expression) :-
    Less is Depth - 1, random_between(0, Less, Other),
    random_expression(Less, Variables, A), random_expression(Other, Variables, B),
    random_member(Expression, [A + B, A - B, A * B, B * A, A / B, abs(A), min(A, B), max(A, B), A ^ 2, A ^ 3]).

random_non_linear(Variables, Constraint) :-
    random_expression(2, Variables, A), random_expression(1, Variables, B),
    random_member(Constraint, [A = B, A = 1, A =< B, A > B, A =\= B]).

% Delayed constraints, and their projection, have the same solutions as the tests that they stand for.
non_linear :-
    set_prolog_flag(prefer_rationals, true),
    Variables = [X, Y, Z], length(Constraints, 2), maplist(random_non_linear(Variables), Constraints),
    findall(Variables, ( maplist(small, Variables), maplist(is_true, Constraints) ), Expected),
    Post = maplist(post(clpq), Constraints),
    findall(Variables, ( Post, maplist(label, [Z, X, Y]) ), Direct), msort(Direct, Expected),
    findall(Copies, ( Post, projected(Variables, Copies), maplist(label, Copies) ), Expected).

label(X) :- small(Value), X = Value.

%? trials(500, non_linear)
%= ok
