% Where a goal runs, and where a module looks for what it does not define.
:- module('$modules', [context_module/1, default_module/2, import_module/2]).

:- meta_predicate context_module(:).

context_module(Qualified) :- strip_module(Qualified, Module, Module).

import_module(Module, Parent) :-
    must_be(atom, Module),
    Module \== system,
    ( ( Module == user ; module_property(Module, class(library)) ) -> Parent = system ; Parent = user ).

default_module(Module, Module).
default_module(Module, Ancestor) :- import_module(Module, Parent), default_module(Parent, Ancestor).
