% Answer combinators for stores of leq/2 bounds and in_range/3 goals, whichever solver they belong to.
%
% A store is read as a box and the rest. The box has a side(Kind, Variable)-(Low-High) for each bounded variable, with
% inf or sup for an open end. Two stores combine only if their rests are the same.
:- module(combinators, [interval_union/3, interval_hull/3, interval_widen/3]).

% Exact: the boxes differ in one side, where they meet, or one holds the other.
interval_union(Old, New, Both) :-
    aligned(Old, New, Sides, Rest),
    exclude(is_shared, Sides, Different),
    (   Different = [Side] -> meets(Side)
    ;   maplist(old_holds_new, Different) -> true
    ;   maplist(new_holds_old, Different)
    ),
    goals(Sides, hull, Rest, Both).

% The smallest box that holds both. It may add solutions.
interval_hull(Old, New, Both) :-
    aligned(Old, New, Sides, Rest),
    goals(Sides, hull, Rest, Both).

% Opens each end of the old box that the new one passes. It may add solutions, and ends any chain of answers.
interval_widen(Old, New, Both) :-
    aligned(Old, New, Sides, Rest),
    goals(Sides, widened, Rest, Both).

% Sides has sides(Side, OldRange, NewRange) for each side of either box. A box that lacks one has `any` for it.
aligned(Old, New, Sides, Rest) :-
    box(Old, OldBox, Rest),
    box(New, NewBox, NewRest),
    msort(Rest, Sorted), msort(NewRest, NewSorted), Sorted == NewSorted,
    align(OldBox, NewBox, Sides).

align([], NewBox, Sides) :- maplist(only_new, NewBox, Sides).
align([Side-Old|OldBox], NewBox, [sides(Side, Old, New)|Sides]) :-
    take(NewBox, Side, New, Others),
    align(OldBox, Others, Sides).

only_new(Side-New, sides(Side, any, New)).

take([], _, any, []).
take([Key-Found|Box], Side, Range, Others) :-
    (   Key == Side -> Range = Found, Others = Box
    ;   Others = [Key-Found|Rest], take(Box, Side, Range, Rest)
    ).

box([], [], []).
box([Goal|Goals], Box, Rest) :-
    (   bound(Goal, Side, Range)
    ->  box(Goals, Inner, Rest),
        take(Inner, Side, Known, Others),
        intersection(Known, Range, Both),
        Box = [Side-Both|Others]
    ;   Rest = [Goal|Others],
        box(Goals, Box, Others)
    ).

bound(leq(A, B), Side, Range) :-
    (   var(B) -> number(A), Side = side(dense, B), Range = A-sup
    ;   var(A), number(B), Side = side(dense, A), Range = inf-B
    ).
bound(in_range(X, Low, High), side(integer, X), Low-High) :-
    var(X),
    ( integer(Low) -> true ; Low == inf ),
    ( integer(High) -> true ; High == sup ).

is_shared(sides(_, Old, New)) :- Old == New.
old_holds_new(sides(_, Old, New)) :- holds(Old, New).
new_holds_old(sides(_, Old, New)) :- holds(New, Old).

holds(any, _).
holds(Low1-High1, Low2-High2) :- at_most(Low1, Low2), at_most(High2, High1).

% Ranges of integers meet if they touch, and dense ones only if they overlap.
meets(sides(side(Kind, _), Old, New)) :-
    (   ( Old == any ; New == any ) -> true
    ;   intersection(Old, New, Low-High),
        ( at_most(Low, High) -> true ; Kind == integer, Low =:= High + 1 )
    ).

intersection(any, Range, Range).
intersection(Low1-High1, Low2-High2, Low-High) :-
    ( at_most(Low1, Low2) -> Low = Low2 ; Low = Low1 ),
    ( at_most(High1, High2) -> High = High1 ; High = High2 ).

hull(Low1-High1, Low2-High2, Low-High) :-
    ( at_most(Low1, Low2) -> Low = Low1 ; Low = Low2 ),
    ( at_most(High2, High1) -> High = High1 ; High = High2 ).

widened(Low1-High1, Low2-High2, Low-High) :-
    ( at_most(Low1, Low2) -> Low = Low1 ; Low = inf ),
    ( at_most(High2, High1) -> High = High1 ; High = sup ).

at_most(A, _) :- A == inf, !.
at_most(_, B) :- B == sup, !.
at_most(A, B) :- number(A), number(B), A =< B.

goals([], _, Rest, Rest).
goals([sides(side(Kind, X), Old, New)|Sides], Join, Rest, Goals) :-
    (   ( Old == any ; New == any ) -> Goals = More
    ;   call(Join, Old, New, Range),
        range_goals(Kind, X, Range, Goals, More)
    ),
    goals(Sides, Join, Rest, More).

range_goals(integer, X, Low-High, [in_range(X, Low, High)|More], More).
range_goals(dense, X, Low-High, Goals, More) :-
    ( Low == inf -> Goals = Upper ; Goals = [leq(Low, X)|Upper] ),
    ( High == sup -> Upper = More ; Upper = [leq(X, High)|More] ).
