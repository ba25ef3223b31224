% Assert, look up by either argument, retract, sort.
:- dynamic pair/2.

main :-
    N = 400000,
    forall(between(1, N, I), (J is I * 7919 mod 100003, assertz(pair(I, J)))),
    aggregate_all(count, (between(1, 100000, J), pair(_, J)), Hits),
    findall(J-I, pair(I, J), Pairs), msort(Pairs, Sorted), last(Sorted, Last),
    forall(between(1, N, I), retract(pair(I, _))),
    print(Hits-Last), nl.
