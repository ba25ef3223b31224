% Reading whole streams and files. read_line_to_string/2 and read_line_to_codes/2 are built in.
:- module(readutil, [
    read_line_to_codes/3, read_stream_to_codes/2, read_stream_to_codes/3, read_file_to_string/3, read_file_to_codes/3,
    read_file_to_terms/3
]).

% The line keeps its newline. At the end of the input the list is closed.
read_line_to_codes(Stream, Codes, Tail) :-
    read_string(Stream, "\n", "", End, Line),
    (   End == -1
    ->  Tail = [],
        string_codes(Line, Codes)
    ;   format(codes(Codes, Tail), "~s~n", [Line])
    ).

read_stream_to_codes(Stream, Codes) :- read_stream_to_codes(Stream, Codes, []).

read_stream_to_codes(Stream, Codes, Tail) :-
    read_string(Stream, _, Text),
    format(codes(Codes, Tail), "~s", [Text]).

read_file_to_string(File, String, Options) :-
    reading(File, Options, Stream, read_string(Stream, _, String)).

read_file_to_codes(File, Codes, Options) :-
    option(tail(Tail), Options, []),
    reading(File, Options, Stream, read_stream_to_codes(Stream, Codes, Tail)).

read_file_to_terms(File, Terms, Options) :-
    option(tail(Tail), Options, []),
    reading(File, Options, Stream, read_terms(Stream, Options, Terms, Tail)).

read_terms(Stream, Options, Terms, Tail) :-
    read_term(Stream, Term, Options),
    (   Term == end_of_file
    ->  Terms = Tail
    ;   Terms = [Term|Rest],
        read_terms(Stream, Options, Rest, Tail)
    ).

reading(File, Options, Stream, Goal) :-
    absolute_file_name(File, Path, [access(read)|Options]),
    setup_call_cleanup(open(Path, read, Stream, Options), once(Goal), close(Stream)).
