% Edinburgh-style input and output, in which a file's name stands for its stream.
:- module('$see_tell', [see/1, seeing/1, seen/0, tell/1, append/1, telling/1, told/0]).

% opened(Direction, File, Stream, Previous): Previous was current when File was opened.
:- dynamic opened/4.

see(File) :- switch(input, File, read).
tell(File) :- switch(output, File, write).
append(File) :- switch(output, File, append).

seeing(Stream) :- current_or_user(input, user_input, Stream).
telling(Stream) :- current_or_user(output, user_output, Stream).

seen :- finish(input).
told :- finish(output).

switch(Direction, File, _) :-
    ( File == user ; is_stream(File) ),
    !,
    set_current(Direction, File).
switch(Direction, File, _) :-
    ground(File),
    opened(Direction, File, Stream, _),
    is_stream(Stream),
    !,
    set_current(Direction, Stream).
switch(Direction, File, Mode) :-
    open(File, Mode, Stream),
    current(Direction, Previous),
    asserta(opened(Direction, File, Stream, Previous)),
    set_current(Direction, Stream).

finish(Direction) :-
    current(Direction, Stream),
    close(Stream),
    (   retract(opened(Direction, _, Stream, Previous)),
        is_stream(Previous)
    ->  set_current(Direction, Previous)
    ;   true
    ).

current_or_user(Direction, Alias, Stream) :-
    ( current(Direction, Alias) -> Stream = user ; current(Direction, Stream) ).

current(input, Stream) :- current_input(Stream).
current(output, Stream) :- current_output(Stream).

set_current(input, Stream) :- set_input(Stream).
set_current(output, Stream) :- set_output(Stream).
