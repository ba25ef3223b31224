:- module(shapes, [area/2, hidden/0, with/1, registered/1, op(200, xfx, by)]).
:- meta_predicate with(0).
:- dynamic registered/1.
area(W by H, Area) :- Area is W * H.
hidden.
with(Goal) :- call(Goal).
local(shapes).
