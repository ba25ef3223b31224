% Programs import this for find_chr_constraint/1, which loads on first use.
:- module(chr_runtime, []).
