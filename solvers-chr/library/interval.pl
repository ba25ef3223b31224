% in_range(X, Low, High): X is an integer from Low to High. Low may be inf, and High may be sup.
%
% A range of one value stays a range, and X stays unbound, so that the answer can still merge with its neighbours.
:- module(interval, [in_range/3, interval_project/1]).
:- use_module(library(chr)).
:- use_module(library(projection)).
:- chr_option(debug, off).
:- chr_constraint in_range(?any, +any, +any), interval_project/1.

bad_low      @ in_range(_, Low, _) <=> \+ integer(Low), Low \== inf | must_be(integer, Low).
bad_high     @ in_range(_, _, High) <=> \+ integer(High), High \== sup | must_be(integer, High).
evaluation   @ in_range(X, Low, High) <=> nonvar(X) | must_be(integer, X), at_most(Low, X), at_most(X, High).
empty        @ in_range(_, Low, High) <=> integer(Low), integer(High), Low > High | fail.
intersection @ in_range(X, Low1, High1), in_range(X, Low2, High2) <=>
                   ( at_most(Low1, Low2) -> Low = Low2 ; Low = Low1 ),
                   ( at_most(High1, High2) -> High = High1 ; High = High2 ),
                   in_range(X, Low, High).

projection   @ interval_project(Vars) \ in_range(X, _, _) <=> is_local(X, Vars) | true.
projected    @ interval_project(_) <=> true.

at_most(A, B) :- ( A == inf ; B == sup ; integer(A), integer(B), A =< B ), !.
