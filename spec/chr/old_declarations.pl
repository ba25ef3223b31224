% The declarations of older CHR systems.
:- use_module(library(chr)).
:- include('../store.inc').
handler totals.
option(debug, off).
constraints add/1.
:- constraints total/1.
:- constraint reset/0.

add(N), total(Old) <=> New is Old + N, total(New).
reset, total(_) <=> total(0).
%? total(0), add(2), add(3), show, reset, show
%= [total(5)]
%= [total(0)]

% A fact of option/2 that names no CHR option is the program's own.
option(colour, red).
%? all(Name-Value, option(Name, Value))
%= [colour-red]
