% The four strategies give the same ground solutions as an untabled search, on seeded random programs.
:- use_module(library(clpq)).
:- include('oracle.inc').

% step(From, To, Rows) relates two values before to the two after. Steps lead to higher places, so that a search ends.
:- dynamic step/3, start/1.
random_program :-
    abolish_all_tables, retractall(step(_, _, _)), retractall(start(_)),
    forall(between(1, 3, _), ( random_rows(2, Rows), assertz(start(Rows)) )),
    forall(( between(0, 2, From), between(1, 2, _) ),
           ( Next is From + 1, random_between(Next, 3, To), random_rows(4, Rows), assertz(step(From, To, Rows)) )).

random_rows(Count, Rows) :- random_between(1, 3, Length), length(Rows, Length), maplist(random_row(Count), Rows).
hold(Variables, Rows) :- maplist(constraint(Variables), Rows, Constraints), maplist(post, Constraints).
post(Constraint) :- {Constraint}.

:- table both/3 with [answers(both)].
:- table discard/3 with [answers(discard)].
:- table remove/3 with [answers(remove)].
:- table all/3 with [answers(all)].
both(Place, X, Y) :- reach(both, Place, X, Y).
discard(Place, X, Y) :- reach(discard, Place, X, Y).
remove(Place, X, Y) :- reach(remove, Place, X, Y).
all(Place, X, Y) :- reach(all, Place, X, Y).
untabled(Place, X, Y) :- reach(untabled, Place, X, Y).

reach(_, 0, X, Y) :- start(Rows), hold([X, Y], Rows).
reach(Self, To, X, Y) :- step(From, To, Rows), hold([X0, Y0, X, Y], Rows), call(Self, From, X0, Y0).

solutions(Strategy, Rows, Solutions) :-
    findall(Place-X-Y, ( hold([X, Y], Rows), call(Strategy, Place, X, Y), label(X), label(Y) ), Found),
    sort(Found, Solutions).

label(X) :- member(Value, [-2, -1, 0, 1r2, 1, 2]), X = Value.

% The later calls may reuse the tables of the earlier.
same_solutions :-
    random_program,
    forall(( between(1, 2, _), random_rows(2, Rows) ; Rows = [] ),
           (   solutions(untabled, Rows, Expected),
               forall(member(Strategy, [both, discard, remove, all]), solutions(Strategy, Rows, Expected))
           )).

%? trials(100, same_solutions)
%= ok
