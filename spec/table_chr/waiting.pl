% A call may wait for answers in the middle of a rule's body, and the rule goes on where it stopped.
:- use_module(library(chr)).
:- include('../store.inc').
:- chr_constraint extend/1, poll/0, partner/1, got/1, seed/0, sprout/0, trigger/2.

extend(N) <=> simplified(M), M < 3, N is M + 1.
:- table_chr simplified(_).
simplified(0).
simplified(N) :- extend(N).
%? all(N, simplified(N))
%= [0,1,2,3]

% The active constraint is kept, so it still has partners to try when the call returns.
poll, partner(P) ==> polled(ready), got(P).
:- table_chr polled(_).
polled(everyone) :- partner(1), partner(2), poll.
polled(ready) :- polled(everyone), fail.
polled(ready).
%? each(_, polled(everyone))
%= [[poll,got(1),got(2),partner(1),partner(2)]]

% A binding wakes a rule whose body waits.
trigger(Go, N) <=> nonvar(Go) | woken(M), M < 2, N is M + 1.
:- table_chr woken(_).
woken(0).
woken(N) :- trigger(Go, N), Go = now.
%? all(N, woken(N))
%= [0,1,2]

% The history waits with the store: seed has fired, and does not fire again when the call is resumed.
seed ==> sprout.
:- table_chr grown(_) with [encoding(goal)].
grown(0).
grown(N) :- seed, grown(M), M == 0, show, N = 1.
%? once(grown(_))
%= [seed,sprout]

% A catch/3 around the call still catches when the call is resumed, and undoes what came after the answer.
:- table_chr guarded(_).
guarded(base).
guarded(N) :- got(outside), catch(( guarded(M), M == base, got(inside), throw(stop) ), stop, N = caught).
%? each(_, (guarded(N), N == caught))
%= [[got(outside)]]
