% The shipment problem: on which days can a van leave with exactly a given load?
%
% Each parcel has a weight and a window of days. The search takes or leaves each parcel, and the windows of those it
% takes become bounds on the day. Many choices reach the same parcel with the same load left, so tabling pays.
%
%     tchr examples/shipment.pl -g main
%     tchr examples/shipment.pl --query 'combined(32, 200, Day)' --stats
:- use_module(library(leq)).

% One step of the search, shared by the four modes. Ship solves the rest of the problem.
step(_, 0, 0, _).
step(Ship, Id, Load, Day) :-
    Id > 0, Next is Id - 1,
    call(Ship, Next, Load, Day).
step(Ship, Id, Load, Day) :-
    Id > 0, Next is Id - 1,
    parcel(Id, Weight, First, Last), Weight =< Load, Left is Load - Weight,
    leq(First, Day), leq(Day, Last),
    call(Ship, Next, Left, Day).

% Plain Prolog finds an answer for each subset of the parcels that fits.
untabled(Id, Load, Day) :- step(untabled, Id, Load, Day).

% A table solves each subproblem once, and drops a window that lies within another.
% `chr` keeps Day's bounds out of the call, so that callers with different bounds share the table.
:- table_chr plain(_, _, chr) with [encoding(goal)].
plain(Id, Load, Day) :- step(plain, Id, Load, Day).

% A canonical form gives equal stores one spelling. Stores are compared in any order anyway, so the answers are the same.
:- table_chr sorted(_, _, chr) with [encoding(goal), canonical_form(sort)].
sorted(Id, Load, Day) :- step(sorted, Id, Load, Day).

% Combination merges the windows that overlap.
:- table_chr combined(_, _, chr) with [encoding(goal), answer_combination(interval_union)].
combined(Id, Load, Day) :- step(combined, Id, Load, Day).

% parcel(Id, Weight, FirstDay, LastDay): made-up parcels, as many as are asked for.
parcel(Id, Weight, First, Last) :-
    Noise is (Id + 40) ^ 5 mod 1000003,
    Weight is 5 + Noise mod 56,
    First is 1 + Noise // 56 mod 36,
    Last is First + 1 + Noise // 2520 mod 22.

main :-
    Parcels = 32, Loads = [50, 100, 200, 300],
    row(load, Loads),
    forall(member(Mode, [untabled, plain, sorted, combined]),
           ( maplist(answer_count(Mode, Parcels), Loads, Counts), row(Mode, Counts) )).

answer_count(Mode, Parcels, Load, Count) :- aggregate_all(count, call(Mode, Parcels, Load, _), Count).

row(Title, Numbers) :- format("~w~t~10|~t~d~7+~t~d~7+~t~d~7+~t~d~7+~n", [Title|Numbers]).
%? main
%= load           50    100    200    300
%= untabled       13    162   1251   2603
%= plain           3      8      9      5
%= sorted          3      8      9      5
%= combined        3      1      5      1
%?? combined(32, 200, Day)
%= leq(Day,30), leq(29,Day).
%= Day = 35.
%= Day = 36.
%= Day = 4.
%= leq(13,Day), leq(Day,27).

% Every mode allows the same days as trying each subset on each day, with no constraints and no tables.
fits(_, 0, _) :- !.
fits(Parcels, Load, Day) :-
    between(1, Parcels, Id), parcel(Id, Weight, First, Last), Weight =< Load, First =< Day, Day =< Last,
    Next is Id - 1, Left is Load - Weight, fits(Next, Left, Day).

% Half days too, which would show a gap that was wrongly closed.
day(Day) :- between(0, 120, Halves), Day is Halves / 2.

is_exact(Modes, Parcels, Load) :-
    findall(Day, ( day(Day), once(fits(Parcels, Load, Day)) ), Days),
    forall(member(Mode, Modes), setof(Day, ( call(Mode, Parcels, Load, Day), day(Day) ), Days)).
%? maplist(is_exact([untabled, plain, sorted, combined], 32), [50, 100, 200, 300])
