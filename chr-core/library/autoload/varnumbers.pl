% Turning '$VAR'(N) terms back into variables.
:- module(varnumbers, [max_var_number/3, numbervars/1, varnumbers/2, varnumbers/3, varnumbers_names/3]).

numbervars(Term) :- numbervars(Term, 0, _).

varnumbers(Term, Copy) :- varnumbers(Term, 0, Copy).

varnumbers(Term, Start, Copy) :-
    must_be(acyclic, Term),
    empty_assoc(None),
    foldsubterms(numbered_variable(Start), Term, Copy, None, _).

numbered_variable(Start, '$VAR'(Number), Variable, Before, After) :-
    integer(Number),
    Number >= Start,
    variable_for(Number, Variable, Before, After).

varnumbers_names(Term, Copy, Bindings) :-
    must_be(acyclic, Term),
    empty_assoc(None),
    foldsubterms(named_variable, Term, Copy, None, Variables),
    assoc_to_list(Variables, Pairs),
    maplist(binding, Pairs, Bindings).

named_variable('$VAR'(Name), Variable, Before, After) :- variable_for(Name, Variable, Before, After).

variable_for(Name, Variable, Before, After) :-
    ( get_assoc(Name, Before, Known) -> Variable = Known, After = Before ; put_assoc(Name, Before, Variable, After) ).

binding(Name-Variable, Name = Variable).

max_var_number(Term, Start, Max) :- must_be(acyclic, Term), foldsubterms(higher_number, Term, Start, Max).

higher_number('$VAR'(Number), SoFar, Max) :- integer(Number), Max is max(SoFar, Number).
