% Walks through random cyclic graphs whose edges relate a number before to a number after. Under every strategy, the
% tabled solutions must be those of a search over ground states.
:- use_module(library(clpdiff)).
:- include('brute_force.inc').

% edge(From, To, [Before, After, Local], Constraints)
:- dynamic edge/4.

term_expansion(walks, Clauses) :- findall(Clause, walk_clause(Clause), Clauses).

walk_clause(Clause) :-
    member(Strategy, [both, discard, remove, all]),
    member(Recursion, [left, right, double]),
    atomic_list_concat([Recursion, Strategy], '_', Name),
    Head =.. [Name, A, B, X, Y],
    member(Clause, [(:- table Name/4 with [answers(Strategy)]),
                    (Head :- step(Recursion, Name, A, B, X, Y)),
                    walk(Name)]).

:- discontiguous walk/1.
walks.

step(_, _, A, B, X, Y) :- cross(A, B, X, Y).
step(left, Walk, A, C, X, Z) :- call(Walk, A, B, X, Y), cross(B, C, Y, Z).
step(right, Walk, A, C, X, Z) :- cross(A, B, X, Y), call(Walk, B, C, Y, Z).
step(double, Walk, A, C, X, Z) :- call(Walk, A, B, X, Y), call(Walk, B, C, Y, Z).

cross(A, B, X, Y) :-
    edge(A, B, [X, Y, Local], Constraints), maplist(within(0, 4), [X, Y, Local]), maplist(call, Constraints).

graph(Query-Edges) :- random_edge(Query), several(3, 6, random_edge, Edges).
random_edge(edge(A, B, Vars, Constraints)) :-
    random_between(1, 3, A), random_between(1, 3, B), length(Vars, 3),
    several(1, 2, random_constraint(Vars), Constraints).

ground_step(A-X, B-Y) :-
    edge(A, B, [X, Y, Local], Constraints), label(0, 4, [X, Y, Local]), maplist(is_true, Constraints).

successors(States, Next) :- solutions(To, ( member(From, States), ground_step(From, To) ), Next).
closed(States, All) :-
    successors(States, Next), ord_union(States, Next, More), ( More == States -> All = States ; closed(More, All) ).

% The query has constraints of its own. It comes first, so that the open call after it finds narrower tables.
agree(edge(From, _, [X, Y, Local], Constraints)-Edges) :-
    retractall(edge(_, _, _, _)), maplist(assertz, Edges), abolish_all_tables,
    solutions(To-X-Y, ( between(0, 4, X), successors([From-X], First), closed(First, All), member(To-Y, All) ), Open),
    solutions(To-X-Y, ( member(To-X-Y, Open), between(0, 4, Local), maplist(is_true, Constraints) ), Narrow),
    forall(walk(Walk),
           (   Goal = ( call(Walk, From, To, X, Y), label(-1, 5, [X, Y]) ),
               solutions(To-X-Y, ( within(0, 4, Local), maplist(call, Constraints), Goal ), Narrow),
               solutions(To-X-Y, Goal, Open)
           ->  true
           ;   writeln(Walk), fail
           )).
%? aggregate_all(count, walk(_), 12)
%? trials(60, graph, agree)
