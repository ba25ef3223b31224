% The all-solutions predicates beyond findall/3.
:- module('$solutions', [bagof/3, setof/3, (^)/2, findnsols/4, findnsols/5]).

:- meta_predicate bagof(?, ^, -), setof(?, ^, -), ^(?, 0), findnsols(+, ?, 0, -), findnsols(+, ?, 0, -, ?).

_ ^ Goal :- call(Goal).

setof(Template, Goal, Set) :-
    bagof(Template, Goal, Bag),
    sort(Bag, Set).

bagof(Template, Quantified, Bag) :-
    unquantified(Quantified, Template, Bound, Goal),
    free_variables(Goal, Bound, Free),
    (   Free == []
    ->  findall(Template, Goal, Solutions),
        Solutions \== [],
        Bag = Solutions
    ;   Witness =.. [v|Free],
        findall(Witness-Template, Goal, Pairs),
        share_variables(Pairs, _),
        keysort(Pairs, Sorted),
        group(Sorted, Witness, Bag)
    ).

unquantified(Quantified, Bound0, Bound, Goal) :-
    strip_module(Quantified, Module, Plain),
    (   nonvar(Plain),
        Plain = Variables^Inner
    ->  unquantified(Module:Inner, Bound0-Variables, Bound, Goal)
    ;   Bound = Bound0,
        Goal = Module:Plain
    ).

free_variables(Goal, Bound, Free) :-
    term_variables(Bound, Taken),
    term_variables(Taken-Goal, All),
    after(Taken, All, Free).

after([], Rest, Rest).
after([_|Prefix], [_|List], Rest) :- after(Prefix, List, Rest).

% Makes the witnesses that are variants identical, so that sorting brings them together.
share_variables([], _).
share_variables([Witness-_|Pairs], Shared) :-
    term_variables(Witness, Shared, _),
    share_variables(Pairs, Shared).

group([Key-First|Pairs], Witness, Bag) :-
    same_key(Pairs, Key, More, Others),
    (   Others == []
    ->  Witness-Bag = Key-[First|More]
    ;   (   Witness-Bag = Key-[First|More]
        ;   group(Others, Witness, Bag)
        )
    ).

same_key([Other-Value|Pairs], Key, Values, Others) :-
    Other == Key,
    !,
    Values = [Value|More],
    same_key(Pairs, Key, More, Others).
same_key(Others, _, [], Others).

findnsols(Size, Template, Goal, List) :- findnsols(Size, Template, Goal, List, []).

% Size may be count(N), which the caller can change between chunks with nb_setarg/3.
findnsols(Size, Template0, Goal0, List, Tail) :-
    ( compound(Size), Size = count(_) -> Limit = Size ; Limit = count(Size) ),
    arg(1, Limit, Count),
    (   \+ integer(Count)
    ->  must_be(integer, Count)
    ;   Count < 0
    ->  throw(error(domain_error(not_less_than_zero, Count), _))
    ;   Count =:= 0
    ->  List = Tail
    ;   copy_term(Template0-Goal0, Template-Goal),
        chunk(Limit, Template, Goal, Reversed),
        reverse_onto(Reversed, Tail, List)
    ).

chunk(Limit, Template, Goal, Reversed) :-
    duplicate_term(found(0, []), Found),
    (   call_cleanup(Goal, IsLast = true),
        remember(Found, Template, Count),
        (   IsLast == true
        ->  !
        ;   arg(1, Limit, Count)
        ),
        arg(2, Found, Reversed),
        nb_setarg(1, Found, 0),
        nb_setarg(2, Found, [])
    ;   arg(2, Found, Reversed)
    ).

% Copies only the new solution, and links it to the others.
remember(Found, Solution, Count) :-
    Found = found(Before, Earlier),
    Count is Before + 1,
    nb_setarg(1, Found, Count),
    nb_setarg(2, Found, [Solution]),
    arg(2, Found, Latest),
    nb_linkarg(2, Latest, Earlier).

reverse_onto([], List, List).
reverse_onto([Item|Items], Tail, List) :- reverse_onto(Items, [Item|Tail], List).
