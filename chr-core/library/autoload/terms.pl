% Comparing, generalising and rewriting terms.
:- module(terms, [
    cyclic_term/1, foldsubterms/4, foldsubterms/5, mapargs/3, mapsubterms/3, mapsubterms_var/3, same_functor/2,
    same_functor/3, same_functor/4, subsumes/2, subsumes_chk/2, term_hash/2, term_size/2, term_subsumer/3,
    term_variables/3, variant/2
]).

:- meta_predicate
    foldsubterms(3, +, +, -), foldsubterms(4, +, ?, +, -), mapargs(2, ?, ?), mapsubterms(2, ?, ?),
    mapsubterms_var(2, ?, ?).

% In cells of this machine.
term_size(Term, Size) :- '$term_cells'(Term, Size).

variant(Term, Other) :- Term =@= Other.

subsumes_chk(General, Specific) :- subsumes_term(General, Specific).

subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.

same_functor(Term, Other) :- same_functor(Term, Other, _, _).

same_functor(Term, Other, Arity) :- same_functor(Term, Other, _, Arity).

same_functor(Term, Other, Name, Arity) :-
    (   compound(Term) -> compound_name_arity(Term, Name, Arity), has_compound_functor(Other, Name, Arity)
    ;   var(Term), nonvar(Other) -> same_functor(Other, Term, Name, Arity)
    ;   functor(Term, Name, Arity), functor(Other, Name, Arity)
    ).

has_compound_functor(Term, Name, Arity) :- \+ atomic(Term), compound_name_arity(Term, Name, Arity).

% The most specific term that subsumes both. A disagreement that occurs twice gets the same variable.
term_subsumer(Term, Other, General) :- empty_assoc(None), generalise(Term, Other, Found, None, _), General = Found.

generalise(Term, Other, General, Before, After) :-
    (   Term == Other
    ->  General = Term, After = Before
    ;   compound(Term), compound(Other), same_functor(Term, Other)
    ->  same_functor(Term, General),
        maplist(arguments, [Term, Other, General], [As, Bs, Gs]),
        foldl(generalise, As, Bs, Gs, Before, After)
    ;   get_assoc(Term-Other, Before, General)
    ->  After = Before
    ;   put_assoc(Term-Other, Before, General, After)
    ).

arguments(Term, Arguments) :- ( compound(Term) -> compound_name_arguments(Term, _, Arguments) ; Arguments = [] ).

paired_arguments(Term, Other, As, Bs) :- same_functor(Term, Other), arguments(Term, As), arguments(Other, Bs).

mapargs(Goal, Term, Mapped) :- paired_arguments(Term, Mapped, As, Bs), maplist(Goal, As, Bs).

mapsubterms(Goal, Term, Mapped) :- foldsubterms(stateless(Goal), Term, Mapped, none, _).

stateless(Goal, Term, Mapped, State, State) :- call(Goal, Term, Mapped).

mapsubterms_var(Goal, Term, Mapped) :-
    (   call(Goal, Term, Mapped) -> true
    ;   compound(Term) -> mapargs(mapsubterms_var(Goal), Term, Mapped)
    ;   Mapped = Term
    ).

foldsubterms(Goal, Term, Start, End) :- foldsubterms(unmapped(Goal), Term, _, Start, End).

unmapped(Goal, Term, Term, Before, After) :- call(Goal, Term, Before, After).

foldsubterms(Goal, Term, Mapped, Start, End) :-
    (   nonvar(Term), call(Goal, Term, Mapped, Start, End) -> true
    ;   compound(Term) -> paired_arguments(Term, Mapped, As, Bs), foldl(foldsubterms(Goal), As, Bs, Start, End)
    ;   Mapped = Term, End = Start
    ).
