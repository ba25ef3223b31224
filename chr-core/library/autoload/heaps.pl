% Priority queues as pairing heaps: heap(Tree, Size), where a tree is `nil` or t(Key, Priority, Subtrees).
:- module(heaps, [
    add_to_heap/4, delete_from_heap/4, empty_heap/1, get_from_heap/4, heap_size/2, heap_to_list/2, is_heap/1,
    list_to_heap/2, merge_heaps/3, min_of_heap/3, min_of_heap/5, singleton_heap/3
]).

empty_heap(heap(nil, 0)).

singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

heap_size(heap(_, Size), Size).

add_to_heap(heap(Tree, Size), Priority, Key, heap(NewTree, NewSize)) :-
    meld(Tree, t(Key, Priority, []), NewTree),
    NewSize is Size + 1.

get_from_heap(heap(t(Key, Priority, Subtrees), Size), Priority, Key, heap(Tree, NewSize)) :-
    meld_all(Subtrees, Tree),
    NewSize is Size - 1.

min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

min_of_heap(Heap, Priority, Key, NextPriority, NextKey) :-
    get_from_heap(Heap, Priority, Key, Rest),
    min_of_heap(Rest, NextPriority, NextKey).

merge_heaps(heap(Tree, Size), heap(Other, OtherSize), heap(Merged, Total)) :-
    meld(Tree, Other, Merged),
    Total is Size + OtherSize.

delete_from_heap(Heap, Priority, Key, Smaller) :-
    get_from_heap(Heap, FirstPriority, FirstKey, Rest),
    (   FirstPriority-FirstKey = Priority-Key
    ->  Smaller = Rest
    ;   delete_from_heap(Rest, Priority, Key, Others),
        add_to_heap(Others, FirstPriority, FirstKey, Smaller)
    ).

list_to_heap(Pairs, Heap) :- is_list(Pairs), foldl(add_pair, Pairs, heap(nil, 0), Heap).

add_pair(Priority-Key, Heap, Larger) :- add_to_heap(Heap, Priority, Key, Larger).

heap_to_list(heap(Tree, _), Pairs) :- drain(Tree, Pairs).

drain(nil, []).
drain(t(Key, Priority, Subtrees), [Priority-Key|Pairs]) :- meld_all(Subtrees, Tree), drain(Tree, Pairs).

is_heap(Heap) :-
    nonvar(Heap),
    Heap = heap(Tree, Size),
    nonvar(Tree),
    ( Tree = t(_, Least, _) -> count_ordered(Least, Tree, 0, Count), Size == Count ; Heap == heap(nil, 0) ).

count_ordered(Least, Tree, Before, After) :-
    nonvar(Tree),
    Tree = t(_, Priority, Subtrees),
    Least @=< Priority,
    is_list(Subtrees),
    Counted is Before + 1,
    foldl(count_ordered(Priority), Subtrees, Counted, After).

meld(Tree, Other, Melded) :- Tree == nil, !, Melded = Other.
meld(Tree, Other, Melded) :- Other == nil, !, Melded = Tree.
meld(Tree, Other, Melded) :-
    Tree = t(Key, Priority, Subtrees),
    Other = t(OtherKey, OtherPriority, OtherSubtrees),
    (   Priority @< OtherPriority
    ->  Melded = t(Key, Priority, [Other|Subtrees])
    ;   Melded = t(OtherKey, OtherPriority, [Tree|OtherSubtrees])
    ).

% Melding in pairs first is what keeps removal logarithmic on average.
meld_all([], nil).
meld_all([First|Trees], Melded) :- meld_onto(Trees, First, Melded).

meld_onto([], Tree, Tree).
meld_onto([Second|Trees], First, Melded) :- meld(First, Second, Pair), meld_all(Trees, Rest), meld(Pair, Rest, Melded).
