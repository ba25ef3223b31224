% Programs import this to have backtraces with their errors. There are none here.
:- module(prolog_stack, []).
