% Sorting by a comparison of the caller's.
:- module(sort, [locale_sort/2, predsort/3]).

:- meta_predicate predsort(3, +, -).

% Of two elements that compare equal, the later is dropped.
predsort(Compare, List, Sorted) :-
    must_be(list, List),
    length(List, Length),
    ( Length =:= 0 -> Result = [] ; sort_prefix(Length, Compare, List, _, Result) ),
    Sorted = Result.

sort_prefix(Length, _, List, Rest, Sorted) :- Length =:= 1, !, List = [X|Rest], Sorted = [X].
sort_prefix(Length, Compare, List, Rest, Sorted) :-
    FrontLength is Length // 2,
    BackLength is Length - FrontLength,
    sort_prefix(FrontLength, Compare, List, Middle, [X|Xs]),
    sort_prefix(BackLength, Compare, Middle, Rest, [Y|Ys]),
    merge(X, Xs, Y, Ys, Compare, Sorted).

merge(X, Xs, Y, Ys, Compare, Merged) :-
    call(Compare, Order, X, Y),
    (   Order = (<) -> Merged = [X|Rest], next_front(Xs, Y, Ys, Compare, Rest)
    ;   Order == (>) -> Merged = [Y|Rest], next_back(Ys, X, Xs, Compare, Rest)
    ;   Order == (=) -> next_back(Ys, X, Xs, Compare, Merged)
    ).

next_front([], Y, Ys, _, [Y|Ys]).
next_front([X|Xs], Y, Ys, Compare, Merged) :- merge(X, Xs, Y, Ys, Compare, Merged).

next_back([], X, Xs, _, [X|Xs]).
next_back([Y|Ys], X, Xs, Compare, Merged) :- merge(X, Xs, Y, Ys, Compare, Merged).

% There is one locale, which orders by character code.
locale_sort(Atoms, Sorted) :- msort(Atoms, Sorted).
