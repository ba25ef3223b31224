% After each step of a random script, the store must agree with a list of the points that are still solutions.
:- use_module(library(clpdiff)).
:- include('brute_force.inc').

script(Vars-Steps) :- length(Vars, 4), several(3, 8, random_step(Vars), Steps).

random_step(Vars, Step) :-
    random_between(1, 12, Kind),
    random_permutation(Vars, [X, Y, Z, W]),
    random_between(0, 4, N),
    random_constraint(Vars, Constraint),
    (   nth1(Kind, [[X] = [N], [X] = [Y], [X, Z] = [Y, N], [X, Z] = [Y, W], undone(Constraint), copied], Step) -> true
    ;   Step = Constraint
    ).

allows(Xs = Ys) :- !, Xs == Ys.
allows(undone(_)) :- !.
allows(copied) :- !.
allows(Constraint) :- is_true(Constraint).

take(undone(Constraint), _) :- !, \+ ( Constraint, fail ).
take(copied, Vars) :- !, copy_term(Vars, Copies), Vars = Copies.
take(Goal, _) :- call(Goal).

% The points at which a step over the plain variables Model holds.
restricted(Model, Step, Points, Left) :- findall(Model, ( member(Model, Points), allows(Step) ), Left).

box(Points) :- length(Point, 4), findall(Point, label(0, 4, Point), Points).

fenced_first(Model-Steps) :-
    box(Points), length(Vars, 4), maplist(within(0, 4), Vars), follow(Steps, Model, Vars, Points).

follow([], _, _, _).
follow([Step|Steps], Model, Vars, Points) :-
    restricted(Model, Step, Points, Left),
    copy_term(Model-Step, Vars-Own),
    ( take(Own, Vars) -> agrees(Vars, Left), follow(Steps, Model, Vars, Left) ; Left == [] ).

fenced_last(Model-Steps) :-
    box(Points), foldl(restricted(Model), Steps, Points, Left),
    copy_term(Model-Steps, Vars-Own),
    ( maplist(taken(Vars), Own), maplist(within(0, 4), Vars) -> agrees(Vars, Left) ; Left == [] ).

taken(Vars, Step) :- take(Step, Vars).

agrees(Vars, Points) :-
    Points \== [],
    findall(Vars, label(0, 4, Vars), Points),
    forall(( member(I-J, [1-2, 1-3, 1-4, 2-3, 2-4, 3-4]) ), range_agrees(I, J, Vars, Points)),
    forall(nth1(I, Vars, X), binding_agrees(I, X, Points)),
    forall(between(1, 4, _), entailment_agrees(Vars, Points)),
    projection_agrees(Vars, Points).

range_agrees(I, J, Vars, Points) :-
    solutions(D, ( member(Point, Points), nth1(I, Point, A), nth1(J, Point, B), D is A - B ), [Low|More]),
    last([Low|More], High),
    nth1(I, Vars, X), nth1(J, Vars, Y), diff_inf(X - Y, Low), diff_sup(X - Y, High).

binding_agrees(I, X, Points) :-
    solutions(A, ( member(Point, Points), nth1(I, Point, A) ), Values),
    ( Values = [Only] -> X == Only ; var(X) ).

entailment_agrees(Vars, Points) :-
    length(Model, 4), random_constraint(Model, Question), copy_term(Model-Question, Vars-Own),
    ( forall(member(Model, Points), is_true(Question)) -> diff_entailed(Own) ; \+ diff_entailed(Own) ).

% The goals must have just the solutions of the kept variables, and more without any one of them.
projection_agrees(Vars, Points) :-
    random_between(1, 3, Count), length(Model, 4), random_permutation(Model, Shuffled),
    length(Kept, Count), append(Kept, _, Shuffled),
    solutions(Kept, member(Model, Points), Expected),
    copy_term(Model-Kept, Vars-Own), copy_term(Own, Plain, Qualified), maplist(unqualified, Qualified, Goals),
    solutions(Plain, satisfying(Plain, Goals), Expected),
    forall(select(_, Goals, Fewer), ( satisfying(Plain, Fewer), \+ memberchk(Plain, Expected) )).

unqualified(Qualified, Goal) :- strip_module(Qualified, _, Goal).
satisfying(Vars, Goals) :- label(-1, 5, Vars), maplist(is_true, Goals).

% Fencing the variables in after the script, not before it, leaves more to the matrix.
%? trials(200, script, fenced_first)
%? trials(600, script, fenced_last)

% With no bounds at all, only a cycle can fail. Any solution can be slid and squeezed into 0..6, as no gap need pass 3.
cycles(Vars-Constraints) :- length(Vars, 3), several(2, 5, random_difference(Vars), Constraints).

random_difference(Vars, Constraint) :-
    random_permutation(Vars, [X, Y|_]), random_between(-2, 2, C), random_member(Relation, [#=, #<, #=<, #>, #>=]),
    Constraint =.. [Relation, X - Y, C].

same_verdict(Vars-Constraints) :-
    (   \+ ( label(0, 6, Vars), maplist(is_true, Constraints) )
    ->  \+ maplist(call, Constraints)
    ;   maplist(call, Constraints)
    ).
%? trials(1000, cycles, same_verdict)
