% Assertions, and messages that are switched on by topic.
:- module(prolog_debug, [
    assertion/1, debug/1, debug/3, debug_message_context/1, debugging/1, debugging/2, list_debug_topics/0,
    list_debug_topics/1, nodebug/1
]).

:- meta_predicate assertion(0).

% topic(Topic, Streams): the topic is off when it has no stream.
:- dynamic topic/2.

assertion(Goal) :- \+ \+ catch(Goal, Error, assertion_failed(Error, Goal)), !.
assertion(Goal) :- assertion_failed(fail, Goal).

assertion_failed(Reason, _) :- is_interruption(Reason), !, throw(Reason).
assertion_failed(Reason, Goal) :-
    format(user_error, "ERROR: Assertion failed: ~p~n", [Goal]),
    throw(error(assertion_error(Reason, Goal), _)).

is_interruption('$aborted').
is_interruption(time_limit_exceeded).
is_interruption(inference_limit_exceeded).
is_interruption(unwind(_)).

debug(Spec) :-
    ( nonvar(Spec), Spec = (Topic > Target) -> stream_for(Target, Stream) ; Topic = Spec, Stream = user_error ),
    update(Topic, union([Stream])).

nodebug(Spec) :-
    ( nonvar(Spec), Spec = (Topic > Stream) -> update(Topic, exclude(==(Stream))) ; update(Spec, no_streams) ).

no_streams(_, []).

stream_for(Target, Stream) :- ( is_stream(Target) -> Stream = Target ; open(Target, append, Stream, [buffer(line)]) ).

update(Topic, Change) :-
    ( \+ \+ ( topic(Known, _), subsumes_term(Known, Topic) ) -> true ; assertz(topic(Topic, [])) ),
    forall(retract(topic(Topic, Old)), ( call(Change, Old, New), assertz(topic(Topic, New)) )).

debugging(Topic) :- topic(Topic, [_|_]).

debugging(Topic, IsOn) :- topic(Topic, Streams), ( Streams == [] -> IsOn = false ; IsOn = true ).

debug(Topic, Format, Arguments) :-
    (   topic(Topic, [First|Others])
    ->  format(string(Text), Format, Arguments),
        forall(member(Stream, [First|Others]), format(Stream, "% ~w~n", [Text]))
    ;   true
    ).

debug_message_context(_).

list_debug_topics :- list_debug_topics([]).

list_debug_topics(Options) :-
    option(active(IsOn), Options, _),
    forall(debugging(Topic, IsOn), format(user_error, "% ~p~t~35| ~w~n", [Topic, IsOn])).
