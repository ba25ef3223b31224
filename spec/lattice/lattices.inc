% Small lattices, and what constraints over them mean, worked out from the declared pairs with no help from the solver.
:- use_module(library(clplat)).
:- include('../solvers/trials.inc').

% The diamond and the pentagon are the two smallest lattices that are not distributive.
order(chain, [0 < 1, 1 < 2, 2 < 3]).
order(square, [none < left, none < right, left < both, right < both]).
order(diamond, [bot < a, bot < b, bot < c, a < top, b < top, c < top]).
order(pentagon, [b < top, a < b, c < top, bot < a, bot < c]).

% step/1 is monotone, but preserves neither joins nor meets in the last two.
steps(chain, [0-1, 1-1, 2-3, 3-3]).
steps(square, [none-none, left-right, right-left, both-both]).
steps(diamond, [bot-bot, a-b, b-a, c-a, top-top]).
steps(pentagon, [bot-bot, a-c, b-top, c-c, top-top]).
step(Lattice, From, To) :- steps(Lattice, Steps), memberchk(From-To, Steps).

:- forall(order(Lattice, Pairs), ( lattice(Lattice, Pairs), lattice_operation(Lattice, step/1, step(Lattice)) )).

:- table element/2, below/3, value/3.
element(Lattice, E) :- order(Lattice, Pairs), ( member(E < _, Pairs) ; member(_ < E, Pairs) ).

below(Lattice, A, A) :- element(Lattice, A).
below(Lattice, A, C) :- order(Lattice, Pairs), member(A < B, Pairs), below(Lattice, B, C).

value(Lattice, E, E) :- element(Lattice, E).
value(Lattice, step(X), E) :- value(Lattice, X, A), step(Lattice, A, E).
value(Lattice, join(X, Y), E) :- extreme(Lattice, below(Lattice), X, Y, E).
value(Lattice, meet(X, Y), E) :- extreme(Lattice, above(Lattice), X, Y, E).

above(Lattice, A, B) :- below(Lattice, B, A).
extreme(Lattice, Order, X, Y, E) :-
    value(Lattice, X, A), value(Lattice, Y, B),
    call(Order, A, E), call(Order, B, E),
    forall(( call(Order, A, Other), call(Order, B, Other) ), call(Order, E, Other)).

% is_true(Goal): a ground constraint holds.
is_true(lat_leq(Lattice, X, Y)) :- value(Lattice, X, A), value(Lattice, Y, B), below(Lattice, A, B).
is_true(lat_eq(Lattice, X, Y)) :- value(Lattice, X, A), value(Lattice, Y, A).
is_true(X = Y) :- X == Y.

% satisfied(Lattice, Vars, Goals): enumerates the solutions of Goals, and the values of any Vars that they leave out.
satisfied(Lattice, Vars, Goals) :- maplist(satisfied_goal(Lattice), Goals), ground_in(Lattice, Vars).
satisfied_goal(Lattice, Goal) :- ground_in(Lattice, Goal), once(is_true(Goal)).
ground_in(Lattice, Term) :- term_variables(Term, Vars), maplist(element(Lattice), Vars).

random_lattice(Lattice) :- random_member(Lattice, [chain, square, diamond, diamond, pentagon, pentagon]).

random_leaf(Lattice, Vars, Leaf) :-
    (   random_between(1, 4, 1)
    ->  solutions(E, element(Lattice, E), Elements), random_member(Leaf, Elements)
    ;   random_member(Leaf, Vars)
    ).

% random_constraint(Kind, Lattice, Vars, Goal): of the order alone, or with operations too.
random_constraint(Kind, L, Vars, Goal) :-
    maplist(random_leaf(L, Vars), [A, B, C]),
    Order = [lat_leq(L, A, B), lat_leq(L, A, B), lat_leq(L, A, B), lat_leq(L, A, B), lat_leq(L, A, B),
             lat_leq(L, join(A, B), C), lat_leq(L, A, meet(B, C)), lat_eq(L, A, B)],
    Operations = [lat_eq(L, A, step(B)), lat_eq(L, A, join(B, C)), lat_eq(L, meet(A, B), C),
                  lat_leq(L, step(A), B), lat_leq(L, A, join(step(B), C))],
    ( Kind == order -> Choices = Order ; append(Order, Operations, Choices) ),
    random_member(Goal, Choices).

% A constraint, or one unification that binds or aliases two variables before the solver hears of either.
random_goal(Kind, Lattice, Vars, Goal) :-
    (   random_between(1, 8, 1)
    ->  maplist(random_leaf(Lattice, Vars), [A, B, C, D]), random_member(Goal, [A = B, A-C = B-D])
    ;   random_constraint(Kind, Lattice, Vars, Goal)
    ).

in_lattice(Lattice, X) :- lat_leq(Lattice, X, X).

residue(Term, Copy, Goals) :- copy_term(Term, Copy, Qualified), maplist(unqualified, Qualified, Goals).
unqualified(Qualified, Goal) :- strip_module(Qualified, _, Goal).
