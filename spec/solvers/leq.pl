% library(leq), held to plain arithmetic.
:- use_module(library(leq)).
:- include('trials.inc').

%?? leq(X, Y), leq(Y, Z), leq(Z, X)
%= X = Z, Y = Z.
%?? leq(1, X), leq(2, X), leq(X, 9), leq(X, 2.5)
%= leq(2,X), leq(X,2.5).
%?? leq(3, X), leq(X, 3)
%= X = 3.
%?? leq(3, X), leq(X, Y), leq(Y, 2)
%= false.
%?? leq(X, _Y), leq(_Y, Z), leq_project([X, Z])
%= leq(X,Z).
%? leq(one, 2)
%! number

% The constants are 1 to 3, and the order is not strict, so a system with a solution has one among these.
value(X) :- between(0, 4, X).

system([X, Y, Z, W]-Goals) :- several(1, 7, random_goal([X, Y, Z, W, X, Y, Z, W, 1, 2, 3]), Goals).
random_goal(Terms, Goal) :-
    random_member(A, Terms), random_member(B, Terms), random_member(Name, [leq, leq, leq, leq, leq, =]),
    Goal =.. [Name, A, B].

enumerated(Vars, Goals) :- maplist(value, Vars), maplist(holds, Goals).

has_right_solutions(Vars-Goals) :-
    solutions(Vars, enumerated(Vars, Goals), Set),
    solutions(Vars, ( maplist(call, Goals), maplist(value, Vars) ), Set).
%? trials(150, system, has_right_solutions)

fails_only_without_solutions(Vars-Goals) :-
    ( \+ enumerated(Vars, Goals) -> \+ maplist(call, Goals) ; maplist(call, Goals) ).
%? trials(300, system, fails_only_without_solutions)

projects_exactly([X, Y|Locals]-Goals) :-
    solutions(X-Y, enumerated([X, Y|Locals], Goals), Set),
    solutions(X-Y, ( maplist(call, Goals), project(X-Y), value(X), value(Y), store_is_empty ), Set).
project(Term) :- term_variables(Term, Vars), leq_project(Vars).
store_is_empty :- \+ find_chr_constraint(_).
%? trials(300, system, projects_exactly)
