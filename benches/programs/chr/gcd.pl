% Euclid by subtraction: six million firings on a store of two constraints.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint value(+int), result(?int).

zero     @ value(0) <=> true.
subtract @ value(Small) \ value(Big) <=> Small =< Big | Rest is Big - Small, value(Rest).
report   @ value(V) \ result(R) <=> R = V.

main :- forall(between(1, 5, _), (value(7), value(8400003), result(R), print(R), nl)).
