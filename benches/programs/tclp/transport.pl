% The cheapest way to supply 26 shops from 26 depots: 676 variables, and simplex pivots on long rows.
:- use_module(library(clpq)).

depot(Shops, Depot, Loads, Cost0, Cost) :-
    foldl(route(Depot), Shops, Loads, Cost0, Cost),
    total(Loads, Sent),
    {Sent =< 20 + Depot}.

route(Depot, Shop, Load, Cost, Cost + Price * Load) :-
    {Load >= 0},
    Price is (Depot * 37 + Shop * Shop * 11) mod 23 + 1.

shop(Plan, Shop) :- maplist(nth1(Shop), Plan, Loads), total(Loads, Received), {Received >= 17 + Shop}.

total([], 0).
total([Load|Loads], Load + Rest) :- total(Loads, Rest).

main :-
    numlist(1, 26, Places),
    foldl(depot(Places), Places, Plan, 0, Cost),
    maplist(shop(Plan), Places),
    inf(Cost, Least), print(Least), nl.
