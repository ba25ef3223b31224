% Another name for library(pure_input), whose predicates load on first use.
:- module(pio, []).
