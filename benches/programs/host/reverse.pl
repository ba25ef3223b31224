% Naive reverse: calls, head unification and heap allocation.
glue([], Ys, Ys).
glue([X|Xs], Ys, [X|Zs]) :- glue(Xs, Ys, Zs).
flip([], []).
flip([X|Xs], Ys) :- flip(Xs, Zs), glue(Zs, [X], Ys).
again(0, L, L) :- !.
again(N, L0, L) :- flip(L0, L1), M is N - 1, again(M, L1, L).

main :- numlist(1, 400, L0), again(501, L0, [First|_]), print(First), nl.
