:- include('outcomes.inc').
:- use_module(library(tabling)).
:- use_module(library(dialect/hprolog)).
%portable

size(leaf(_), Size) => Size = 1.
size(node(Left, [], Left), Size) => size(Left, Size).
size(A, B), atom(A) => B = 0.

%? listing(size/2)
%= size(leaf(_), Size) =>
%=     Size=1.
%= size(node(Left, [], Left), Size) =>
%=     size(Left, Size).
%= size(A, B), atom(A) =>
%=     B=0.
%? copy_term([X], f(X, Y), Fresh, Copy), say(X-Y-Fresh-Copy)
%= A-B-[C]-f(C,B)
%? maplist(term_size, [a, f(a, b)], Sizes), say(Sizes)
%= [0,3]
%? each(Type, (member(Term, [a, 1, f(x)]), functor(Term, _, _, Type))), functor(Empty, a, 0, compound), say(Empty)
%= [atom,atomic,compound]
%= a()
%? outcomes([is_most_general_term(f(_, _)), is_most_general_term(f(X, X)), is_dict(a), functor(_, a, 0, _)])
%= [yes,no,no,instantiation_error]
%? term_hash(f(a, g(_)), 2, 100, Hash), term_hash(f(a, g(b)), 2, 100, Hash), integer(Hash)
%? findall(F, current_arithmetic_function(F), Functions), memberchk(pi, Functions), memberchk(max(_, _), Functions)
%? list_difference_eq([X, Y], [X], Rest), Rest == [Y], \+ memberchk_eq(X, [Y])
%? context_module(Here), elsewhere:context_module(There), each(Module, default_module(There, Module)), say(Here)
%= [elsewhere,user,system]
%= user
%? outcomes([portray(a), message_hook(a, b, c), assertz(portray(b)), portray(b)])
%= [no,no,yes,yes]
