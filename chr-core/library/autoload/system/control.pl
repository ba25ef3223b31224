% The less common ways to call a goal.
:- module('$control', [apply/2, setup_call_catcher_cleanup/4, ($)/1, notrace/1, abort/0]).

:- meta_predicate apply(:, +), setup_call_catcher_cleanup(0, 0, ?, 0), $(0), notrace(0).

apply(Qualified, Extra) :-
    must_be(list, Extra),
    strip_module(Qualified, Module, Closure),
    must_be(callable, Closure),
    Closure =.. Known,
    append(Known, Extra, Parts),
    Goal =.. Parts,
    call(Module:Goal).

setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :-
    once(Setup),
    call_cleanup(Goal, Catcher, Cleanup).

% Goal must succeed, and leave no choice point.
$(Goal) :-
    (   call_cleanup(Goal, IsDone = true),
        ( IsDone == true -> Outcome = det ; Outcome = nondet )
    ->  true
    ;   Outcome = fail
    ),
    ( Outcome == det -> true ; throw(error(determinism_error(Goal, det, Outcome, guard_in_caller), _)) ).

notrace(Goal) :- once(Goal).

abort :- throw('$aborted').
