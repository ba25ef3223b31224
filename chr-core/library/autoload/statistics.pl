% Reports of what a run has used, on standard error.
:- module(prolog_statistics, [statistics/0, time/1]).

:- meta_predicate time(0).

statistics :-
    usage(usage(Inferences, Seconds, _)),
    statistics(stack, Bytes),
    statistics(collections, Collections),
    format(user_error, "% ~3f seconds cpu time for ~D inferences~n", [Seconds, Inferences]),
    format(user_error, "% ~D bytes in use, after ~D garbage collections~n", [Bytes, Collections]).

% Reports on each answer, and on failure or an exception.
time(Goal) :-
    usage(Start),
    Since = since(Start),
    (   catch(call_cleanup(Goal, Done = true), Ball, ( report(Since), throw(Ball) )),
        report(Since),
        ( Done == true -> ! ; restart_on_redo(Since) )
    ;   report(Since),
        fail
    ).

restart_on_redo(_).
restart_on_redo(Since) :- usage(Now), nb_setarg(1, Since, Now), fail.

usage(usage(Inferences, Cpu, Wall)) :-
    statistics(inferences, Inferences),
    statistics(cputime, Cpu),
    get_time(Wall).

report(since(usage(Inferences0, Cpu0, Wall0))) :-
    usage(usage(Inferences1, Cpu1, Wall1)),
    Inferences is Inferences1 - Inferences0,
    Cpu is Cpu1 - Cpu0,
    Wall is Wall1 - Wall0,
    ( Wall > 0 -> Share is min(100, round(100 * Cpu / Wall)) ; Share = 100 ),
    ( Cpu > 0 -> Lips is round(Inferences / Cpu) ; Lips = 'Infinite' ),
    Figures = [Inferences, Cpu, Wall, Share, Lips],
    format(user_error, "% ~D inferences, ~3f CPU in ~3f seconds (~d% CPU, ~w Lips)~n", Figures).
