% Option lists, whose elements are Name(Value) or Name = Value.
:- module(swi_option, [merge_options/3, meta_options/3, option/2, option/3, select_option/3, select_option/4]).

:- meta_predicate meta_options(1, :, -).

option(Option, Options) :-
    (   is_list(Options) -> take(Option, Options, Found, _), Option = Found
    ;   existence_error(matching_rule, swi_option:option(Option, Options))
    ).

option(Option, Options, Default) :- select_option(Option, Options, _, Default).

select_option(Option, Options, Rest) :- take(Option, Options, Option, Rest).

select_option(Option, Options, Rest, Default) :-
    must_be(list, Options),
    (   take(Option, Options, Found, Others)
    ->  Option = Found, Rest = Others
    ;   arg(1, Option, Default), Rest = Options
    ).

% Only the first option of the wanted name counts, whatever its value.
take(Wanted, Options, Found, Rest) :-
    functor(Wanted, Name, Arity),
    functor(General, Name, Arity),
    (   selectchk(General, Options, Others) -> true
    ;   General =.. [Name, Value], selectchk(Name = Value, Options, Others)
    ),
    Found = General,
    Rest = Others.

merge_options(New, Old, Merged) :-
    maplist(canonical, New, Preferred),
    maplist(canonical, Old, Defaults),
    (   Preferred == [] -> Merged = Defaults
    ;   Defaults == [] -> Merged = Preferred
    ;   exclude(is_named_in(Preferred), Defaults, Kept),
        append(Preferred, Kept, All),
        sort(All, Merged)
    ).

canonical(Option, Canonical) :- ( Option = (Name = Value) -> Canonical =.. [Name, Value] ; Canonical = Option ).

is_named_in(Options, Option) :- \+ \+ take(Option, Options, _, _).

meta_options(IsMeta, Module:Options, Qualified) :- maplist(qualified(IsMeta, Module), Options, Qualified).

qualified(IsMeta, Module, Option, Qualified) :-
    (   Option = (Name = Value), call(IsMeta, Name) -> Qualified = (Name = Module:Value)
    ;   Option =.. [Name, Value], call(IsMeta, Name) -> Qualified =.. [Name, Module:Value]
    ;   Qualified = Option
    ).
