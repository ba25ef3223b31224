% For digits.rs. Each door takes some keys; which one key gets from room to room?
door(start, hall, [1, 2, 3]).
door(hall, start, [1, 2]).
door(hall, vault, [2, 3, 4]).
door(start, vault, [3]).

:- table opens/3.
opens(From, To, Key) :- door(From, To, Keys), digit(Key, Keys).
opens(From, To, Key) :- door(From, Via, Keys), digit(Key, Keys), opens(Via, To, Key).
