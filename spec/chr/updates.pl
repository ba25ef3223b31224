% A constraint that takes the place of a removed one is new to everything that knew the old one.
%portable
:- use_module(library(chr)).
:- include('../store.inc').
:- chr_constraint visit/0, item/1, bump/0, cell/1, reset/0, opened/0.

visit, item(N) ==> N < 5 | print(N), nl, bump.
bump, item(1) <=> item(9).
bump <=> true.
% The search is about to try item(1) when that is replaced.
%? item(0), item(1), item(2), visit, show
%= 2
%= 0
%= [visit,item(0),item(2),item(9)]

reset, cell(_) <=> cell(0).
cell(X) <=> X == 0, b_getval(door, open) | opened.
% Binding X must not wake cell(0).
%? b_setval(door, shut), cell(X), reset, b_setval(door, open), X = 1, show
%= [cell(0)]
