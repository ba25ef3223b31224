% Generate and test: choice points and the trail.
pick(X, [X|Xs], Xs).
pick(X, [Y|Ys], [Y|Zs]) :- pick(X, Ys, Zs).
safe([], _, _).
safe([Q|Qs], P, D) :- Q =\= P + D, Q =\= P - D, D1 is D + 1, safe(Qs, P, D1).
place([], Qs, Qs).
place(Free, Done, Qs) :- pick(Q, Free, Rest), safe(Done, Q, 1), place(Rest, [Q|Done], Qs).

main :- numlist(1, 12, Rows), aggregate_all(count, place(Rows, [], _), N), print(N), nl.
