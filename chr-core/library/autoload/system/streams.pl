% The enumerating predicates over streams, operators and flags.
:- module('$streams', [
    stream_property/2, stream_position_data/3, current_stream/3, ttyflush/0, prompt/2, prompt1/1, get_single_char/1,
    copy_stream_data/2, current_op/3, current_prolog_flag/2, char_conversion/2, current_char_conversion/2,
    read_clause/3
]).

:- meta_predicate current_op(?, ?, :).
:- dynamic current_prompt/1.

stream_property(Stream, Property) :-
    (   var(Stream)
    ->  '$open_streams'(Streams),
        one_of(Streams, Stream),
        is_stream(Stream)
    ;   true
    ),
    '$stream_properties'(Stream, Properties),
    findall(Property, one_of(Properties, Property), Matching),
    one_of(Matching, Property).

% As member/2, with no choice point on the last item and no library to load.
one_of([First|Rest], Item) :- one_of(Rest, First, Item).

one_of([], Item, Item).
one_of([Next|Rest], First, Item) :- ( Item = First ; one_of(Rest, Next, Item) ).

stream_position_data(char_count, '$stream_position'(Count, _, _, _), Count).
stream_position_data(line_count, '$stream_position'(_, Count, _, _), Count).
stream_position_data(line_position, '$stream_position'(_, _, Count, _), Count).
stream_position_data(byte_count, '$stream_position'(_, _, _, Count), Count).

current_stream(Object, Mode, Stream) :-
    stream_property(Stream, mode(Mode)),
    (   stream_property(Stream, file_name(Name))
    ->  Object = Name
    ;   stream_property(Stream, file_no(Number))
    ->  Object = Number
    ;   Object = []
    ).

ttyflush :- flush_output(user_output).

% The prompt is remembered, but reading never shows one.
prompt(Old, New) :-
    ( current_prompt(Prompt) -> Old = Prompt ; Old = '|: ' ),
    retractall(current_prompt(_)),
    assertz(current_prompt(New)).

prompt1(_).

% A terminal hands over nothing until the line ends, so this takes the line's first visible character.
get_single_char(Code) :-
    read_string(user_input, "\n", " \t", End, Line),
    ( string_code(1, Line, First) -> Code = First ; Code = End ).

read_clause(Stream, Clause, Options) :- read_term(Stream, Clause, [syntax_errors(dec10)|Options]).

copy_stream_data(In, Out) :-
    repeat,
    read_string(In, 4096, Chunk),
    write(Out, Chunk),
    Chunk == "",
    !.

current_op(Priority, Kind, Qualified) :-
    '$operators'(Priority, Kind, Qualified, Definitions),
    strip_module(Qualified, _, Name),
    one_of(Definitions, op(Priority, Kind, Name)).

current_prolog_flag(Name, Value) :-
    ( var(Name) -> '$flag_names'(Names), one_of(Names, Name) ; true ),
    '$flag_value'(Name, Value).

char_conversion(From, To) :-
    char_code(From, _),
    char_code(To, _),
    (   From == To
    ->  true
    ;   throw(error(domain_error(identity, From-To), context(char_conversion/2, 'conversions are not supported')))
    ).

current_char_conversion(Char, Char) :-
    ( var(Char) -> between(0, 255, Code) ; true ),
    char_code(Char, Code).
