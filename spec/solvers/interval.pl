% library(interval), held to plain arithmetic.
:- use_module(library(interval)).
:- include('trials.inc').

%?? in_range(X, inf, 5), in_range(X, 2, sup)
%= in_range(X,2,5).
%?? in_range(X, 1, 3), in_range(X, 3, 5)
%= in_range(X,3,3).
%?? in_range(X, 1, 3), in_range(Y, 4, 5), X = Y
%= false.
%?? in_range(X, 1, 3), in_range(_Y, 4, 5), interval_project([X])
%= in_range(X,1,3).
%? in_range(X, 1, 3), X = 2.0
%! integer
%? in_range(_, sup, 3)
%! integer
%? in_range(_, 1, _)
%! instantiated

value(X) :- between(-2, 7, X).

system([X, Y, Z]-Goals) :- several(1, 5, random_goal([X, Y, Z]), Goals).
random_goal(Vars, Goal) :-
    random_member(X, Vars), random_member(Y, Vars), random_range(X, Range),
    random_member(Goal, [Range, Range, Range, X = Y]).

enumerated(Vars, Goals) :- maplist(value, Vars), maplist(holds, Goals).

has_right_solutions(Vars-Goals) :-
    solutions(Vars, enumerated(Vars, Goals), Set),
    solutions(Vars, ( maplist(call, Goals), maplist(value, Vars) ), Set).
%? trials(150, system, has_right_solutions)

projects_exactly([X|Locals]-Goals) :-
    solutions(X, enumerated([X|Locals], Goals), Set),
    solutions(X, ( maplist(call, Goals), interval_project([X]), value(X), \+ find_chr_constraint(_) ), Set).
%? trials(150, system, projects_exactly)
