% What a program may ask of threads, stacks and the tracer, where there is one thread and nothing to tune.
:- module('$process', [
    thread_self/1, with_mutex/2, mutex_create/1, mutex_create/2, mutex_lock/1, mutex_unlock/1, mutex_destroy/1,
    thread_statistics/3, set_prolog_stack/2, trim_stacks/0, garbage_collect_atoms/0, garbage_collect_clauses/0,
    leash/1, notrace/0, tracing/0, visible/1
]).

:- meta_predicate with_mutex(?, 0).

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
