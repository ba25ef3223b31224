% A sign analyser for Prolog programs, written twice: with plain tabling, and with the lattice solver.
%
% Both run the program on descriptions of values, such as `pos` or `num`, and tabling finds the fixed point. With plain
% tabling a description is data, so each new pattern of them is a new table. With the solver it is a constraint, and a
% call that entails an earlier one just reads that table.
%
%     tchr examples/sign_analysis.pl -g 'report(sentinel(5), [pos])'
:- use_module(library(clplat)).

:- lattice(sign, [bottom < neg, bottom < zero, bottom < pos, neg < num, zero < num, pos < num, num < top,
                  bottom < atom, atom < str, str < top, bottom < var, var < top]).

% The sign of a number that is less, or greater, than one with a given sign.
sign_beyond(Side, Sign, Beyond) :-
    lat_eq(sign, Number, meet(Sign, num)),
    (   Number == bottom -> Beyond = bottom
    ;   memberchk(Number, [Side, zero]) -> Beyond = Side
    ;   Beyond = num
    ).
:- lattice_operation(sign, less/1, sign_beyond(neg)).
:- lattice_operation(sign, greater/1, sign_beyond(pos)).

% effect(Goal, Reads, Limits): given the signs in Reads, Goal succeeds only with its terms within Limits.
effect(X = Y, [X-A, Y-B], [X-B, Y-A]).
effect(X < Y, [X-A, Y-B], [X-less(B), Y-greater(A)]).
effect(X > Y, [X-A, Y-B], [X-greater(B), Y-less(A)]).
effect(X =:= Y, [X-A, Y-B], [X-meet(B, num), Y-meet(A, num)]).
effect(Y is X - 1, [X-A], [X-num, Y-less(A)]).

sign_of_number(Number, Sign) :- ( Number < 0 -> Sign = neg ; Number > 0 -> Sign = pos ; Sign = zero ).

%% With plain tabling. A state is a list of Variable-Sign, and a variable has the meet of its entries.

:- table plain/4.
plain(Program, Goal, Entry, Exit) :-
    Goal =.. [_|Arguments], pairs_keys_values(State0, Arguments, Entry),
    program_clause(Program, Goal, Body), foldl(plain_goal(Program), Body, State0, State),
    maplist(plain_sign(State), Arguments, Exit).

plain_goal(_, Goal, State0, State) :-
    effect(Goal, Reads, Limits), pairs_keys_values(Reads, Terms, Signs),
    maplist(plain_sign(State0), Terms, Signs), foldl(plain_limit, Limits, State0, State).
plain_goal(Program, call(Goal), State0, State) :-
    Goal =.. [_|Arguments], maplist(plain_sign(State0), Arguments, Entry),
    plain(Program, Goal, Entry, Exit),
    pairs_keys_values(Limits, Arguments, Exit), foldl(plain_limit, Limits, State0, State).

plain_limit(Term-Limit, State0, [Term-Sign|State0]) :-
    plain_sign(State0, Term, Old), lat_eq(sign, Sign, meet(Old, Limit)), Sign \== bottom.

plain_sign(_, Term, Sign) :- number(Term), !, sign_of_number(Term, Sign).
plain_sign(State, Term, Sign) :- foldl(meet_entry(Term), State, top, Sign).
meet_entry(Term, Other-Limit, Sign0, Sign) :-
    ( Other == Term -> lat_eq(sign, Sign, meet(Sign0, Limit)) ; Sign = Sign0 ).

%% With the solver. The store is the state: a variable's sign is its upper bound.

:- table constrained/2.
constrained(Program, Goal) :- program_clause(Program, Goal, Body), maplist(constrained_goal(Program), Body).

constrained_goal(_, Goal) :-
    effect(Goal, Reads, Limits), pairs_keys_values(Reads, Terms, Signs),
    maplist(constrained_sign, Terms, Signs), maplist(constrained_limit, Limits).
constrained_goal(Program, call(Goal)) :- constrained(Program, Goal), \+ ( arg(_, Goal, X), X == bottom ).

constrained_limit(Term-Limit) :-
    ( number(Term) -> sign_of_number(Term, Sign), lat_leq(sign, Sign, Limit) ; lat_leq(sign, Term, Limit) ),
    Term \== bottom.

constrained_sign(Term, Sign) :- ( number(Term) -> sign_of_number(Term, Sign) ; lat_bounds(sign, Term, _, Sign) ).

%% The programs to analyse. A body is a list, in which call/1 marks the program's own predicates.

entry(takeuchi(N), Goal) :- Arity is N + 1, functor(Goal, t, Arity).
entry(sentinel(N), Goal) :- Arity is 2 * N + 1, functor(Goal, sentinel, Arity).

% Takeuchi's function of N arguments, with its result last.
program_clause(takeuchi(_), Head, Body) :-
    Head =.. [t|Arguments], append(Xs, [Result], Arguments), Xs = [X1, X2|_],
    (   Body = [X1 < X2, Result = X2]
    ;   Body = [X1 =:= X2, Result = X2]
    ;   foldl(inner_call, Xs, Results, Steps, Xs, _), append(Steps, Inner), goal(t, Results, [Result], Outer),
        append([X1 > X2|Inner], [Outer], Body)
    ).
% The Bs are a rotation of the N As that ascends, and lies round a sentinel of zero, or beyond any other.
program_clause(sentinel(N), Head, Body) :-
    Head =.. [sentinel, S|Arguments], halves(N, Arguments, As, Bs), goal(ring, As, Bs, Ring),
    (   Test = (S =:= 0), Half is N // 2, halves(Half, Bs, Below, Above)
    ;   Test = (S < 0), Below = Bs, Above = []
    ;   Test = (S > 0), Below = [], Above = Bs
    ),
    reverse(Below, Down), foldl(outwards(>), Down, Descent, S, _), foldl(outwards(<), Above, Ascent, S, _),
    append([[Test, Ring], Descent, Ascent], Body).
program_clause(sentinel(N), Head, Body) :-
    Head =.. [ring|Arguments], halves(N, Arguments, As, Bs), As = [A1, A2|_],
    (   maplist([A, B, B = A]>>true, As, Bs, Body)
    ;   rotated(As, Left), goal(ring, Left, Bs, Ring), Body = [A1 > A2, Ring]
    ;   once(rotated(Right, As)), goal(ring, Right, Bs, Ring), Body = [Ring]
    ).

inner_call(X, Result, [Less is X - 1, Call], [X|Others], Next) :-
    goal(t, [Less|Others], [Result], Call), rotated([X|Others], Next).
outwards(Relation, Next, Test, Previous, Next) :- Test =.. [Relation, Previous, Next].
rotated([First|Others], Rotated) :- append(Others, [First], Rotated).
halves(Length, List, Front, Back) :- length(Front, Length), append(Front, Back, List).
goal(Name, Inputs, Outputs, call(Goal)) :- append(Inputs, Outputs, Arguments), Goal =.. [Name|Arguments].

%% Comparing the two.

% analysis(Analyser, Program, Known, Signs, Tables): Known are the signs of the first arguments on entry, and Signs
% those of all on success.
analysis(Analyser, Program, Known, Signs, Tables) :-
    abolish_all_tables, table_statistics(tables, Before),
    entry(Program, Goal), Goal =.. [_|Arguments], same_length(Arguments, Entry),
    append(Known, Unknown, Entry), maplist(=(top), Unknown),
    findall(Exit, exit(Analyser, Program, Goal, Entry, Exit), [First|Others]),
    foldl(maplist([A, B, C]>>lat_eq(sign, C, join(A, B))), Others, First, Signs),
    table_statistics(tables, After), Tables is After - Before.

exit(plain, Program, Goal, Entry, Exit) :- plain(Program, Goal, Entry, Exit).
exit(constrained, Program, Goal, Entry, Exit) :-
    Goal =.. [_|Arguments], maplist(lat_leq(sign), Arguments, Entry),
    constrained_goal(Program, call(Goal)), maplist(constrained_sign, Arguments, Exit).

% Fails unless both give the same signs. They need not for every program: the table of a more general call may have
% drawn weaker conclusions from the signs that it read.
report(Program, Known) :-
    analysis(plain, Program, Known, Signs, Plain),
    analysis(constrained, Program, Known, Signs, Constrained),
    format("~w: ~w from ~d tables, not ~d~n", [Program, Signs, Constrained, Plain]).

%? forall(member(N, [3, 6, 8]), report(takeuchi(N), []))
%= takeuchi(3): [num,num,top,num] from 3 tables, not 4
%= takeuchi(6): [num,num,top,top,top,top,num] from 3 tables, not 10
%= takeuchi(8): [num,num,top,top,top,top,top,top,num] from 3 tables, not 14
%? forall(member(N, [2, 4, 6]), report(sentinel(N), []))
%= sentinel(2): [num,top,top,num,num] from 2 tables, not 3
%= sentinel(4): [num,top,top,top,top,num,num,num,num] from 2 tables, not 11
%= sentinel(6): [num,top,top,top,top,top,top,num,num,num,num,num,num] from 2 tables, not 30
%? report(sentinel(4), [pos]), report(sentinel(4), [zero])
%= sentinel(4): [pos,top,top,top,top,pos,pos,pos,pos] from 2 tables, not 11
%= sentinel(4): [zero,top,top,top,top,neg,neg,pos,pos] from 2 tables, not 11
