% Environment variables, and what a program with one thread may ask about threads.
:- module('$process', [
    getenv/2, setenv/2, unsetenv/1, thread_self/1, with_mutex/2, mutex_create/1, mutex_create/2, mutex_lock/1,
    mutex_unlock/1, mutex_destroy/1, thread_statistics/3, set_prolog_stack/2, trim_stacks/0, garbage_collect_atoms/0,
    garbage_collect_clauses/0, leash/1, notrace/0, tracing/0, visible/1
]).

:- meta_predicate with_mutex(?, 0).

% changed(Name, Values): the program has set the variable to the one value, or unset it.
:- dynamic changed/2.

getenv(Text, Value) :-
    atom_string(Name, Text),
    ( changed(Name, Values) -> Values = [Value] ; '$inherited_variable'(Name, Value) ).

setenv(Name, Text) :- atom_string(Value, Text), change(Name, [Value]).
unsetenv(Name) :- change(Name, []).

change(Text, Values) :-
    atom_string(Name, Text),
    retractall(changed(Name, _)),
    assertz(changed(Name, Values)).

thread_self(main).
thread_statistics(main, Key, Value) :- statistics(Key, Value).

with_mutex(_, Goal) :- once(Goal).
mutex_create(Mutex) :- ( var(Mutex) -> gensym('$mutex', Mutex) ; true ).
mutex_create(Mutex, Options) :- ( memberchk(alias(Alias), Options) -> Mutex = Alias ; mutex_create(Mutex) ).
mutex_lock(_).
mutex_unlock(_).
mutex_destroy(_).

set_prolog_stack(_, _).
trim_stacks.
garbage_collect_atoms.
garbage_collect_clauses.

% There is no tracer.
notrace.
tracing :- fail.
leash(_).
visible(_).
