% A decision procedure that shares nothing with the solver: it splits disequalities and eliminates variables blindly.
%
% A problem is a list of row(Coefficients, Relation, Constant), with a coefficient for each variable.

satisfiable(Rows) :- \+ \+ ( foldl(as_bounds, Rows, Bounds, []), consistent(Bounds) ).

% below(Coefficients, Constant, Strictness) is an upper bound, and a strict one if Strictness is 1.
as_bounds(row(As, =<, B)) --> [below(As, B, 0)].
as_bounds(row(As, <, B)) --> [below(As, B, 1)].
as_bounds(row(As, >=, B)) --> { scaled(-1, [B|As], [C|Cs]) }, [below(Cs, C, 0)].
as_bounds(row(As, >, B)) --> { scaled(-1, [B|As], [C|Cs]) }, [below(Cs, C, 1)].
as_bounds(row(As, =, B)) --> as_bounds(row(As, =<, B)), as_bounds(row(As, >=, B)).
as_bounds(row(As, =\=, B)) --> as_bounds(row(As, <, B)) ; as_bounds(row(As, >, B)).

consistent(Bounds) :-
    (   Bounds = [below([_|_], _, _)|_]
    ->  findall(Bound, without_first(Bounds, Bound), Found),
        sort(Found, Sorted), tightest(Sorted, Fewer), consistent(Fewer)
    ;   forall(member(below([], B, Strictness), Bounds), ( B > 0 ; B =:= 0, Strictness =:= 0 ))
    ).

without_first(Bounds, below(As, B, Strictness)) :- member(below([0|As], B, Strictness), Bounds).
without_first(Bounds, below(As, B, Strictness)) :-
    member(below([P|Ps], B1, S1), Bounds), P > 0,
    member(below([N|Ns], B2, S2), Bounds), N < 0,
    maplist(crossed(P, N), [B1|Ps], [B2|Ns], [C|Cs]),
    foldl(common_factor, Cs, 0, Factor), Divisor is max(Factor, 1), scaled(1 rdiv Divisor, [C|Cs], [B|As]),
    Strictness is max(S1, S2).

crossed(P, N, X, Y, Z) :- Z is P * Y - N * X.
common_factor(X, Y, Z) :- Z is gcd(X, Y).

tightest([], []).
tightest([below(As, B, _), below(As, B, 1)|Bounds], Fewer) :- !, tightest([below(As, B, 1)|Bounds], Fewer).
tightest([below(As, B, S), below(As, _, _)|Bounds], Fewer) :- !, tightest([below(As, B, S)|Bounds], Fewer).
tightest([Bound|Bounds], [Bound|Fewer]) :- tightest(Bounds, Fewer).

scaled(Factor, Xs, Ys) :- maplist(times(Factor), Xs, Ys).
times(Factor, X, Y) :- Y is Factor * X.

implies(Rows, row(As, Relation, B)) :- negation(Relation, Negation), \+ satisfiable([row(As, Negation, B)|Rows]).

negation(=, =\=). negation(=\=, =). negation(<, >=). negation(>=, <). negation(>, =<). negation(=<, >).

% The constraint that a row stands for.
constraint(Variables, row(As, Relation, B), Constraint) :- sum(As, Variables, Sum), Constraint =.. [Relation, Sum, B].
sum(As, Variables, Sum) :- foldl(plus_term, As, Variables, 0, Sum).
plus_term(A, X, Sum, Sum + A * X).

% Small numbers and many zeroes make ties, and so implied equalities, common.
random_row(Count, row(As, Relation, B)) :-
    random_coefficients(Count, As),
    random_member(Relation, [=<, =<, =<, >=, >=, >=, <, >, =, =\=]),
    random_member(B, [-2, -1, 0, 0, 0, 1, 2, 3]).

random_coefficients(Count, As) :-
    findall(A, ( between(1, Count, _), random_member(A, [-2, -1, -1, 0, 0, 0, 0, 1, 1, 3]) ), As).

unit(Count, Position, As) :- findall(A, ( between(1, Count, I), ( I = Position -> A = 1 ; A = 0 ) ), As).

% Runs Trial once for each seed, and names the first that fails.
trials(Count, Trial) :-
    (   between(1, Count, Seed), set_random(seed(Seed)), \+ Trial
    ->  format("seed ~d fails~n", [Seed])
    ;   writeln(ok)
    ).

agree(A, B) :- ( \+ A -> \+ B ; \+ \+ B ).
