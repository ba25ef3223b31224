% The three combinators, called on goal lists as a table calls them.
:- include('trials.inc').

%?? interval_union([in_range(X, 1, 2)], [in_range(X, 3, sup)], Both)
%= Both = [in_range(X,1,sup)].
%?? interval_union([leq(1, X), leq(X, 2)], [leq(3, X)], Both)
%= false.
%?? interval_hull([leq(1, X), leq(X, 2)], [leq(4, X), leq(X, 5)], Both)
%= Both = [leq(1,X),leq(X,5)].
%?? interval_widen([in_range(X, 1, 2)], [in_range(X, 2, 3)], Both)
%= Both = [in_range(X,1,sup)].

% Other goals are kept, and must be the same in both stores.
%?? interval_union([odd(X), in_range(X, 1, 3)], [in_range(X, 2, 5), odd(X)], Both)
%= Both = [in_range(X,1,5),odd(X)].
%?? interval_hull([odd(X), in_range(X, 1, 3)], [in_range(X, 2, 5)], Both)
%= false.

% Two boxes in the plane. Dense ones are tested at the halves too, where a wrongly closed gap would show.
boxes(Kind, boxes(Kind, [X, Y], Old, New)) :-
    maplist(side(Kind), [X, Y, X, Y], [X1, Y1, X2, Other]), random_member(Y2, [Y1, Other]),
    append(X1, Y1, Old), append(X2, Y2, New).

side(integer, X, [Range]) :- random_range(X, Range), \+ \+ ( value(integer, X), holds(Range) ), !.
side(integer, _, []).
side(dense, X, Goals) :-
    random_between(0, 4, Low), random_between(Low, 5, High),
    random_member(Goals, [[leq(Low, X), leq(X, High)], [leq(X, High), leq(Low, X)], [leq(Low, X)], [leq(X, High)], []]).

value(integer, X) :- between(-3, 7, X).
value(dense, X) :- between(-1, 11, Halves), X is Halves / 2.

points(Kind, Vars, Stores, Points) :-
    solutions(Vars, ( member(Goals, Stores), maplist(value(Kind), Vars), maplist(holds, Goals) ), Points).

% The union exists just when the hull adds no point, and is then exact.
union_is_exact(boxes(Kind, Vars, Old, New)) :-
    points(Kind, Vars, [Old, New], Points),
    (   interval_union(Old, New, Both)
    ->  points(Kind, Vars, [Both], Points)
    ;   interval_hull(Old, New, Hull), \+ points(Kind, Vars, [Hull], Points)
    ).
%? trials(200, boxes(integer), union_is_exact)
%? trials(200, boxes(dense), union_is_exact)

only_adds(boxes(Kind, Vars, Old, New)) :-
    interval_hull(Old, New, Hull), interval_widen(Old, New, Widened),
    maplist(points(Kind, Vars), [[Old, New], [Hull], [Widened]], [Exact, InHull, InWidened]),
    ord_subset(Exact, InHull), ord_subset(InHull, InWidened).
%? trials(100, boxes(integer), only_adds)
%? trials(100, boxes(dense), only_adds)
