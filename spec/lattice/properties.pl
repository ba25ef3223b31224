% library(clplat), held to brute force.
:- include('lattices.inc').

% Each goal comes with another, which is tried and undone just before it.
system(Kind, system(Lattice, Vars, Goals, Detours)) :-
    random_lattice(Lattice), length(Vars, 4),
    several(1, 7, random_goal(Kind, Lattice, Vars), Goals),
    same_length(Goals, Detours), maplist(random_goal(Kind, Lattice, Vars), Detours).

posted(system(Lattice, Vars, Goals, Detours)) :-
    maplist(in_lattice(Lattice), Vars), maplist(after_detour, Detours, Goals).
after_detour(Detour, Goal) :- ( call(Detour), fail ; call(Goal) ).

models(system(Lattice, Vars, Goals, _), Template, Models) :-
    solutions(Template, satisfied(Lattice, Vars, Goals), Models).

has_right_solutions(System) :-
    System = system(Lattice, Vars, _, _), models(System, Vars, Models),
    solutions(Vars, ( posted(System), lat_label(Lattice, Vars) ), Models),
    solutions(Vars, ( findall(Vars, posted(System), [Copy]), lat_label(Lattice, Copy), Vars = Copy ), Models).
%? trials(300, system(order), has_right_solutions)
%? trials(300, system(operations), has_right_solutions)

fails_only_without_solutions(System) :- ( models(System, _, []) -> \+ posted(System) ; posted(System) ).
%? trials(500, system(order), fails_only_without_solutions)

binds_and_aliases_all_it_can(System) :-
    System = system(_, Vars, _, _), models(System, Vars, Models),
    (   Models = [First|Others]
    ->  foldl(term_subsumer, Others, First, General), posted(System), copy_term_nat(Vars, Plain), Plain =@= General
    ;   true
    ).
%? trials(500, system(order), binds_and_aliases_all_it_can)

% Two systems over separate variables, and then one variable of each made the same.
joined(system(Lattice, [X, Y, Z, W], Goals, Goals)) :-
    random_lattice(Lattice),
    several(1, 3, random_constraint(order, Lattice, [X, Y]), Left),
    several(1, 3, random_constraint(order, Lattice, [Z, W]), Right),
    append([Left, Right, [Y = Z]], Goals).

has_tightest_bounds(System) :-
    System = system(Lattice, Vars, _, _), models(System, Vars, Models),
    forall(posted(System),
           (   maplist(lat_bounds(Lattice), Vars, Lows, Highs), memberchk(Lows, Models), memberchk(Highs, Models),
               forall(member(Model, Models),
                      ( maplist(below(Lattice), Lows, Model), maplist(below(Lattice), Model, Highs) ))
           )).
%? trials(300, system(order), has_tightest_bounds)
%? trials(500, joined, has_tightest_bounds)

% entails_rightly(Kind, System): with operations, the test may say no where the truth is yes.
entails_rightly(Kind, System) :-
    System = system(Lattice, Vars, _, _), models(System, Vars, Models),
    several(12, 12, random_constraint(Kind, Lattice, Vars), Questions),
    maplist(verdict(Vars, Models), Questions, Verdicts),
    forall(posted(System), maplist(agrees(Kind), Questions, Verdicts)).
verdict(Vars, Models, Question, Verdict) :-
    ( forall(member(Vars, Models), is_true(Question)) -> Verdict = yes ; Verdict = no ).
agrees(Kind, Question, Verdict) :-
    ( lat_entailed(Question) -> Verdict == yes ; Verdict == no -> true ; Kind == operations ).
%? trials(300, system(order), entails_rightly(order))
%? trials(300, system(operations), entails_rightly(operations))

% The residual goals of two variables have just the solutions that the whole system gives those two.
projects_exactly(System) :-
    System = system(Lattice, [X, Y|_], _, _), models(System, X-Y, Models),
    solutions(Copy, ( posted(System), residue(X-Y, Copy, Goals), satisfied(Lattice, Copy, Goals) ), Models).
%? trials(500, system(order), projects_exactly)
%? trials(500, system(operations), projects_exactly)

% No local variable is left, and each goal excludes something, or else is all that puts its variable in the lattice.
projects_minimally(System) :-
    System = system(Lattice, [X, Y, Z|_], _, _),
    forall(( posted(System), residue(X-Y-Z, Copy, Goals), select(Goal, Goals, Others) ),
           (   term_variables(Copy, Vars), term_variables(Copy-Goal, Vars),
               ( satisfied(Lattice, Vars, Others), \+ is_true(Goal) -> true ; is_only_mention(Goal, Others) )
           )).
is_only_mention(lat_leq(_, X, Top), Others) :- var(X), atomic(Top), \+ ( sub_term(Y, Others), Y == X ).
%? trials(500, system(order), projects_minimally)
