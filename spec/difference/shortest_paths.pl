% Stores too large to enumerate, whose matrices merge, grow and shrink, against Bellman and Ford's shortest paths.
:- use_module(library(clpdiff)).
:- include('../solvers/trials.inc').

% Node 0 stands for zero. Each step holds at a hidden point, so that a long script stays satisfiable.
nodes(12).

script(Steps) :-
    nodes(Count), several(Count, Count, random_between(0, 5), Point), several(8, 30, random_step([0|Point]), Steps).

random_step(Point, Step) :-
    nodes(Count), random_between(0, Count, I), random_between(0, Count, J), nth0(I, Point, A), nth0(J, Point, B),
    Gap is A - B, Limit is Gap + random(3),
    random_member(Step, [equal(I, J, Gap), at_most(I, J, Gap), at_most(I, J, Limit), at_most(I, J, Limit)]).

take(Vars, at_most(I, J, C)) :- nth0(I, Vars, X), nth0(J, Vars, Y), X - Y #=< C.
take(Vars, equal(I, J, C)) :- nth0(I, Vars, X), nth0(J, Vars, Y), ( C =:= 0 -> X = Y ; X - Y #= C ).

edge(Steps, I, J, C) :-
    member(Step, Steps), ( Step = at_most(I, J, C) ; Step = equal(I, J, C) ; Step = equal(J, I, Back), C is -Back ).

% Distances is a sorted list of Node-Length.
relaxed(Steps, Known, Distances) :-
    findall(J-D, ( member(I-Before, Known), edge(Steps, I, J, C), D is Before + C ), Paths, Known),
    msort(Paths, ShortestFirst), sort(1, @<, ShortestFirst, Better),
    ( Better == Known -> Distances = Known ; relaxed(Steps, Better, Distances) ).

same_distances(Steps) :-
    nodes(Count), length(Unknowns, Count), maplist(diff_integer, Unknowns), Vars = [0|Unknowns],
    maplist(take(Vars), Steps),
    copy_term(Vars, Projected, Goals), maplist(call, Goals), term_variables(Projected, Free), maplist(attvar, Free),
    forall(( between(0, Count, I), relaxed(Steps, [I-0], Distances), member(Store, [Vars, Projected]) ),
           findall(J-D, ( nth0(I, Store, X), nth0(J, Store, Y), diff_sup(X - Y, D) ), Distances)).
%? trials(150, script, same_distances)
