% Lambda expressions. Each call works on a copy, which shares only the variables of Free in {Free}/Lambda.
:- module(yall, [
    (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
    (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9,
    (\)/2, (\)/3, (\)/4, (\)/5, is_lambda/1, lambda_calls/2, lambda_calls/3
]).

:- meta_predicate
    >>(?, 0), >>(?, :, ?), >>(?, :, ?, ?), >>(?, :, ?, ?, ?), >>(?, :, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?, ?, ?),
    /(?, 0), /(?, 1, ?), /(?, 2, ?, ?), /(?, 3, ?, ?, ?), /(?, 4, ?, ?, ?, ?), /(?, 5, ?, ?, ?, ?, ?),
    /(?, 6, ?, ?, ?, ?, ?, ?), /(?, 7, ?, ?, ?, ?, ?, ?, ?),
    \(:, ?), \(:, ?, ?), \(:, ?, ?, ?), \(:, ?, ?, ?, ?).

>>(Head, Body) :- call_lambda(Head, Body, []).
>>(Head, Body, A) :- call_lambda(Head, Body, [A]).
>>(Head, Body, A, B) :- call_lambda(Head, Body, [A, B]).
>>(Head, Body, A, B, C) :- call_lambda(Head, Body, [A, B, C]).
>>(Head, Body, A, B, C, D) :- call_lambda(Head, Body, [A, B, C, D]).
>>(Head, Body, A, B, C, D, E) :- call_lambda(Head, Body, [A, B, C, D, E]).
>>(Head, Body, A, B, C, D, E, F) :- call_lambda(Head, Body, [A, B, C, D, E, F]).
>>(Head, Body, A, B, C, D, E, F, G) :- call_lambda(Head, Body, [A, B, C, D, E, F, G]).

/(Free, Goal) :- copy_sharing(Free, Goal, Copy), call(Copy).
/(Free, Goal, A) :- copy_sharing(Free, Goal, Copy), call(Copy, A).
/(Free, Goal, A, B) :- copy_sharing(Free, Goal, Copy), call(Copy, A, B).
/(Free, Goal, A, B, C) :- copy_sharing(Free, Goal, Copy), call(Copy, A, B, C).
/(Free, Goal, A, B, C, D) :- copy_sharing(Free, Goal, Copy), call(Copy, A, B, C, D).
/(Free, Goal, A, B, C, D, E) :- copy_sharing(Free, Goal, Copy), call(Copy, A, B, C, D, E).
/(Free, Goal, A, B, C, D, E, F) :- copy_sharing(Free, Goal, Copy), call(Copy, A, B, C, D, E, F).
/(Free, Goal, A, B, C, D, E, F, G) :- copy_sharing(Free, Goal, Copy), call(Copy, A, B, C, D, E, F, G).

\(Lambda, A) :- call_curried(Lambda, [A]).
\(Lambda, A, B) :- call_curried(Lambda, [A, B]).
\(Lambda, A, B, C) :- call_curried(Lambda, [A, B, C]).
\(Lambda, A, B, C, D) :- call_curried(Lambda, [A, B, C, D]).

call_lambda(Head, Body, Arguments) :-
    instantiate(Head, Body, Arguments, Goal, Extra),
    ( Extra == [] -> call(Goal) ; call_with(Goal, Extra) ).

instantiate(Head, Body, Arguments, Goal, Extra) :-
    (   nonvar(Head), Head = Free/Declared
    ->  copy_sharing(Free, Declared-Body, Parameters-Goal)
    ;   copy_term_nat(Head-Body, Parameters-Goal)
    ),
    ( is_list(Parameters) -> true ; must_be(list, Parameters) ),
    bind(Parameters, Arguments, Extra),
    ( Extra == too_few -> domain_error(lambda_parameters, Head>>Body) ; true ).

bind([], Extra, Extra).
bind([Parameter|Parameters], Arguments, Extra) :-
    ( Arguments == [] -> Extra = too_few ; Arguments = [Parameter|Rest], bind(Parameters, Rest, Extra) ).

copy_sharing(Free, Term, Copy) :-
    (   is_free(Free) -> copy_term_nat(Free-Term, Free-Copy)
    ;   var(Free) -> instantiation_error(Free)
    ;   type_error(lambda_free, Free)
    ).

is_free(Free) :- nonvar(Free), ( Free = {_} -> true ; Free == {} ).

call_curried(Lambda, Arguments) :- copy_term_nat(Lambda, Module:Copy), bind_curried(Copy, Module, Arguments).

bind_curried(Lambda, Module, Arguments) :-
    (   nonvar(Lambda), Lambda = Parameter^Body, Arguments = [Argument|Rest]
    ->  Parameter = Argument,
        bind_curried(Body, Module, Rest)
    ;   call_with(Module:Lambda, Arguments)
    ).

call_with(Goal, Arguments) :- Call =.. [call, Goal|Arguments], call(Call).

is_lambda(Term) :-
    nonvar(Term),
    ( Term = Head>>Body -> is_head(Head) ; Term = Free/Body, is_free(Free) ),
    ( var(Body) -> true ; callable(Body) ).

is_head(Head) :- ( nonvar(Head), Head = Free/Parameters -> is_free(Free), is_list(Parameters) ; is_list(Head) ).

% Goal is what a call of the lambda expression comes to. Its arguments may be given as a list or counted.
lambda_calls(Lambda, Arguments, Goal) :-
    ( integer(Arguments) -> length(Extra, Arguments) ; Extra = Arguments ),
    extend_goal(Lambda, Extra, Call),
    lambda_calls(Call, Goal).

lambda_calls(Call, Goal) :-
    Call =.. [Operator, Head, Body|Arguments],
    (   Operator == (/) -> copy_sharing(Head, Body, Copy), Extra = Arguments
    ;   Operator == (>>), instantiate(Head, Body, Arguments, Copy, Extra)
    ),
    extend_goal(Copy, Extra, Goal).
