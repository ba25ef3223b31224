% A limit on the time that a goal takes.
:- module(time, [call_with_time_limit/2]).

:- meta_predicate call_with_time_limit(+, 0).

% The machine has one deadline, so only the nearest limit is in force.
call_with_time_limit(Seconds, Goal) :-
    '$time_left'(Outer),
    (   Seconds =< 0 -> throw(time_limit_exceeded)
    ;   Seconds >= Outer -> once(Goal)
    ;   catch(within(Seconds, Outer, Goal), error(resource_error(time), _), throw(time_limit_exceeded))
    ).

within(Limit, Outer, Goal) :-
    Seconds is float(Limit),
    get_time(Start),
    setup_call_cleanup('$set_time_left'(Seconds), once(Goal), resume(Outer, Start)).

resume(Outer, Start) :-
    get_time(Now),
    ( Outer =:= inf -> Left = Outer ; Left is Outer - (Now - Start) ),
    '$set_time_left'(Left).
