% The import is accepted, so that each predicate can say that threads are not supported when it is called.
:- module(thread, []).
