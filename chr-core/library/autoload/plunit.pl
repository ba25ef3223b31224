% Unit tests: the clauses of test/1 and test/2 between begin_tests/1 and end_tests/1. Reports go to standard error.
:- module(plunit, [begin_tests/1, begin_tests/2, end_tests/1, run_tests/0, run_tests/1]).

% open_unit(Unit): its tests are being read. test(Unit, Name, Options, Module:Body): one that has been.
:- dynamic open_unit/1, test/4.

:- initialization(assertz((user:term_expansion(Clause, []) :- plunit:collected(Clause))), now).

begin_tests(Unit) :- retractall(test(Unit, _, _, _)), asserta(open_unit(Unit)).
begin_tests(Unit, _) :- begin_tests(Unit).
end_tests(Unit) :- retractall(open_unit(Unit)).

collected(Clause) :-
    open_unit(Unit),
    ( Clause = (Head :- Body) -> true ; Head = Clause, Body = true ),
    ( Head = test(Name) -> Given = [] ; Head = test(Name, Given) ),
    ( is_list(Given) -> Options = Given ; Options = [Given] ),
    prolog_load_context(module, Module),
    assertz(test(Unit, Name, Options, Module:Body)).

run_tests :- run_tests(_).

run_tests(Units) :-
    findall(Outcome, ( selected(Units, Unit, Name), run_test(Unit, Name, Outcome) ), Outcomes),
    length(Outcomes, Count),
    aggregate_all(count, member(failed, Outcomes), Failed),
    format(user_error, "% ~D tests ran, and ~D failed~n", [Count, Failed]),
    Failed =:= 0.

selected(Units, Unit, Name) :-
    ( is_list(Units) -> member(Spec, Units) ; Spec = Units ),
    ( nonvar(Spec), Spec = Unit:Name -> true ; Unit = Spec ).

run_test(Unit, Name, Outcome) :-
    test(Unit, Name, Options, Module:Body),
    \+ memberchk(blocked(_), Options),
    option_goal(condition, Options, Module, Condition),
    option_goal(forall, Options, Module, Instances),
    option_goal(setup, Options, Module, Setup),
    option_goal(cleanup, Options, Module, Cleanup),
    once(Condition),
    call(Instances),
    (   setup_call_cleanup(Setup, catch(once(passes(Options, Module:Body)), Ball, is_expected(Options, Ball)), Cleanup)
    ->  Outcome = passed
    ;   Outcome = failed,
        format(user_error, "ERROR: test ~q of ~q failed~n", [Name, Unit])
    ).

option_goal(Name, Options, Module, Module:Goal) :- Option =.. [Name, Goal], option(Option, Options, true).

passes(Options, Module:Body) :-
    (   memberchk(fail, Options) -> \+ Module:Body
    ;   memberchk(all(Check), Options) -> solutions_pass(Check, Module:Body, =)
    ;   memberchk(set(Check), Options) -> solutions_pass(Check, Module:Body, sort)
    ;   once(Module:Body),
        \+ expected_ball(Options, _),
        forall(( member(Option, Options), check(Option, Check) ), Module:Check)
    ).

solutions_pass(Check, Goal, Normalise) :-
    Check =.. [Comparison, Template, Expected],
    findall(Template, Goal, Found),
    maplist(Normalise, [Found, Expected], [Left, Right]),
    call(Comparison, Left, Right).

check(true(Check), Check).
check(Check, Check) :- functor(Check, Comparison, 2), memberchk(Comparison, [=, ==, =:=, =@=]).

is_expected(Options, Ball) :- expected_ball(Options, Expected), subsumes_term(Expected, Ball).

expected_ball(Options, Ball) :- memberchk(throws(Ball), Options).
expected_ball(Options, error(Formal, _)) :- memberchk(error(Formal), Options).
expected_ball(Options, error(Formal, Context)) :- memberchk(error(Formal, Context), Options).
