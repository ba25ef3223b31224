% Forward checking written in CHR under Prolog search: waking, and undoing the store.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint options(?int, +any), apart(?int, ?int, +int).

options(_, []) <=> fail.
options(Q, Values) <=> nonvar(Q) | memberchk(Q, Values).
apart(A, B, D) <=> nonvar(A), nonvar(B) | A =\= B, abs(A - B) =\= D.
apart(A, B, D), options(B, Values) <=> nonvar(A) | strike(Values, A, D, Left), options(B, Left).

strike([], _, _, []).
strike([V|Vs], A, D, Left) :-
    ( ( V =:= A ; abs(V - A) =:= D ) -> Left = Rest ; Left = [V|Rest] ),
    strike(Vs, A, D, Rest).

board([], _).
board([Q|Qs], Values) :- options(Q, Values), keep_apart(Qs, Q, 1), board(Qs, Values).
keep_apart([], _, _).
keep_apart([B|Bs], A, D) :- apart(A, B, D), D1 is D + 1, keep_apart(Bs, A, D1).
place([], _).
place([Q|Qs], Values) :- member(Q, Values), place(Qs, Values).

main :-
    N = 11, numlist(1, N, Values), length(Qs, N), board(Qs, Values),
    aggregate_all(count, place(Qs, Values), Count), print(Count), nl.
