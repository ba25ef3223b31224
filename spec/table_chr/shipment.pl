% The shipment problem under each set of options, held to an enumeration that uses no constraints and no tables.
:- use_module(library(leq)).
:- include('../store.inc').

parcel(Id, Weight, First, Last) :-
    Noise is (Id + 17) ^ 5 mod 1000003,
    Weight is 5 + Noise mod 56, First is 1 + Noise // 56 mod 24, Last is First + 1 + Noise // 1344 mod 9.

step(_, 0, 0, _).
step(Ship, Id, Load, Day) :- Id > 0, Next is Id - 1, call(Ship, Next, Load, Day).
step(Ship, Id, Load, Day) :-
    Id > 0, parcel(Id, Weight, First, Last), Weight =< Load, leq(First, Day), leq(Day, Last),
    Next is Id - 1, Left is Load - Weight, call(Ship, Next, Left, Day).

:- table_chr suspended(_, _, chr).
:- table_chr plain(_, _, chr) with [encoding(goal)].
:- table_chr sorted(_, _, chr) with [encoding(goal), canonical_form(sort)].
:- table_chr distinct(_, _, chr) with [answers(all)].
:- table_chr merged(_, _, chr) with [encoding(goal), answer_combination(interval_union)].
:- table_chr merged_suspended(_, _, chr) with [answer_combination(interval_union)].
untabled(Id, Load, Day) :- step(untabled, Id, Load, Day).
suspended(Id, Load, Day) :- step(suspended, Id, Load, Day).
plain(Id, Load, Day) :- step(plain, Id, Load, Day).
sorted(Id, Load, Day) :- step(sorted, Id, Load, Day).
distinct(Id, Load, Day) :- step(distinct, Id, Load, Day).
merged(Id, Load, Day) :- step(merged, Id, Load, Day).
merged_suspended(Id, Load, Day) :- step(merged_suspended, Id, Load, Day).

window(Day, Day-Day) :- number(Day), !.
window(Day, First-Last) :- store(Day, [leq(First, x), leq(x, Last)]).

% subset_window(Parcels, Load, Window0, Window): one solution for each subset of that weight with a day in common.
subset_window(_, 0, Window, Window) :- !.
subset_window(Parcels, Load, First0-Last0, Window) :-
    between(1, Parcels, Id), parcel(Id, Weight, From, To), Weight =< Load,
    First is max(First0, From), Last is min(Last0, To), First =< Last,
    Next is Id - 1, Left is Load - Weight, subset_window(Next, Left, First-Last, Window).

% Each makes, from the sorted windows of all the subsets, those that a table should keep.
widest(Windows, Widest) :- sort(Windows, Set), exclude(lies_within(Set), Set, Widest).
lies_within(Windows, First-Last) :- member(From-To, Windows), From-To \== First-Last, From =< First, Last =< To.

joined([A-B, C-D|Windows], Joined) :- C =< B, !, Last is max(B, D), joined([A-Last|Windows], Joined).
joined([Window|Windows], [Window|Joined]) :- joined(Windows, Joined).
joined([], []).

keeps(Ship, Reduce) :-
    forall(member(Parcels-Load, [20-60, 30-100, 30-170, 40-130]),
           (   bagof(W, subset_window(Parcels, Load, 0-99, W), Subsets), msort(Subsets, Sorted),
               call(Reduce, Sorted, Expected),
               findall(W, ( call(Ship, Parcels, Load, Day), window(Day, W) ), Found), msort(Found, Expected)
           )).
%? keeps(untabled, =)
%? keeps(distinct, sort)
%? keeps(suspended, widest)
%? keeps(plain, widest)
%? keeps(sorted, widest)
%? keeps(merged, joined)
%? keeps(merged_suspended, joined)
