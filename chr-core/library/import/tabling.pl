% Older programs import this for table/1, which is built in.
:- module(tabling, []).
