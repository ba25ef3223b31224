% The less common ways to call a goal.
:- module('$control', [apply/2, setup_call_catcher_cleanup/4]).

:- meta_predicate apply(:, +), setup_call_catcher_cleanup(0, 0, ?, 0).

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
