% Directed graphs as ordered lists of Vertex-Neighbours, where Neighbours is an ordered set.
:- module(ugraphs, [
    add_edges/3, add_vertices/3, complement/2, compose/3, connect_ugraph/3, del_edges/3, del_vertices/3, edges/2,
    neighbors/3, neighbours/3, reachable/3, top_sort/2, top_sort/3, transitive_closure/2, transpose_ugraph/2,
    ugraph_union/3, vertices/2, vertices_edges_to_ugraph/3
]).

vertices(Graph, Vertices) :- pairs_keys(Graph, Vertices).

edges(Graph, Edges) :- foldl(edges_of, Graph, Edges, []).

edges_of(From-Targets, Edges, Tail) :- foldl(edge(From), Targets, Edges, Tail).

edge(From, To, [From-To|Tail], Tail).

neighbours(Vertex, [Here-Targets|Graph], Neighbours) :-
    ( Vertex == Here -> Neighbours = Targets ; neighbours(Vertex, Graph, Neighbours) ).

neighbors(Vertex, Graph, Neighbours) :- neighbours(Vertex, Graph, Neighbours).

% Building

vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Sources, Targets),
    append([Vertices, Sources, Targets], Mentioned),
    sort(Mentioned, All),
    maplist(isolated, All, Bare),
    group_pairs_by_key(Sorted, Linked),
    ugraph_union(Bare, Linked, Graph).

isolated(Vertex, Vertex-[]).

ugraph_union([], Graph, Graph).
ugraph_union([Row|Rows], Graph, Union) :- union_from(Graph, Row, Rows, Union).

union_from([], Row, Rows, [Row|Rows]).
union_from([B-Bs|Others], A-As, Rows, [First|Union]) :-
    compare(Order, A, B),
    (   Order == (<) -> First = A-As, union_from(Rows, B-Bs, Others, Union)
    ;   Order == (>) -> First = B-Bs, union_from(Others, A-As, Rows, Union)
    ;   First = A-Both, ord_union(As, Bs, Both), ugraph_union(Rows, Others, Union)
    ).

add_vertices(Graph, Vertices, Larger) :-
    vertices_edges_to_ugraph(Vertices, [], Added),
    ugraph_union(Graph, Added, Larger).

add_edges(Graph, Edges, Larger) :-
    vertices_edges_to_ugraph([], Edges, Added),
    ugraph_union(Graph, Added, Larger).

del_vertices(Graph, Vertices, Smaller) :-
    sort(Vertices, Unwanted),
    convlist(row_without(Unwanted), Graph, Smaller).

row_without(Unwanted, Vertex-Targets, Vertex-Kept) :-
    \+ ord_memberchk(Vertex, Unwanted),
    ord_subtract(Targets, Unwanted, Kept).

del_edges(Graph, Edges, Smaller) :-
    sort(Edges, Unwanted),
    edges(Graph, All),
    ord_subtract(All, Unwanted, Kept),
    with_edges(Graph, Kept, Smaller).

with_edges(Graph, Edges, Rewired) :- vertices(Graph, Vertices), vertices_edges_to_ugraph(Vertices, Edges, Rewired).

% Start is a new vertex that sorts before the others and leads to each.
connect_ugraph([], 0, []).
connect_ugraph([First-Targets|Rows], Start, [Start-Vertices, First-Targets|Rows]) :-
    vertices([First-Targets|Rows], Vertices),
    ( number(First) -> Start is First - 1 ; Start = 0 ).

% Derived graphs

transpose_ugraph(Graph, Transposed) :-
    edges(Graph, Edges),
    transpose_pairs(Edges, Reversed),
    with_edges(Graph, Reversed, Transposed).

complement(Graph, Complement) :- vertices(Graph, Vertices), maplist(missing_row(Vertices), Graph, Complement).

missing_row(Vertices, Vertex-Targets, Vertex-Missing) :-
    ord_add_element(Targets, Vertex, Present),
    ord_subtract(Vertices, Present, Missing).

compose(First, Second, Composed) :-
    ord_list_to_assoc(Second, Index),
    maplist(composed_row(Index), First, Rows),
    vertices(Second, Vertices),
    add_vertices(Rows, Vertices, Composed).

composed_row(Index, Vertex-Middles, Vertex-Targets) :-
    convlist(targets_in(Index), Middles, Sets),
    ord_union(Sets, Targets).

targets_in(Index, Vertex, Targets) :- get_assoc(Vertex, Index, Targets).

transitive_closure(Graph, Closure) :- ord_list_to_assoc(Graph, Index), maplist(closed_row(Index), Graph, Closure).

closed_row(Index, Vertex-Targets, Vertex-Reached) :- reached_from(Targets, Index, Reached).

reachable(Vertex, Graph, Reached) :-
    ord_list_to_assoc(Graph, Index),
    get_assoc(Vertex, Index, _),
    reached_from([Vertex], Index, Reached).

reached_from(Starts, Index, Reached) :-
    empty_assoc(None),
    foldl(visit(Index), Starts, None, Seen),
    assoc_to_keys(Seen, Reached).

visit(Index, Vertex, Before, After) :-
    (   get_assoc(Vertex, Before, _)
    ->  After = Before
    ;   put_assoc(Vertex, Before, seen, Seen),
        ( targets_in(Index, Vertex, Targets) -> foldl(visit(Index), Targets, Seen, After) ; After = Seen )
    ).

% Topological order. A vertex is ready when no edge into it is left, and the latest to be ready goes first.

top_sort(Graph, Sorted) :-
    maplist(counted_row, Graph, Rows),
    ord_list_to_assoc(Rows, Index),
    maplist(count_edges_from(Index), Graph),
    convlist(ready_vertex, Rows, Ready),
    take_ready(Ready, Index, Order),
    same_length(Graph, Order),
    Sorted = Order.

top_sort(Graph, Tail, Sorted) :- top_sort(Graph, Order), append(Order, Tail, Sorted).

counted_row(Vertex-Targets, Vertex-node(0, Targets)).

count_edges_from(Index, _-Targets) :- maplist(add_incoming(Index, 1), Targets, _).

add_incoming(Index, Step, Vertex, Count) :-
    get_assoc(Vertex, Index, Node),
    arg(1, Node, Old),
    Count is Old + Step,
    setarg(1, Node, Count).

ready_vertex(Vertex-node(0, _), Vertex).

take_ready([], _, []).
take_ready([Vertex|Waiting], Index, [Vertex|Order]) :-
    get_assoc(Vertex, Index, node(_, Targets)),
    foldl(release(Index), Targets, Waiting, Ready),
    take_ready(Ready, Index, Order).

release(Index, Vertex, Waiting, Ready) :-
    add_incoming(Index, -1, Vertex, Count),
    ( Count =:= 0 -> Ready = [Vertex|Waiting] ; Ready = Waiting ).
