% 49 places, with 16 roads out of each.
:- dynamic road/3.
build_roads :-
    forall(( between(0, 48, From), between(1, 16, K) ),
           ( To is (From * 7 + K * K) mod 49, Length is (From * K * 13 + K) mod 37 + 4,
             assertz(road(From, To, Length)) )).
