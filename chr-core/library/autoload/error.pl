% Raising the standard errors, and checking types.
:- module(error, [
    current_type/3, domain_error/2, existence_error/2, existence_error/3, instantiation_error/1, is_of_type/2,
    must_be/2, permission_error/3, representation_error/1, resource_error/1, syntax_error/1, type_error/2,
    uninstantiation_error/1
]).

% Programs add types of their own as clauses of error:has_type/2.
:- multifile has_type/2.

domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).
existence_error(Kind, Culprit) :- throw(error(existence_error(Kind, Culprit), _)).
existence_error(Kind, Culprit, Where) :- throw(error(existence_error(Kind, Culprit, Where), _)).
instantiation_error(_) :- throw(error(instantiation_error, _)).
permission_error(Action, Kind, Culprit) :- throw(error(permission_error(Action, Kind, Culprit), _)).
representation_error(Limit) :- throw(error(representation_error(Limit), _)).
resource_error(Resource) :- throw(error(resource_error(Resource), _)).
syntax_error(Reason) :- throw(error(syntax_error(Reason), _)).
type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).
uninstantiation_error(Culprit) :- throw(error(uninstantiation_error(Culprit), _)).

must_be(Type, X) :- ( nonvar(Type), has_type(Type, X) -> true ; reject(Type, X) ).

is_of_type(Type, X) :- ( var(Type) -> instantiation_error(Type) ; has_type(Type, X) ).

current_type(Type, X, Test) :- clause(has_type(Type, X), Test).

reject(Type, _) :- var(Type), !, instantiation_error(Type).
reject(Type, _) :- \+ current_type(Type, _, _), !, existence_error(type, Type).
reject(var, X) :- !, uninstantiation_error(X).
reject(_, X) :- var(X), !, instantiation_error(X).
reject(ground, X) :- !, instantiation_error(X).
reject(oneof(_), X) :- \+ ground(X), !, instantiation_error(X).
reject(cyclic, X) :- !, domain_error(cyclic_term, X).
reject(acyclic, X) :- !, domain_error(acyclic_term, X).
reject(list_or_partial_list, X) :- !, type_error(list, X).
reject(chars, X) :- !, reject(list(char), X).
reject(codes, X) :- !, reject(list(code), X).
reject(list(Type), X) :- is_list(X), !, all_must_be(X, Type).
reject(Type, X) :- is_list_type(Type), has_type(list_or_partial_list, X), !, instantiation_error(X).
reject(Type, X) :- type_error(Type, X).

is_list_type(list).
is_list_type(list(_)).
is_list_type(proper_list).

all_must_be([], _).
all_must_be([X|Xs], Type) :- must_be(Type, X), all_must_be(Xs, Type).

has_type(acyclic, X) :- acyclic_term(X).
has_type(any, _).
has_type(atom, X) :- atom(X).
has_type(atomic, X) :- atomic(X).
has_type(between(Low, High), X) :- is_between(Low, High, X).
has_type(boolean, X) :- ( X == true -> true ; X == false ).
has_type(callable, X) :- callable(X).
has_type(char, X) :- atom(X), atom_length(X, 1).
has_type(chars, X) :- has_type(list(char), X).
has_type(code, X) :- integer(X), X >= 0, X =< 0x10ffff.
has_type(codes, X) :- has_type(list(code), X).
has_type(compound, X) :- compound(X).
has_type(constant, X) :- atomic(X).
has_type(cyclic, X) :- cyclic_term(X).
has_type(encoding, X) :-
    atom(X),
    memberchk(X, [ascii, iso_latin_1, octet, text, unicode_be, unicode_le, utf16be, utf16le, utf8, wchar_t]).
has_type(float, X) :- float(X).
has_type(ground, X) :- ground(X).
has_type(integer, X) :- integer(X).
has_type(list, X) :- is_list(X).
has_type(list(Type), X) :- is_list(X), all_have_type(X, Type).
has_type(list_or_partial_list, X) :- '$skip_list'(_, X, Tail), ( var(Tail) -> true ; Tail == [] ).
has_type(negative_integer, X) :- integer(X), X < 0.
has_type(nonneg, X) :- integer(X), X >= 0.
has_type(nonvar, X) :- nonvar(X).
has_type(number, X) :- number(X).
has_type(oneof(Choices), X) :- ground(X), \+ \+ memberchk(X, Choices).
has_type(pair, X) :- nonvar(X), X = _-_.
has_type(positive_integer, X) :- integer(X), X > 0.
has_type(proper_list, X) :- is_list(X).
has_type(rational, X) :- rational(X).
has_type(stream, X) :- is_stream(X).
has_type(string, X) :- string(X).
has_type(symbol, X) :- atom(X).
has_type(text, X) :- once(( atom(X) ; string(X) ; has_type(chars, X) ; has_type(codes, X) )).
has_type(type, X) :- nonvar(X), \+ \+ current_type(X, _, _).
has_type(var, X) :- var(X).

all_have_type([], _).
all_have_type([X|Xs], Type) :- has_type(Type, X), all_have_type(Xs, Type).

is_between(Low, High, X) :-
    ( integer(Low) -> integer(X) ; number(X) ),
    X >= Low,
    ( High == infinite -> true ; X =< High ).
