% Modules, imports, and loading a file again.
%portable
:- include('outcomes.inc').
:- use_module('loading/shapes.prolog', except([hidden/0, area/2 as size])).
:- use_module('loading/front.prolog').
:- use_module(library(lists), [last/2 as final]).
:- dynamic loaded/1.
:- multifile part/1.
:- initialization(assertz(loaded(after))).
:- initialization(assertz(loaded(now)), now).
:- multifile file_search_path/2.
file_search_path(parts, loading).
part(own).
local(user).
append(_, _, mine).

%? size(2 by 3, A), final([a, b], L), say(A-L), outcomes([hidden, area(_, _), shapes:hidden, perimeter(1 by 1, 4)])
%= 6-b
%= [existence_error(procedure,hidden/0),existence_error(procedure,area/2),yes,yes]
%? each(X, with(local(X))), each(X, shapes:with(local(X))), strip_module(G, M, _), say(G-M)
%= [user]
%= [shapes]
%= A-user
%? assertz(registered(a)), each(X, shapes:registered(X)), module_property(front, exports(Es)), msort(Es, Sorted), say(Sorted)
%= [a]
%= [extra/0,perimeter/2]
%? append(a, b, X), flatten([[a], [b]], L), say(X-L), each(When, loaded(When))
%= mine-[a,b]
%= [now,after]
%? consult('loading/part.prolog'), ['loading/part.prolog'], ensure_loaded(parts('part.prolog')), each(X, part(X)), each(X, single(X)), flag(loads, N, N), say(N)
%= [own,added]
%= [1]
%= 2
%? outcomes([consult(nowhere), use_module(library(nowhere)), ensure_loaded(_), load_files(nowhere, [if(exists)]), initialization(true, never), style_check(-singleton)])
%= [existence_error(source_sink,nowhere),existence_error(source_sink,library(nowhere)),instantiation_error,yes,domain_error(initialization_type,never),yes]
