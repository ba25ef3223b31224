% Clauses and `=>` rules as a program would write them.
:- module('$rules', [rule/2]).

:- meta_predicate rule(:, -).

rule(Qualified, Rule) :-
    strip_module(Qualified, Module, Head),
    must_be(callable, Head),
    functor(Head, Name, Arity),
    atomic_list_concat([$, Name, =>], Hidden),
    Keyed is Arity + 1,
    (   current_predicate(Module:Hidden/Keyed)
    ->  functor(Stored, Hidden, Keyed),
        clause(Module:Stored, Goals),
        decompiled(Name, Stored, Goals, Rule)
    ;   functor(General, Name, Arity),
        clause(Module:General, Body),
        ( Body == true -> Rule = General ; Rule = (General :- Body) )
    ).

% A rule is stored as a clause with a key for its first argument, and tests before its cut in place of patterns.
% The last clause, which reports that no rule matches, has no cut.
decompiled(Name, Stored, Goals, (Left => Body)) :-
    Stored =.. [_, Key|Arguments],
    ( Arguments = [First|_], nonvar(Key) -> First = Key ; true ),
    Head =.. [Name|Arguments],
    before_cut(Goals, Tests, Body),
    patterns(Tests, Body, Guards),
    comma_list(Left, [Head|Guards]).

before_cut((Goal, Rest), Tests, Body) :-
    ( Goal == ! -> Tests = [], Body = Rest ; Tests = [Goal|More], before_cut(Rest, More, Body) ).

% A test can go back into the head if nothing else needs the variable that it tests.
patterns([nonvar(Subject), Same = Pattern|Tests], Body, Guards) :-
    Subject == Same,
    is_spent(Subject, Pattern-Tests-Body),
    !,
    Subject = Pattern,
    patterns(Tests, Body, Guards).
patterns([Subject == Pattern|Tests], Body, Guards) :-
    is_spent(Subject, Pattern-Tests-Body),
    !,
    Subject = Pattern,
    patterns(Tests, Body, Guards).
patterns(Guards, _, Guards).

is_spent(Subject, Rest) :- var(Subject), free_of_var(Subject, Rest).
