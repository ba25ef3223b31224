:- module(front, []).
:- reexport('back.prolog', [outline/2 as perimeter]).
:- export(extra/0).
extra.
