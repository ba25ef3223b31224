% trials(Count, Generate, Property): Property holds of what Generate makes from each seed. Prints the first that fails.
trials(Count, Generate, Property) :-
    forall(between(1, Count, Seed),
           (   set_random(seed(Seed)), call(Generate, Sample),
               ( call(Property, Sample) -> true ; print(counterexample(Seed, Sample)), nl, fail )
           )).

% several(Low, High, Generate, Samples): from Low to High of Generate's samples.
several(Low, High, Generate, Samples) :- random_between(Low, High, N), length(Samples, N), maplist(Generate, Samples).

solutions(Template, Goal, Set) :- findall(Template, Goal, List), sort(List, Set).

% holds(Goal): the meaning of a ground constraint, in plain arithmetic.
holds(leq(A, B)) :- A =< B.
holds(in_range(X, Low, High)) :- ( Low == inf -> true ; Low =< X ), ( High == sup -> true ; X =< High ).
holds(A = B) :- A =:= B.

% A range within 0..6. It may be open at either end, or empty.
random_range(X, in_range(X, Low, High)) :-
    random_between(-1, 5, From), random_between(-1, 4, Width), To is From + Width,
    ( From < 0 -> Low = inf ; Low = From ),
    ( To > 6 -> High = sup ; High = To ).
