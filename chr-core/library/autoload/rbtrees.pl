% The red-black tree interface. The AVL trees of library(assoc) have the same bounds, so a tree is rb(Assoc).
:- module(rbtrees, [
    is_rbtree/1, list_to_rbtree/2, ord_list_to_rbtree/2, rb_apply/4, rb_clone/3, rb_del_max/4, rb_del_min/4,
    rb_delete/3, rb_delete/4, rb_empty/1, rb_fold/4, rb_in/3, rb_insert/4, rb_insert_new/4, rb_keys/2, rb_lookup/3,
    rb_map/2, rb_map/3, rb_max/3, rb_min/3, rb_new/1, rb_next/4, rb_partial_map/4, rb_previous/4, rb_size/2,
    rb_update/4, rb_update/5, rb_visit/2
]).

:- meta_predicate rb_apply(+, +, 2, -), rb_fold(3, +, +, -), rb_map(?, 1), rb_map(+, 2, -), rb_partial_map(+, +, 2, -).

rb_new(rb(t)).
rb_empty(rb(t)).

is_rbtree(Tree) :- nonvar(Tree), Tree = rb(Assoc), is_assoc(Assoc).

list_to_rbtree(Pairs, Tree) :- sort(1, @<, Pairs, Sorted), ord_list_to_rbtree(Sorted, Tree).
ord_list_to_rbtree(Pairs, rb(Assoc)) :- ord_list_to_assoc(Pairs, Assoc).

rb_visit(rb(Assoc), Pairs) :- assoc_to_list(Assoc, Pairs).
rb_keys(rb(Assoc), Keys) :- assoc_to_keys(Assoc, Keys).
rb_size(Tree, Size) :- rb_keys(Tree, Keys), length(Keys, Size).

rb_lookup(Key, Value, rb(Assoc)) :- get_assoc(Key, Assoc, Value).
rb_in(Key, Value, rb(Assoc)) :- gen_assoc(Key, Assoc, Value).
rb_min(rb(Assoc), Key, Value) :- min_assoc(Assoc, Key, Value).
rb_max(rb(Assoc), Key, Value) :- max_assoc(Assoc, Key, Value).

rb_next(rb(Assoc), Key, Next, Value) :- get_assoc(Key, Assoc, _), nearest(Assoc, <, Key, none, Next-Value).
rb_previous(rb(Assoc), Key, Previous, Value) :- get_assoc(Key, Assoc, _), nearest(Assoc, >, Key, none, Previous-Value).

% The closest entry among those that Key compares to as Order.
nearest(t, _, _, Nearest, Nearest).
nearest(t(Here, Value, _, Left, Right), Order, Key, SoFar, Nearest) :-
    ( Order == (<) -> Closer = Left, Further = Right ; Closer = Right, Further = Left ),
    (   compare(Order, Key, Here)
    ->  nearest(Closer, Order, Key, Here-Value, Nearest)
    ;   nearest(Further, Order, Key, SoFar, Nearest)
    ).

rb_insert(rb(Assoc), Key, Value, rb(New)) :- put_assoc(Key, Assoc, Value, New).
rb_insert_new(Tree, Key, Value, New) :- \+ rb_lookup(Key, _, Tree), rb_insert(Tree, Key, Value, New).

rb_update(Tree, Key, Value, New) :- rb_update(Tree, Key, _, Value, New).
rb_update(rb(Assoc), Key, Old, Value, rb(New)) :- get_assoc(Key, Assoc, Old, New, Value).
rb_apply(Tree, Key, Goal, New) :- rb_update(Tree, Key, Old, Value, New), call(Goal, Old, Value).

rb_delete(Tree, Key, New) :- rb_delete(Tree, Key, _, New).
rb_delete(rb(Assoc), Key, Value, rb(New)) :- del_assoc(Key, Assoc, Value, New).
rb_del_min(rb(Assoc), Key, Value, rb(New)) :- del_min_assoc(Assoc, Key, Value, New).
rb_del_max(rb(Assoc), Key, Value, rb(New)) :- del_max_assoc(Assoc, Key, Value, New).

rb_map(rb(Assoc), Goal) :- once(map_assoc(Goal, Assoc)).
rb_map(rb(Assoc), Goal, rb(New)) :- once(map_assoc(Goal, Assoc, New)).
rb_fold(Goal, Tree, Start, End) :- rb_visit(Tree, Pairs), foldl(Goal, Pairs, Start, End).

rb_partial_map(Tree, Keys, Goal, New) :- foldl(apply_at(Goal), Keys, Tree, New).

apply_at(Goal, Key, Tree, New) :- once(rb_apply(Tree, Key, Goal, New)).

rb_clone(Tree, Clone, Pairs) :- rb_map(Tree, unrelated, Clone), rb_visit(Clone, Pairs).

unrelated(_, _).
