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
    sort_prefix(FrontLength, Compare, List, Middle, Front),
    sort_prefix(BackLength, Compare, Middle, Rest, Back),
    merge(Front, Back, Compare, Sorted).

merge([], Ys, _, Ys).
merge([X|Xs], Ys, Compare, Merged) :- merge_from(Ys, X, Xs, Compare, Merged).

merge_from([], X, Xs, _, [X|Xs]).
merge_from([Y|Ys], X, Xs, Compare, Merged) :- call(Compare, Order, X, Y), emit(Order, X, Xs, Y, Ys, Compare, Merged).

emit(<, X, Xs, Y, Ys, Compare, [X|Merged]) :- merge(Xs, [Y|Ys], Compare, Merged).
emit(=, X, Xs, _, Ys, Compare, [X|Merged]) :- merge(Xs, Ys, Compare, Merged).
emit(>, X, Xs, Y, Ys, Compare, [Y|Merged]) :- merge_from(Ys, X, Xs, Compare, Merged).

% There is one locale, which orders by character code.
locale_sort(Atoms, Sorted) :- msort(Atoms, Sorted).
