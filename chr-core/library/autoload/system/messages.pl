% Messages on standard error. A program words its own with prolog:message//1, and intercepts any with message_hook/3.
:- module('$messages', [print_message/2, print_message_lines/3, message_to_string/2]).

print_message(Kind, Message) :-
    must_be(nonvar, Kind),
    message_lines(Message, Lines),
    (   user:message_hook(Message, Kind, Lines)
    ->  true
    ;   is_shown(Kind)
    ->  print_message_lines(user_error, kind(Kind), Lines)
    ;   true
    ).

is_shown(silent) :- !, fail.
is_shown(informational) :- !, \+ current_prolog_flag(verbose, silent).
is_shown(_).

message_to_string(Message, String) :-
    message_lines(Message, Lines),
    with_output_to(string(String), forall(member(Element, Lines), write_element(Element, ''))).

message_lines(Message, Lines) :- once(phrase(message(Message), Lines)).

message(Message) --> { var(Message) }, ['Unknown message: ~p'-[Message]].
message(Message) --> hook(message, Message).
message(format(Template, Arguments)) --> [Template-Arguments].
message(error(Formal, _)) --> { nonvar(Formal) }, hook(error_message, Formal).
message(error(Formal, Context)) --> { '$error_text'(error(Formal, Context), Text) }, ['~w'-[Text]].
message(Message) --> ['Unknown message: ~p'-[Message]].

hook(Name, Term) --> { current_predicate(prolog:Name/3) }, call(prolog:Name, Term).

print_message_lines(Stream, kind(Kind), Lines) :-
    !,
    ( prefix(Kind, Prefix) -> true ; Prefix = '' ),
    print_message_lines(Stream, Prefix, Lines).
print_message_lines(Stream, Prefix, Lines) :- with_output_to(Stream, write_lines(Lines, Prefix)).

prefix(error, 'ERROR: ').
prefix(warning, 'Warning: ').
prefix(informational, '% ').
prefix(information, '% ').
prefix(debug(_), '% ').

write_lines([], _) :- !.
write_lines(Lines, Prefix) :-
    ( Lines = [at_same_line|_] -> true ; format("~N"), format(Prefix) ),
    forall(member(Element, Lines), write_element(Element, Prefix)),
    ( last(Lines, flush) -> flush_output ; nl ).

write_element(nl, Prefix) :- !, nl, format(Prefix).
write_element(Template-Arguments, _) :- !, format(Template, Arguments).
write_element(ansi(_, Template, Arguments), _) :- !, format(Template, Arguments).
write_element(url(Place), _) :- !, write(Place).
write_element(Element, _) :- ( memberchk(Element, [flush, at_same_line]) -> true ; format(Element) ).
