
% What library(clpq) and library(clpr) share.

choose([]).
choose([(Either ; Or)|Disjunctions]) :- ( {Either} ; {Or} ), choose(Disjunctions).

inf(Expression, Infimum) :- inf(Expression, Infimum, [], _).
sup(Expression, Supremum) :- sup(Expression, Supremum, [], _).

inf(Expression, Infimum, Vector, Vertex) :-
    lowest(Expression, [Expression|Vector], [Value|Vertex]),
    {Infimum = Value}.
sup(Expression, Supremum, Vector, Vertex) :-
    lowest(-Expression, [Expression|Vector], [Value|Vertex]),
    {Supremum = Value}.

minimize(Expression) :- inf(Expression, Expression).
maximize(Expression) :- sup(Expression, Expression).

dump(Variables, Names, Constraints) :-
    project(Variables, Projection),
    copy_term_nat(Variables-Projection, Names-Constraints).

bb_inf(Integers, Objective, Infimum) :- bb_inf(Integers, Objective, Infimum, _).

bb_inf(Integers, Objective, Infimum, Vertex) :-
    must_be(list, Integers),
    Best = best(none),
    forall(improvement(Integers, Objective, Best, Better), nb_setarg(1, Best, Better)),
    Best = best(Value-Vertex),
    {Infimum = Value}.

% Branch and bound. A vertex lies in the closure of the solutions, so even a whole one has to be tried.
improvement(Integers, Objective, Best, Better) :-
    lowest(Objective, [Objective|Integers], [Bound|Vertex]),
    \+ ( Best = best(Value-_), {Bound >= Value} ),
    pairs_keys_values(Coordinates, Integers, Vertex),
    (   member(X-At, Coordinates), \+ is_whole(At)
    ->  Below is floor(At),
        ( {X =< Below} ; {X >= Below + 1} ),
        improvement(Integers, Objective, Best, Better)
    ;   maplist(nearest, Vertex, Point), \+ \+ maplist(equal, Integers, Point)
    ->  Better = Bound-Point
    ;   member(X-At, Coordinates), \+ entailed(X = At)
    ->  nearest(At, Whole),
        ( {X = Whole} ; {X =< Whole - 1} ; {X >= Whole + 1} ),
        improvement(Integers, Objective, Best, Better)
    ).

nearest(Number, Integer) :- Integer is round(Number).
is_whole(Number) :- nearest(Number, Integer), {Number = Integer}.
equal(A, B) :- {A = B}.
