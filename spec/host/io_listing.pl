% The layout of portray_clause/1 and listing/1, and messages.
%portable
:- include('io.inc').
:- dynamic fact/2, none/0.
:- multifile prolog:message//1, user:message_hook/3.
colour(red).
colour('Dark blue').
colour(light(Colour)) :- colour(Colour), \+ pale(Colour, _Why, _).
prolog:message(greeting(Name)) --> ['hello ~w'-[Name], nl, again].
message_hook(greeting(_), _, Lines) :- print_message_lines(user_output, '> ', Lines).

%? portray_clause(f(X, _, X, "s", 'A', [1, 2|_], a-b)), portray_clause(+), portray_clause((:- a, b)), portray_clause((a --> [b], c))
%= f(A, _, A, "s", 'A', [1, 2|_], a-b).
%= + .
%= :- a,
%=    b.
%= a -->
%=     [b],
%=     c.

%? portray_clause((p(X) :- q(X, Y), ( Y > 0 -> r ; s, t ), \+ u, \+ (v, w), forall(a, (b ; c))))
%= p(A) :-
%=     q(A, B),
%=     (   B>0
%=     ->  r
%=     ;   s,
%=         t
%=     ),
%=     \+ u,
%=     \+ ( v,
%=          w
%=        ),
%=     forall(a,
%=            (   b
%=            ;   c
%=            )).

%? format(atom(A), "~*c", [40, 0'a]), portray_clause((p :- f(A, [A, A]), g(A)))
%= p :-
%=     f(aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa,
%=       [ aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa,
%=         aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
%=       ]),
%=     g(aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa).

%? assertz(fact(1, _)), assertz((fact(X, Y) :- X is Y + 1)), listing(fact/2), listing(none), listing(colour)
%= :- dynamic fact/2.
%= fact(1, _).
%= fact(A, B) :-
%=     A is B+1.
%= :- dynamic none/0.
%= colour(red).
%= colour('Dark blue').
%= colour(light(Colour)) :-
%=     colour(Colour),
%=     \+ pale(Colour, _Why, _).

%? errors([listing(nowhere)])
%= existence_error(procedure,nowhere)

%? print_message(informational, greeting(you)), print_message(silent, other), ansi_format([bold], "~w~n", [plain])
%= > hello you
%= > again
%= plain
