% Stores are equal whatever their order and the names of their local variables, but not whatever their shape.
:- use_module(library(chr)).
:- include('../store.inc').
:- chr_constraint edge/2.

:- table_chr suspended(_, chr) with [answers(all)].
:- table_chr replayed(_, chr) with [answers(all), encoding(goal)].
suspended(Graphs, X) :- graph(Graphs, X).
replayed(Graphs, X) :- graph(Graphs, X).

% In a graph, x is the call's variable, and each number is a local one.
graph(Graphs, X) :- member(Edges, Graphs), length(Locals, 6), maplist(post(X, Locals), Edges).
post(X, Locals, A-B) :- node(A, X, Locals, From), node(B, X, Locals, To), edge(From, To).
node(x, X, _, X).
node(N, _, Locals, Local) :- integer(N), nth1(N, Locals, Local).

distinct(Graphs, Count) :- forall(member(P, [suspended, replayed]), aggregate_all(count, call(P, Graphs, _), Count)).
%? distinct([[x-1, 1-2], [3-1, x-3]], 1)
%? distinct([[x-1, 1-2], [x-1, 2-1], [x-1, x-2], [x-1, x-1]], 4)
%? distinct([[x-1], [1-x], [1-2], [1-1], [x-x]], 5)
%? distinct([[1-2, 2-3, 3-4, 4-1], [1-3, 2-4, 3-2, 4-1]], 1)

% Every node has one edge in and one out, so no count of neighbours tells a hexagon from two triangles.
%? distinct([[1-2, 2-3, 3-4, 4-5, 5-6, 6-1], [1-2, 2-3, 3-1, 4-5, 5-6, 6-4], [1-3, 2-4, 3-5, 4-6, 5-1, 6-2]], 2)
%? findall(Edges, permutation([x-1, 1-2, 2-3, 3-1, 3-4], Edges), Graphs), distinct(Graphs, 1)

% Goals that could all change places must not be tried in every order before the rest is found to differ.
:- table_chr crowded(_) with [answers(all)].
crowded(Graphs) :- length(Loops, 30), maplist([V]>>edge(V, V), Loops), graph(Graphs, _).
%? aggregate_all(count, crowded([[1-2, 2-3, 3-4, 4-5, 5-6, 6-1], [1-2, 2-3, 3-1, 4-5, 5-6, 6-4]]), 2)
