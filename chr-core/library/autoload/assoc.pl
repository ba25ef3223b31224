% Maps as AVL trees: `t`, or t(Key, Value, Lean, Left, Right), where Lean points at the deeper side or is `-`.
:- module(assoc, [
    assoc_to_keys/2, assoc_to_list/2, assoc_to_values/2, del_assoc/4, del_max_assoc/4, del_min_assoc/4, empty_assoc/1,
    gen_assoc/3, get_assoc/3, get_assoc/5, is_assoc/1, list_to_assoc/2, map_assoc/2, map_assoc/3, max_assoc/3,
    min_assoc/3, ord_list_to_assoc/2, put_assoc/4
]).

:- meta_predicate map_assoc(1, ?), map_assoc(2, ?, ?).

empty_assoc(t).

must_be_tree(Tree) :- var(Tree), !, instantiation_error(Tree).
must_be_tree(t) :- !.
must_be_tree(t(_, _, _, _, _)) :- !.
must_be_tree(Other) :- type_error(btree, Other).

is_assoc(Tree) :- balanced_depth(Tree, _), assoc_to_keys(Tree, Keys), is_ordset(Keys).

balanced_depth(Tree, Depth) :- Tree == t, !, Depth = 0.
balanced_depth(Tree, Depth) :-
    nonvar(Tree),
    Tree = t(_, _, Lean, Left, Right),
    balanced_depth(Left, LeftDepth),
    balanced_depth(Right, RightDepth),
    lean(LeftDepth, RightDepth, Actual),
    Lean == Actual,
    Depth is max(LeftDepth, RightDepth) + 1.

lean(LeftDepth, RightDepth, Lean) :-
    (   LeftDepth =:= RightDepth -> Lean = (-)
    ;   LeftDepth =:= RightDepth + 1 -> Lean = (<)
    ;   LeftDepth + 1 =:= RightDepth -> Lean = (>)
    ).

% Looking up

get_assoc(Key, Tree, Value) :- must_be_tree(Tree), find(Tree, Key, Value).

find(t(Here, Stored, _, Left, Right), Key, Value) :-
    compare(Order, Key, Here),
    (   Order == (<) -> find(Left, Key, Value)
    ;   Order == (>) -> find(Right, Key, Value)
    ;   Value = Stored
    ).

gen_assoc(Key, Tree, Value) :-
    must_be_tree(Tree),
    ( ground(Key) -> find(Tree, Key, Value) ; entry(Tree, Key, Value) ).

entry(t(Here, Stored, _, Left, Right), Key, Value) :-
    ( entry(Left, Key, Value) ; Key = Here, Value = Stored ; entry(Right, Key, Value) ).

min_assoc(Tree, Key, Value) :- must_be_tree(Tree), leftmost(Tree, Key, Value).

leftmost(t(Here, Stored, _, Left, _), Key, Value) :-
    ( Left == t -> Key = Here, Value = Stored ; leftmost(Left, Key, Value) ).

max_assoc(Tree, Key, Value) :- must_be_tree(Tree), rightmost(Tree, Key, Value).

rightmost(t(Here, Stored, _, _, Right), Key, Value) :-
    ( Right == t -> Key = Here, Value = Stored ; rightmost(Right, Key, Value) ).

% Whole trees

assoc_to_list(Tree, Pairs) :- must_be(nonvar, Tree), pairs(Tree, Pairs, []).

pairs(t, Tail, Tail).
pairs(t(Key, Value, _, Left, Right), Pairs, Tail) :- pairs(Left, Pairs, [Key-Value|Rest]), pairs(Right, Rest, Tail).

assoc_to_keys(Tree, Keys) :- must_be(nonvar, Tree), keys(Tree, Keys, []).

keys(t, Tail, Tail).
keys(t(Key, _, _, Left, Right), Keys, Tail) :- keys(Left, Keys, [Key|Rest]), keys(Right, Rest, Tail).

assoc_to_values(Tree, Values) :- must_be(nonvar, Tree), values(Tree, Values, []).

values(t, Tail, Tail).
values(t(_, Value, _, Left, Right), Values, Tail) :- values(Left, Values, [Value|Rest]), values(Right, Rest, Tail).

list_to_assoc(Pairs, Tree) :-
    must_be(list, Pairs),
    keysort(Pairs, Sorted),
    ( from_ascending(Sorted, Built) -> Tree = Built ; domain_error(unique_key_pairs, Pairs) ).

ord_list_to_assoc(Pairs, Tree) :-
    must_be(list, Pairs),
    ( from_ascending(Pairs, Built) -> Tree = Built ; domain_error(key_ordered_pairs, Pairs) ).

from_ascending(Pairs, Tree) :-
    pairs_keys(Pairs, Keys),
    is_ordset(Keys),
    length(Pairs, Size),
    build(Size, Pairs, [], Tree, _).

build(Size, Pairs, Rest, Tree, Depth) :- Size =:= 0, !, Rest = Pairs, Tree = t, Depth = 0.
build(Size, Pairs, Rest, t(Key, Value, Lean, Left, Right), Depth) :-
    LeftSize is Size // 2,
    RightSize is Size - LeftSize - 1,
    build(LeftSize, Pairs, [Key-Value|Later], Left, LeftDepth),
    build(RightSize, Later, Rest, Right, RightDepth),
    lean(LeftDepth, RightDepth, Lean),
    Depth is LeftDepth + 1.

map_assoc(Goal, Tree) :- must_be_tree(Tree), values(Tree, Values, []), maplist(Goal, Values).

map_assoc(Goal, Tree, Mapped) :- must_be_tree(Tree), map_values(Tree, Goal, Mapped).

map_values(t, _, t).
map_values(t(Key, Value, Lean, Left, Right), Goal, t(Key, NewValue, Lean, NewLeft, NewRight)) :-
    map_values(Left, Goal, NewLeft),
    call(Goal, Value, NewValue),
    map_values(Right, Goal, NewRight).

% Replacing and inserting

get_assoc(Key, Tree, Old, NewTree, New) :- must_be_tree(Tree), replace(Tree, Key, Old, New, NewTree).

replace(t(Here, Stored, Lean, Left, Right), Key, Old, New, Tree) :-
    compare(Order, Key, Here),
    (   Order == (<) -> Tree = t(Here, Stored, Lean, NewLeft, Right), replace(Left, Key, Old, New, NewLeft)
    ;   Order == (>) -> Tree = t(Here, Stored, Lean, Left, NewRight), replace(Right, Key, Old, New, NewRight)
    ;   Old = Stored, Tree = t(Here, New, Lean, Left, Right)
    ).

put_assoc(Key, Tree, Value, NewTree) :- must_be_tree(Tree), insert(Tree, Key, Value, Built, _), NewTree = Built.

% Change says what happened to the depth: `deeper`, `same` or, in a deletion, `shallower`.
insert(t, Key, Value, t(Key, Value, -, t, t), deeper).
insert(t(Here, Stored, Lean, Left, Right), Key, Value, Tree, Change) :-
    compare(Order, Key, Here),
    (   Order == (<)
    ->  insert(Left, Key, Value, NewLeft, Below),
        (   Below == same -> Tree = t(Here, Stored, Lean, NewLeft, Right), Change = same
        ;   tilt_left(Lean, Here, Stored, NewLeft, Right, Tree), after_growth(Tree, Change)
        )
    ;   Order == (>)
    ->  insert(Right, Key, Value, NewRight, Below),
        (   Below == same -> Tree = t(Here, Stored, Lean, Left, NewRight), Change = same
        ;   tilt_right(Lean, Here, Stored, Left, NewRight, Tree), after_growth(Tree, Change)
        )
    ;   Tree = t(Here, Value, Lean, Left, Right),
        Change = same
    ).

% A tree that comes out level has absorbed a growth, or passed on a loss.
after_growth(t(_, _, Lean, _, _), Change) :- ( Lean == (-) -> Change = same ; Change = deeper ).
after_loss(t(_, _, Lean, _, _), Change) :- ( Lean == (-) -> Change = shallower ; Change = same ).

% The tree for a node whose left side has gained one level on its right.
tilt_left(>, Key, Value, Left, Right, t(Key, Value, -, Left, Right)).
tilt_left(-, Key, Value, Left, Right, t(Key, Value, <, Left, Right)).
tilt_left(<, Key, Value, t(LowKey, LowValue, Lean, Outer, Inner), Right, Tree) :-
    (   Lean == (<) -> Tree = t(LowKey, LowValue, -, Outer, t(Key, Value, -, Inner, Right))
    ;   Lean == (-) -> Tree = t(LowKey, LowValue, >, Outer, t(Key, Value, <, Inner, Right))
    ;   raise_middle(Inner, LowKey, LowValue, Outer, Key, Value, Right, Tree)
    ).

tilt_right(<, Key, Value, Left, Right, t(Key, Value, -, Left, Right)).
tilt_right(-, Key, Value, Left, Right, t(Key, Value, >, Left, Right)).
tilt_right(>, Key, Value, Left, t(HighKey, HighValue, Lean, Inner, Outer), Tree) :-
    (   Lean == (>) -> Tree = t(HighKey, HighValue, -, t(Key, Value, -, Left, Inner), Outer)
    ;   Lean == (-) -> Tree = t(HighKey, HighValue, <, t(Key, Value, >, Left, Inner), Outer)
    ;   raise_middle(Inner, Key, Value, Left, HighKey, HighValue, Outer, Tree)
    ).

% The double rotation.
raise_middle(t(Key, Value, Lean, Left, Right), LowKey, LowValue, Lowest, HighKey, HighValue, Highest, Tree) :-
    ( Lean == (>) -> LowLean = (<) ; LowLean = (-) ),
    ( Lean == (<) -> HighLean = (>) ; HighLean = (-) ),
    Low = t(LowKey, LowValue, LowLean, Lowest, Left),
    High = t(HighKey, HighValue, HighLean, Right, Highest),
    Tree = t(Key, Value, -, Low, High).

% Deleting

del_assoc(Key, Tree, Value, NewTree) :- must_be_tree(Tree), remove(Tree, Key, Value, Built, _), NewTree = Built.

del_min_assoc(Tree, Key, Value, NewTree) :- must_be_tree(Tree), remove_min(Tree, Key, Value, Built, _), NewTree = Built.

del_max_assoc(Tree, Key, Value, NewTree) :- must_be_tree(Tree), remove_max(Tree, Key, Value, Built, _), NewTree = Built.

remove(t(Here, Stored, Lean, Left, Right), Key, Value, Tree, Change) :-
    compare(Order, Key, Here),
    (   Order == (<)
    ->  remove(Left, Key, Value, NewLeft, Below),
        after_left(Below, Lean, Here, Stored, NewLeft, Right, Tree, Change)
    ;   Order == (>)
    ->  remove(Right, Key, Value, NewRight, Below),
        after_right(Below, Lean, Here, Stored, Left, NewRight, Tree, Change)
    ;   Value = Stored,
        join(Lean, Left, Right, Tree, Change)
    ).

join(_, Left, Right, Tree, Change) :- Left == t, !, Tree = Right, Change = shallower.
join(_, Left, Right, Tree, Change) :- Right == t, !, Tree = Left, Change = shallower.
join(Lean, Left, Right, Tree, Change) :- Lean == (>), !,
    remove_min(Right, Key, Value, NewRight, Below),
    after_right(Below, Lean, Key, Value, Left, NewRight, Tree, Change).
join(Lean, Left, Right, Tree, Change) :-
    remove_max(Left, Key, Value, NewLeft, Below),
    after_left(Below, Lean, Key, Value, NewLeft, Right, Tree, Change).

remove_min(t(Here, Stored, Lean, Left, Right), Key, Value, Tree, Change) :-
    (   Left == t
    ->  Key = Here, Value = Stored, Tree = Right, Change = shallower
    ;   remove_min(Left, Key, Value, NewLeft, Below),
        after_left(Below, Lean, Here, Stored, NewLeft, Right, Tree, Change)
    ).

remove_max(t(Here, Stored, Lean, Left, Right), Key, Value, Tree, Change) :-
    (   Right == t
    ->  Key = Here, Value = Stored, Tree = Left, Change = shallower
    ;   remove_max(Right, Key, Value, NewRight, Below),
        after_right(Below, Lean, Here, Stored, Left, NewRight, Tree, Change)
    ).

after_left(same, Lean, Key, Value, Left, Right, t(Key, Value, Lean, Left, Right), same).
after_left(shallower, Lean, Key, Value, Left, Right, Tree, Change) :-
    tilt_right(Lean, Key, Value, Left, Right, Tree),
    after_loss(Tree, Change).

after_right(same, Lean, Key, Value, Left, Right, t(Key, Value, Lean, Left, Right), same).
after_right(shallower, Lean, Key, Value, Left, Right, Tree, Change) :-
    tilt_left(Lean, Key, Value, Left, Right, Tree),
    after_loss(Tree, Change).
