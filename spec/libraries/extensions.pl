% What SWI-Prolog's own libraries lack or cannot finish.
:- include('show.inc').

%? only(L, maplist(\X^Y^(Y is X * 2), [1, 2], L)), only(N, call(\A^atom_length(A), abc, N))
%= [2,4]
%= 3
%? length(Xs, 20000), length(Ys, 20000), dif(Xs, Ys), maplist(=(a), Xs), \+ maplist(=(a), Ys)
