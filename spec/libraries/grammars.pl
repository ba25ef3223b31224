% The grammar libraries.
%portable
:- include('show.inc').
:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).
parses(Template, Rule, Text) :-
    string_codes(Text, Codes),
    all(Template-Rest, (phrase(Rule, Codes, Left), atom_codes(Rest, Left))).
generates(Rule) :- once(phrase(Rule, Codes)), format("~s~n", [Codes]).

%? parses(X, integer(X), "-12a"), parses(X, number(X), "+1.5E2x"), parses(X, number(X), "1.e")
%= [-12-a]
%= [150.0-x]
%= [1-'.e']
%? parses(X, xinteger(X), "fFg")
%= [255-g]
%? parses(X, float(X), "1.5"), parses(X, float(X), "15"), parses(X, digits(X), "12a"), parses(X, integer(X), "a")
%= [1.5-'']
%= []
%= [[49,50]-a]
%= []
%? parses(x, blanks, " \n a"), parses(x, whites, " \na"), parses(x, blanks_to_nl, " \na"), parses(x, eol, "\r\na")
%= [x-a]
%= [x-'\na']
%= [x-a]
%= [x-a]
%? parses(X, string(X), "a"), parses(X, string_without(",", X), "a,b"), parses(X, nonblanks(X), "a b")
%= [[]-a,[97]-'']
%= [[97]-',b']
%= [[97]-' b']
%? parses(X, remainder(X), "a")
%= [[97]-'']
%? parses(X, prolog_var_name(X), "_Ab1+"), parses(X, alpha_to_lower(X), "A"), parses(X, alpha_to_lower(X), "1")
%= ['_Ab1'-(+)]
%= [97-'']
%= []
%? generates((integer(1), " ", number(2.5), " ", xinteger(255), " ", atom(a))), error_of(phrase(atom(_), _))
%= 1 2.5 ff a
%= instantiation_error
%? parses(L, sequence(digit, L), "12"), parses(L, sequence(integer, `,`, L), "1,2;")
%= [[49,50]-'',[49]-'2',[]-'12']
%= [[1,2]-(;)]
%? parses(L, sequence(integer, `,`, L), "1,")
%= []
%? parses(L, sequence(`[`, integer, `,`, `]`, L), "[]"), parses(X, optional(integer(X), {X = none}), "a")
%= [[]-'']
%= [none-a]
%? parses(L, (sequence(string, `,`, L), eos), "a,b")
%= [[[97],[98]]-'']
%? generates(sequence(integer, `,`, [1, 2])), generates(foreach(member(X, [1, 2]), integer(X), `+`))
%= 1,2
%= 1+2
