% In SWI-Prolog, loading this makes maplist/N and its kin faster. It changes no result, so here it is empty.
:- module(apply_macros, []).
