% Environment variables.
:- module('$environment', [getenv/2, setenv/2, unsetenv/1]).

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
