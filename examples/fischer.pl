% Fischer's mutual exclusion, checked as a timed automaton.
%
% A process that sees the lock free writes its own number there within Write ticks. It then waits at least Wait ticks,
% and enters if the number is still its own. That is safe just when Wait > Write: by then any rival has written too.
%
% A clock is kept as the time at which it was reset, so every guard is a difference of two times. An answer of
% reachable/3 stands for infinitely many timed states. Time grows without bound, but the search ends, because each new
% answer comes to entail an old one.
%
%     tchr examples/fischer.pl -g 'check(fischer(3, 2, 3))' --stats
:- use_module(library(clpdiff)).

% A system is fischer(Processes, Write, Wait). A state is Lock-Places, where a place holds its clock if it needs one.
initial(fischer(Processes, _, _), free-Places, 0) :- length(Places, Processes), maplist(=(idle), Places).

% move(Action, Id, Wait, Now, Lock0-Place0, Lock-Place)
move(request, _, _, Now, free-idle, free-writing(Since)) :- Since #= Now.
move(write, Id, _, Now, _-writing(_), Id-waiting(Since)) :- Since #= Now.
move(enter, Id, Wait, Now, Id-waiting(Since), Id-critical) :- Now - Since #>= Wait.
move(retry, _, _, Now, free-waiting(_), free-writing(Since)) :- Since #= Now.
move(leave, _, _, _, _-critical, free-idle).

% Time passes, as far as every writer's deadline allows, and then one process moves.
step(fischer(_, Write, Wait), Lock0-Places0, Then, event(Now, Id, Action), Lock-Places, Now) :-
    Now #>= Then,
    maplist(in_time(Write, Now), Places0),
    nth1(Id, Places0, Place0, Others),
    move(Action, Id, Wait, Now, Lock0-Place0, Lock-Place),
    nth1(Id, Places, Place, Others).

in_time(Write, Now, Place) :- ( Place = writing(Since) -> Now - Since #=< Write ; true ).

% reachable(System, State, Now): the system can have come into State at the time Now.
:- table reachable/3.
reachable(System, State, Now) :- initial(System, State, Now).
reachable(System, State, Now) :- reachable(System, Before, Then), step(System, Before, Then, _, State, Now).

collision(_-Places) :- selectchk(critical, Places, Others), memberchk(critical, Others).

check(System) :-
    (   reachable(System, State, _), collision(State)
    ->  writeln(unsafe), counterexample(System, Events), maplist(show, Events)
    ;   writeln(safe)
    ).

% A table of traces would be infinite. Once a collision is known to exist, iterative deepening finds a shortest trace.
counterexample(System, Events) :-
    initial(System, Start, Time), length(Events, _), run(Events, System, Start, Time, End), collision(End), !.

run([], _, State, _, State).
run([Event|Events], System, Before, Then, End) :-
    step(System, Before, Then, Event, State, Now), run(Events, System, State, Now, End).

% Each event is put at the earliest time that it can have.
show(event(Time, Id, Action)) :-
    diff_inf(Time, Earliest), Time = Earliest, format("~d: ~w by ~d~n", [Time, Action, Id]).

%? check(fischer(2, 2, 3)), check(fischer(3, 2, 3)), check(fischer(3, 1000, 1001))
%= safe
%= safe
%= safe
%? check(fischer(2, 2, 2))
%= unsafe
%= 0: request by 1
%= 0: request by 2
%= 0: write by 1
%= 2: enter by 1
%= 2: write by 2
%= 4: enter by 2

% Safety is not for want of trying: every process can enter.
%? forall(between(1, 3, Id), ( reachable(fischer(3, 2, 3), _-Places, _), nth1(Id, Places, critical) ))

% The condition on the delays is exact.
safe(System) :- \+ ( reachable(System, State, _), collision(State) ).
as_predicted(Write, Wait) :- ( safe(fischer(2, Write, Wait)) -> Wait > Write ; Wait =< Write ).
%? forall(( between(0, 3, Write), between(0, 4, Wait) ), as_predicted(Write, Wait))
