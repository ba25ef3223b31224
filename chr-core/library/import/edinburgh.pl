% Programs import this for display/1, which loads on first use from library(quintus).
:- module(edinburgh, []).
