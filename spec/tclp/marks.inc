% An attribute with no solver's hooks.
:- module(marks, [mark/1]).
mark(X) :- put_attr(X, marks, marked).
attr_unify_hook(marked, _).
