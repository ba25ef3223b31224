% The shipment problem over 60 packages, suspension encoding.
:- use_module(library(chr)).
:- chr_constraint leq/2.
:- include('bounds.inc').
:- include('packages.inc').

:- table_chr ship(_, _, chr) with [encoding(suspension)].
ship(0, 0, _).
ship(Id, Load, Day) :- Id > 0, Next is Id - 1, ship(Next, Load, Day).
ship(Id, Load, Day) :-
    Id > 0, window(Id, Weight, Day), Left is Load - Weight, Left >= 0,
    Next is Id - 1, ship(Next, Left, Day).
