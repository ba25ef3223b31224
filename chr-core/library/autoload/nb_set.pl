% Sets of terms, up to variance, whose additions survive backtracking.
:- module(nb_set, [add_nb_set/2, add_nb_set/3, empty_nb_set/1, gen_nb_set/2, nb_set_to_list/2, size_nb_set/2]).

% A set is nb_set(Slots, Size): an open-addressed table, at most half full, of `free` and entry(Hash, Key).
empty_nb_set(Set) :- ( var(Set) -> free_slots(8, Slots), Set = nb_set(Slots, 0) ; size_nb_set(Set, 0) ).

free_slots(Capacity, Slots) :- length(List, Capacity), maplist(=(free), List), Slots =.. [slots|List].

size_nb_set(nb_set(_, Size), Size).

add_nb_set(Key, Set) :- add_nb_set(Key, Set, _).

add_nb_set(Key, Set, IsNew) :-
    Set = nb_set(Slots, Size),
    functor(Slots, _, Capacity),
    hash(Key, Hash),
    probe(Hash, Capacity, Slots, Hash, Key, Position),
    (   arg(Position, Slots, free)
    ->  IsNew = true,
        nb_setarg(Position, Slots, entry(Hash, Key)),
        NewSize is Size + 1,
        nb_setarg(2, Set, NewSize),
        ( NewSize * 2 > Capacity -> grow(Set, Slots, Capacity) ; true )
    ;   IsNew = false
    ).

hash(Key, Hash) :-
    term_hash(Key, IfGround),
    ( nonvar(IfGround) -> Hash = IfGround ; copy_term_nat(Key, Copy), numbervars(Copy, 0, _), term_hash(Copy, Hash) ).

% Position is where Key is, or else the free slot where it belongs.
probe(From, Capacity, Slots, Hash, Key, Position) :-
    Here is From mod Capacity + 1,
    arg(Here, Slots, Slot),
    (   Slot == free -> Position = Here
    ;   Slot = entry(Hash, Stored), Stored =@= Key -> Position = Here
    ;   probe(Here, Capacity, Slots, Hash, Key, Position)
    ).

grow(Set, Slots, Capacity) :-
    Larger is Capacity * 4,
    free_slots(Larger, NewSlots),
    Slots =.. [_|Entries],
    maplist(move_to(NewSlots, Larger), Entries),
    nb_setarg(1, Set, NewSlots).

move_to(_, _, Slot) :- Slot == free, !.
move_to(Slots, Capacity, Entry) :-
    Entry = entry(Hash, Key),
    probe(Hash, Capacity, Slots, Hash, Key, Position),
    setarg(Position, Slots, Entry).

nb_set_to_list(nb_set(Slots, _), List) :-
    Slots =.. [_|Entries],
    convlist(key_of, Entries, Keys),
    sort(Keys, List).

key_of(entry(_, Key), Key).

gen_nb_set(Set, Key) :- nb_set_to_list(Set, Keys), member(Key, Keys).
