% Grammar rules that take other rules as arguments.
:- module(dcg_high_order, [foreach//2, foreach//3, optional//2, sequence//2, sequence//3, sequence//5]).

:- meta_predicate
    foreach(0, //, ?, ?), foreach(0, //, //, ?, ?), optional(//, //, ?, ?), sequence(3, ?, ?, ?),
    sequence(3, //, ?, ?, ?), sequence(//, 3, //, //, ?, ?, ?).

optional(Match, Default) --> ( Match -> [] ; Default ).

% The longest first.
sequence(Element, List) --> repeated(List, Element).

repeated([X|Xs], Element) --> call(Element, X), repeated(Xs, Element).
repeated([], _) --> [].

% A separator commits to the element before it, and to there being another.
sequence(Element, Separator, List) -->
    (   { List = [X|Xs] }, call(Element, X)
    *-> ( { Xs = [_|_] }, Separator -> !, sequence(Element, Separator, Xs) ; { Xs = [] } )
    ;   { List = [] }
    ).

sequence(Start, Element, Separator, End, List) --> Start, sequence(Element, Separator, List), End, !.

foreach(Generator, Element) --> foreach(Generator, Element, []).

% The instances of Element share the variables that Generator does not have.
foreach(Generator, Element, Separator) -->
    {   term_variables(Generator, Generated),
        term_variables(Generated-Element, All),
        append(Generated, Shared, All),
        findall(Generated, Generator, Rows)
    },
    instances(Rows, Shared, instance(Generated, Shared, Element), Separator).

instances([], _, _, _) --> [].
instances([Row|Rows], Shared, Pattern, Separator) -->
    { copy_term_nat(Pattern, instance(Row, Shared, Element)) },
    Element,
    ( { Rows == [] } -> [] ; Separator, instances(Rows, Shared, Pattern, Separator) ).
