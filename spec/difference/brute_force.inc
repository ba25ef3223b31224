% Random constraints, and what they mean in plain arithmetic.
:- include('../solvers/trials.inc').

random_constraint(Vars, Constraint) :-
    random_permutation(Vars, [X, Y|_]),
    random_between(-2, 2, C),
    random_member(Left-Right, [X-(Y + C), (X - Y)-C, (C - X)-(-Y), (2 * X)-(Y * 2 + C), (X + 1)-(Y + C), X-(C + 2)]),
    random_member(Relation, [#=, #<, #=<, #=<, #>, #>=, #>=]),
    Constraint =.. [Relation, Left, Right].

is_true(A #= B) :- A =:= B.
is_true(A #< B) :- A < B.
is_true(A #=< B) :- A =< B.
is_true(A #> B) :- A > B.
is_true(A #>= B) :- A >= B.
is_true(A = B) :- A =:= B.
is_true(diff_integer(A)) :- integer(A).

within(Low, High, X) :- X #>= Low, X #=< High.
label(Low, High, Vars) :- maplist(between(Low, High), Vars).
