% Paths through random cyclic graphs whose edges constrain X and Y. Under every encoding and strategy, the tabled
% solutions must be those of a plain search that is run once for each point.
:- use_module(library(interval)).
:- use_module(library(leq)).
:- include('trials.inc').

% edge(From, To, [X, Y, Local], Goals)
:- dynamic edge/4.

solver(leq, leq_project).
solver(interval, interval_project).

% There is a left- and a right-recursive predicate for each choice of options, and this makes them.
term_expansion(paths, Clauses) :- findall(Clause, path_clause(Clause), Clauses).

path_clause(Clause) :-
    solver(Solver, Project),
    member(Encoding, [suspension, goal]),
    member(Strategy, [both, discard, remove, all]),
    member(Combinator, [none, interval_union, interval_hull, interval_widen]),
    member(Recursion, [left, right]),
    atomic_list_concat([Solver, Encoding, Strategy, Combinator, Recursion], '_', Name),
    ( Combinator == none -> More = [] ; More = [answer_combination(Combinator)] ),
    Spec =.. [Name, _, _, chr, chr], Head =.. [Name, A, B, X, Y],
    member(Clause, [(:- table_chr Spec with [encoding(Encoding), answers(Strategy), projection(Project)|More]),
                    (Head :- step(Recursion, Name, A, B, X, Y)),
                    variant(Solver, Combinator, Name)]).

:- discontiguous variant/3.
paths.

step(_, _, A, B, X, Y) :- cross(A, B, X, Y).
step(left, Path, A, C, X, Y) :- call(Path, A, B, X, Y), cross(B, C, X, Y).
step(right, Path, A, C, X, Y) :- cross(A, B, X, Y), call(Path, B, C, X, Y).

cross(A, B, X, Y) :- edge(A, B, [X, Y, _], Goals), maplist(call, Goals).

graph(Solver, Solver-Edges) :- several(4, 7, random_edge(Solver), Edges).
random_edge(Solver, edge(A, B, Vars, Goals)) :-
    random_between(1, 3, A), random_between(1, 3, B), length(Vars, 3), several(1, 2, random_goal(Solver, Vars), Goals).

random_goal(interval, Vars, Goal) :- random_member(X, Vars), random_range(X, Goal).
random_goal(leq, Vars, leq(A, B)) :-
    random_between(1, 3, N), random_permutation([N|Vars], [A, B|_]).

value(interval, X) :- between(-2, 7, X).
value(leq, X) :- member(X, [0, 1, 1.5, 2, 2.5, 3, 4]).

% The plain search: a walk that leaves no node twice, over the edges that hold at the point.
walk(Solver, A, C, Point, Visited) :-
    edge(A, B, Vars, Goals),
    \+ \+ ( append(Point, [Local], Vars), value(Solver, Local), maplist(holds, Goals) ),
    ( C = B ; \+ memberchk(B, Visited), walk(Solver, B, C, Point, [B|Visited]) ).

% The expected solutions stand in Relation to those of each predicate with one of the Combinators.
agree(Combinators, Relation, Solver-Edges) :-
    retractall(edge(_, _, _, _)), maplist(assertz, Edges), abolish_all_tables,
    Label = maplist(value(Solver), [X, Y]),
    solutions(To-X-Y, ( Label, walk(Solver, 1, To, [X, Y], [1]) ), Expected),
    forall(( member(Combinator, Combinators), variant(Solver, Combinator, Path) ),
           (   solutions(To-X-Y, ( call(Path, 1, To, X, Y), Label ), Found),
               ( call(Relation, Expected, Found) -> true ; writeln(Path), fail )
           )).
%? aggregate_all(count, variant(_, _, _), 128)
%? trials(25, graph(leq), agree([none, interval_union], ==))
%? trials(25, graph(interval), agree([none, interval_union], ==))
%? trials(15, graph(leq), agree([interval_hull, interval_widen], ord_subset))
%? trials(15, graph(interval), agree([interval_hull, interval_widen], ord_subset))
