% Dynamic programming: a quarter of a million tables of one answer each.
:- table common/3.
common(I, J, 0) :- ( I =:= 0 ; J =:= 0 ), !.
common(I, J, N) :-
    I1 is I - 1, J1 is J - 1,
    (   I * I mod 7 =:= J * J * J mod 11
    ->  common(I1, J1, M), N is M + 1
    ;   common(I1, J, A), common(I, J1, B), N is max(A, B)
    ).

main :- common(600, 600, N), print(N), nl.
