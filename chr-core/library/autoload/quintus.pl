% Names from Quintus Prolog.
:- module(quintus, [
    abs/2, acos/2, asin/2, atan/2, atan2/3, atom_char/2, ceiling/2, cos/2, floor/2, genarg/3,
    log/2, log10/2, no_style_check/1, on_exception/3, otherwise/0, pow/3, prolog_flag/2, raise_exception/1,
    round/2, sign/2, simple/1, sin/2, sqrt/2, tan/2
]).

:- meta_predicate on_exception(?, 0, 0).

otherwise.

no_style_check(all) :- no_style_check(single_var), no_style_check(discontiguous).
no_style_check(single_var) :- style_check(-singleton).
no_style_check(discontiguous) :- style_check(-(discontiguous)).
no_style_check(multiple).

on_exception(Catcher, Goal, Recovery) :- catch(Goal, Catcher, Recovery).
raise_exception(Ball) :- throw(Ball).

prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).

simple(Term) :- \+ compound(Term).
genarg(Position, Term, Argument) :- arg(Position, Term, Argument).
atom_char(Char, Code) :- char_code(Char, Code).

abs(X, Y) :- Y is abs(X).
acos(X, Y) :- Y is acos(X).
asin(X, Y) :- Y is asin(X).
atan(X, Y) :- Y is atan(X).
atan2(Y, X, Angle) :- Angle is atan2(Y, X).
ceiling(X, Y) :- Y is ceiling(X).
cos(X, Y) :- Y is cos(X).
floor(X, Y) :- Y is floor(X).
log(X, Y) :- Y is log(X).
log10(X, Y) :- Y is log10(X).
pow(Base, Exponent, Power) :- Power is Base ** Exponent.
round(X, Y) :- Y is round(X).
sign(X, Y) :- Y is sign(X).
sin(X, Y) :- Y is sin(X).
sqrt(X, Y) :- Y is sqrt(X).
tan(X, Y) :- Y is tan(X).
