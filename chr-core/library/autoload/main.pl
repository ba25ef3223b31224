% The entry point of a script.
:- module(main, [main/0, argv_options/3]).

% Calls the program's main/1 on the arguments of the command.
main :-
    (   ( Module = user ; true ),
        current_predicate(Module:main/1)
    ->  current_prolog_flag(argv, Arguments),
        Module:main(Arguments)
    ;   throw(error(existence_error(procedure, main/0), _))
    ).

% --name=value gives name(value), --name and -n give name(true) and n(true), and --no-name gives name(false).
argv_options([], [], []).
argv_options([Argument|Arguments], Positional, Options) :-
    (   Argument == (--)
    ->  Positional = Arguments,
        Options = []
    ;   options(Argument, Options, More)
    ->  argv_options(Arguments, Positional, More)
    ;   Positional = [Argument|Others],
        argv_options(Arguments, Others, Options)
    ).

options(Argument, [Option|More], More) :-
    atom_concat(--, Long, Argument),
    !,
    long_option(Long, Dashed, Value),
    atomic_list_concat(Words, -, Dashed),
    atomic_list_concat(Words, '_', Name),
    Option =.. [Name, Value].
options(Argument, Options, More) :-
    atom_chars(Argument, [-, Letter|Letters]),
    findall(Option, ( member(Name, [Letter|Letters]), Option =.. [Name, true] ), Options, More).

long_option(Long, Name, Value) :-
    sub_atom(Long, Before, 1, After, =),
    !,
    sub_atom(Long, 0, Before, _, Name),
    sub_atom(Long, _, After, 0, Text),
    ( atom_number(Text, Number) -> Value = Number ; Value = Text ).
long_option(Long, Name, false) :- atom_concat('no-', Name, Long), !.
long_option(Name, Name, true).
