% Strings of several lines.
:- module(strings, [string_lines/2]).

string_lines(String, Lines) :-
    (   var(String)
    ->  with_output_to(string(String), forall(member(Line, Lines), writeln(Line)))
    ;   split_string(String, "\n", "\r", Parts),
        ( append(Ended, [""], Parts) -> Lines = Ended ; Lines = Parts )
    ).
