:- module(chr, []).
