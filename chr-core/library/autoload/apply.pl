% Calling a goal on each element of a list.
:- module(apply, [
    convlist/3, exclude/3, foldl/4, foldl/5, foldl/6, foldl/7, include/3, maplist/2, maplist/3, maplist/4, maplist/5,
    partition/4, partition/5, scanl/4, scanl/5, scanl/6, scanl/7
]).

:- meta_predicate
    maplist(1, ?), maplist(2, ?, ?), maplist(3, ?, ?, ?), maplist(4, ?, ?, ?, ?),
    include(1, +, -), exclude(1, +, -), convlist(2, +, -), partition(1, +, -, -), partition(2, +, -, -, -),
    foldl(3, +, +, -), foldl(4, +, +, +, -), foldl(5, +, +, +, +, -), foldl(6, +, +, +, +, +, -),
    scanl(3, +, +, -), scanl(4, +, +, +, -), scanl(5, +, +, +, +, -), scanl(6, +, +, +, +, +, -).

% Each loop is a predicate of its own, so that the goal is qualified by its module once and not once an element.
maplist(Goal, As) :- map(As, Goal).
maplist(Goal, As, Bs) :- map(As, Bs, Goal).
maplist(Goal, As, Bs, Cs) :- map(As, Bs, Cs, Goal).
maplist(Goal, As, Bs, Cs, Ds) :- map(As, Bs, Cs, Ds, Goal).

map([], _).
map([A|As], Goal) :- call(Goal, A), map(As, Goal).

map([], [], _).
map([A|As], [B|Bs], Goal) :- call(Goal, A, B), map(As, Bs, Goal).

map([], [], [], _).
map([A|As], [B|Bs], [C|Cs], Goal) :- call(Goal, A, B, C), map(As, Bs, Cs, Goal).

map([], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :- call(Goal, A, B, C, D), map(As, Bs, Cs, Ds, Goal).

include(Test, List, Passed) :- passing(List, Test, Passed).

passing([], _, []).
passing([X|Xs], Test, Passed) :-
    ( call(Test, X) -> Passed = [X|Rest] ; Passed = Rest ),
    passing(Xs, Test, Rest).

exclude(Test, List, Failed) :- failing(List, Test, Failed).

failing([], _, []).
failing([X|Xs], Test, Failed) :-
    ( call(Test, X) -> Failed = Rest ; Failed = [X|Rest] ),
    failing(Xs, Test, Rest).

convlist(Goal, List, Converted) :- convert(List, Goal, Converted).

convert([], _, []).
convert([X|Xs], Goal, Converted) :-
    ( call(Goal, X, Y) -> Converted = [Y|Rest] ; Converted = Rest ),
    convert(Xs, Goal, Rest).

partition(Test, List, Passed, Failed) :- split(List, Test, Passed, Failed).

split([], _, [], []).
split([X|Xs], Test, Passed, Failed) :-
    (   call(Test, X)
    ->  Passed = [X|Rest], split(Xs, Test, Rest, Failed)
    ;   Failed = [X|Rest], split(Xs, Test, Passed, Rest)
    ).

partition(Compare, List, Less, Equal, Greater) :- split(List, Compare, Less, Equal, Greater).

split([], _, [], [], []).
split([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order == (<) -> Less = [X|Rest], split(Xs, Compare, Rest, Equal, Greater)
    ;   Order == (=) -> Equal = [X|Rest], split(Xs, Compare, Less, Rest, Greater)
    ;   Order == (>) -> Greater = [X|Rest], split(Xs, Compare, Less, Equal, Rest)
    ;   must_be(oneof([<, =, >]), Order)
    ).

foldl(Goal, As, Start, End) :- fold(As, Goal, Start, End).
foldl(Goal, As, Bs, Start, End) :- fold(As, Bs, Goal, Start, End).
foldl(Goal, As, Bs, Cs, Start, End) :- fold(As, Bs, Cs, Goal, Start, End).
foldl(Goal, As, Bs, Cs, Ds, Start, End) :- fold(As, Bs, Cs, Ds, Goal, Start, End).

fold([], _, End, End).
fold([A|As], Goal, Now, End) :- call(Goal, A, Now, Next), fold(As, Goal, Next, End).

fold([], [], _, End, End).
fold([A|As], [B|Bs], Goal, Now, End) :- call(Goal, A, B, Now, Next), fold(As, Bs, Goal, Next, End).

fold([], [], [], _, End, End).
fold([A|As], [B|Bs], [C|Cs], Goal, Now, End) :- call(Goal, A, B, C, Now, Next), fold(As, Bs, Cs, Goal, Next, End).

fold([], [], [], [], _, End, End).
fold([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, Now, End) :-
    call(Goal, A, B, C, D, Now, Next),
    fold(As, Bs, Cs, Ds, Goal, Next, End).

scanl(Goal, As, Start, [Start|States]) :- scan(As, Goal, Start, States).
scanl(Goal, As, Bs, Start, [Start|States]) :- scan(As, Bs, Goal, Start, States).
scanl(Goal, As, Bs, Cs, Start, [Start|States]) :- scan(As, Bs, Cs, Goal, Start, States).
scanl(Goal, As, Bs, Cs, Ds, Start, [Start|States]) :- scan(As, Bs, Cs, Ds, Goal, Start, States).

scan([], _, _, []).
scan([A|As], Goal, Now, [Next|States]) :- call(Goal, A, Now, Next), scan(As, Goal, Next, States).

scan([], [], _, _, []).
scan([A|As], [B|Bs], Goal, Now, [Next|States]) :- call(Goal, A, B, Now, Next), scan(As, Bs, Goal, Next, States).

scan([], [], [], _, _, []).
scan([A|As], [B|Bs], [C|Cs], Goal, Now, [Next|States]) :-
    call(Goal, A, B, C, Now, Next),
    scan(As, Bs, Cs, Goal, Next, States).

scan([], [], [], [], _, _, []).
scan([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, Now, [Next|States]) :-
    call(Goal, A, B, C, D, Now, Next),
    scan(As, Bs, Cs, Ds, Goal, Next, States).
