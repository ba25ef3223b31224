% Random recursive programs have the same ground solutions under each strategy as they have by brute force.
:- include('lattices.inc').
:- dynamic rule/4.

:- table both/3 with [answers(both)].
:- table discard/3 with [answers(discard)].
:- table remove/3 with [answers(remove)].
:- table all/3 with [answers(all)].
both(L, X, Y) :- derived(both, L, X, Y).
discard(L, X, Y) :- derived(discard, L, X, Y).
remove(L, X, Y) :- derived(remove, L, X, Y).
all(L, X, Y) :- derived(all, L, X, Y).

% rule(X-Y, Before, Calls, After): constraints, recursive calls and more constraints.
derived(Table, Lattice, X, Y) :-
    rule(X-Y, Before, Calls, After), term_variables(X-Y-Before-Calls-After, Vars),
    maplist(in_lattice(Lattice), Vars),
    maplist(call, Before), maplist(recur(Table, Lattice), Calls), maplist(call, After),
    % Operations on local variables would pile up from one answer to the next.
    ( Calls \== [], nb_getval(kind, operations) -> lat_label(Lattice, Vars) ; true ).
recur(Table, Lattice, X-Y) :- call(Table, Lattice, X, Y).

program(Kind, program(Kind, Lattice, [Base|Rules], Query)) :-
    random_lattice(Lattice), random_rule(Kind, Lattice, 0, Base), several(1, 3, random_rule(Kind, Lattice, 1), Rules),
    Query = [X, Y]-Goals, several(0, 2, random_goal(order, Lattice, [X, Y]), Goals).

random_rule(Kind, Lattice, Depth, rule(X-Y, Before, Calls, After)) :-
    Vars = [X, Y, _, _], Most is 2 * Depth, Least is 2 - 2 * Depth,
    several(Least, 2, random_goal(Kind, Lattice, Vars), Before),
    several(Depth, Most, random_call(Lattice, Vars), Calls),
    several(1, 2, random_goal(Kind, Lattice, Vars), After).
random_call(Lattice, Vars, X-Y) :- maplist(random_leaf(Lattice, Vars), [X, Y]).

least_model(Lattice, Rules, Known, Model) :-
    solutions(Head, ( member(rule(Head, Before, Calls, After), Rules), maplist(is_in(Known), Calls),
                      append(Before, After, Goals), satisfied(Lattice, Head, Goals) ), Next),
    ( Next == Known -> Model = Known ; least_model(Lattice, Rules, Next, Model) ).
is_in(Known, Pair) :- member(Pair, Known).

strategies_agree(program(Kind, Lattice, Rules, [X, Y]-Goals)) :-
    abolish_all_tables, retractall(rule(_, _, _, _)), maplist(assertz, Rules), nb_setval(kind, Kind),
    least_model(Lattice, Rules, [], Model),
    solutions(X-Y, ( member(X-Y, Model), maplist(is_true, Goals) ), Wanted),
    forall(member(Table, [both, discard, remove, all]),
           (   solutions(X-Y, ( maplist(call, Goals), call(Table, Lattice, X, Y), has_solution(Lattice, X-Y) ), Wanted),
               solutions(X-Y, ( call(Table, Lattice, X, Y), has_solution(Lattice, X-Y) ), Model)
           )).

% Solves the residual goals, with any local variables that the answer has kept.
has_solution(Lattice, X-Y) :-
    residue(X-Y, Copy, Goals), satisfied(Lattice, Copy, Goals), X-Y = Copy.
%? trials(100, program(order), strategies_agree)
%? trials(40, program(operations), strategies_agree)
