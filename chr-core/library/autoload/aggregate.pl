% Counts, sums, extremes and collections over the solutions of a goal.
:- module(aggregate, [aggregate/3, aggregate/4, aggregate_all/3, aggregate_all/4, foreach/2, free_variables/4]).

:- meta_predicate
    aggregate(?, ^, -), aggregate(?, ?, ^, -), aggregate_all(?, 0, -), aggregate_all(?, ?, 0, -), foreach(0, 0).

% The numeric cases keep a running result that survives backtracking, and so take constant space.
aggregate_all(Spec, _, _) :- var(Spec), !, instantiation_error(Spec).
aggregate_all(count, Goal, Count) :- !, '$open_bag', \+ ( Goal, '$tally' ), '$close_tally'(Count).
aggregate_all(sum(X), Goal, Sum) :- !,
    Running = sum(0),
    forall(Goal, ( Running = sum(Old), New is Old + X, nb_setarg(1, Running, New) )),
    Running = sum(Sum).
aggregate_all(max(X), Goal, Max) :- !, running_extreme(max, X, Goal, Max).
aggregate_all(min(X), Goal, Min) :- !, running_extreme(min, X, Goal, Min).
aggregate_all(max(X, Witness), Goal, Max) :- !, running_best(max, X, Witness, Goal, Max).
aggregate_all(min(X, Witness), Goal, Min) :- !, running_best(min, X, Witness, Goal, Min).
aggregate_all(Spec, Goal, Result) :-
    plan(Spec, Template, Plan),
    unquantified(Goal, Plain),
    findall(Template, Plain, Rows),
    summarise(Plan, Rows, Result).

running_extreme(Direction, X, Goal, Extreme) :-
    Running = extreme(none),
    forall(Goal, ( Running = extreme(Old), further(Direction, Old, X, New), nb_setarg(1, Running, New) )),
    Running = extreme(Found),
    Found \== none,
    Extreme = Found.

further(_, Old, X, New) :- Old == none, !, New is X.
further(max, Old, X, New) :- New is max(Old, X).
further(min, Old, X, New) :- New is min(Old, X).

running_best(Direction, X, Witness, Goal, Result) :-
    Running = best(none),
    forall(Goal, keep_if_better(Direction, X, Witness, Running)),
    Running = best(Value-Best),
    Result =.. [Direction, Value, Best].

keep_if_better(Direction, X, Witness, Running) :-
    ( number(X) -> true ; must_be(number, X) ),
    ( Running = best(Old-_), \+ beats(Direction, X, Old) -> true ; nb_setarg(1, Running, X-Witness) ).

beats(max, X, Y) :- X > Y.
beats(min, X, Y) :- X < Y.

aggregate_all(Spec, Discriminator, Goal, Result) :-
    plan(Spec, Template, Plan),
    unquantified(Goal, Plain),
    findall(Discriminator-Template, Plain, Found),
    sort(Found, Distinct),
    summarise_values(Plan, Distinct, Result).

aggregate(Spec, Goal, Result) :-
    plan(Spec, Template, Plan),
    bagof(Template, Goal, Rows),
    summarise(Plan, Rows, Result).

aggregate(Spec, Discriminator, Goal, Result) :-
    plan(Spec, Template, Plan),
    setof(Discriminator-Template, Goal, Distinct),
    summarise_values(Plan, Distinct, Result).

unquantified(Goal, Plain) :-
    (   var(Goal) -> Plain = Goal
    ;   Goal = _^Inner -> unquantified(Inner, Plain)
    ;   Goal = Module:Inner -> Plain = Module:Rest, unquantified(Inner, Rest)
    ;   Plain = Goal
    ).

% Template is what to collect from each solution, and Plan is what to make of the collection.
plan(Spec, Template, Plan) :-
    (   compound(Spec), \+ operation(Spec, _, _)
    ->  Spec =.. [Name|Specs],
        maplist(simple_plan, Specs, Template, Plans),
        Plan = columns(Name, Plans)
    ;   simple_plan(Spec, Template, Plan)
    ).

simple_plan(Spec, Template, Plan) :-
    (   var(Spec) -> instantiation_error(Spec)
    ;   operation(Spec, Template, Plan) -> true
    ;   callable(Spec) -> domain_error(aggregate_template, Spec)
    ;   type_error(aggregate_template, Spec)
    ).

operation(count, 1, sum).
operation(sum(X), X, sum).
operation(bag(X), X, bag).
operation(set(X), X, set).
operation(max(X), X, extreme(max)).
operation(min(X), X, extreme(min)).
operation(max(X, Witness), X-Witness, best(max)).
operation(min(X, Witness), X-Witness, best(min)).

summarise_values(Plan, Pairs, Result) :- pairs_values(Pairs, Rows), summarise(Plan, Rows, Result).

summarise(sum, Rows, Sum) :- sum_list(Rows, Sum).
summarise(bag, Rows, Rows).
summarise(set, Rows, Set) :- sort(Rows, Set).
summarise(extreme(Direction), Rows, Extreme) :- running_extreme(Direction, X, member(X, Rows), Extreme).
summarise(best(Direction), [First|Rows], Result) :-
    foldl(better(Direction), Rows, First, X-Witness),
    Value is X,
    Result =.. [Direction, Value, Witness].
summarise(columns(Name, Plans), Rows, Result) :-
    summarise_columns(Plans, Rows, Results),
    Result =.. [Name|Results].

better(Direction, X-Witness, Old-OldWitness, Best) :-
    ( beats(Direction, X, Old) -> Best = X-Witness ; Best = Old-OldWitness ).

summarise_columns([], _, []).
summarise_columns([Plan|Plans], Rows, [Result|Results]) :-
    maplist(first_and_rest, Rows, Column, Rests),
    summarise(Plan, Column, Result),
    summarise_columns(Plans, Rests, Results).

first_and_rest([First|Rest], First, Rest).

% The instances of Goal share the variables that Generator does not have.
foreach(Generator, Goal) :-
    term_variables(Generator, Generated),
    variables_outside(Goal, Generated, Shared),
    findall(Generated, Generator, Rows),
    copy_term_nat(instance(Generated, Shared, Goal), Pattern),
    call_instances(Rows, Shared, Pattern).

call_instances([], _, _).
call_instances([Row|Rows], Shared, Pattern) :-
    copy_term(Pattern, instance(Row, Shared, Goal)),
    call(Goal),
    call_instances(Rows, Shared, Pattern).

variables_outside(Term, Known, Others) :-
    term_variables(Known, Before),
    term_variables(Before-Term, All),
    append(Before, Others, All).

% Free is Known and then the other variables of Goal, but for those in Bound and those that a quantifier hides.
free_variables(Goal, Bound, Known, Free) :-
    unhidden(Bound, Goal, Found, []),
    term_variables(Known-Found, Free).

unhidden(Bound, Goal, Found, Tail) :-
    (   var(Goal) -> variables_outside(Goal, Bound, New), append(New, Tail, Found)
    ;   quantifier(Goal, Hidden, Inner) -> unhidden(Hidden-Bound, Inner, Found, Tail)
    ;   compound(Goal) -> Goal =.. [_|Arguments], foldl(unhidden(Bound), Arguments, Found, Tail)
    ;   Found = Tail
    ).

quantifier(\+ _, [], true).
quantifier(not(_), [], true).
quantifier(Hidden^Goal, Hidden, Goal).
quantifier(setof(Hidden, Goal, Set), Hidden, Goal-Set).
quantifier(bagof(Hidden, Goal, Bag), Hidden, Goal-Bag).
