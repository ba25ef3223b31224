% Clauses laid out for people to read.
:- module(prolog_listing, [listing/0, listing/1, listing/2, portray_clause/1, portray_clause/2, portray_clause/3]).

:- meta_predicate listing(:), listing(:, +).

% A goal that would pass this column has its arguments on a line each.
right_margin(79).

listing :- list_predicates(user, _, _).

listing(Spec, _) :- listing(Spec).

listing(Qualified) :-
    strip_module(Qualified, Module, Spec),
    must_be(nonvar, Spec),
    (   is_list(Spec)
    ->  forall(member(Each, Spec), listing(Module:Each))
    ;   name_and_arity(Spec, Name, Arity),
        (   \+ \+ defined(Module, Name, Arity)
        ->  list_predicates(Module, Name, Arity)
        ;   existence_error(procedure, Spec)
        )
    ).

name_and_arity(Name/Arity, Name, Arity) :- !.
name_and_arity(Name//Visible, Name, Arity) :- !, ( var(Visible) -> true ; Arity is Visible + 2 ).
name_and_arity(Name, Name, _) :- atom(Name), !.
name_and_arity(Head, Name, Arity) :- must_be(callable, Head), functor(Head, Name, Arity).

defined(Module, Name, Arity) :- current_predicate(Name, Module:Head), functor(Head, Name, Arity).

list_predicates(Module, Name, Arity) :-
    findall(Name/Arity, defined(Module, Name, Arity), Found),
    sort(Found, Indicators),
    forall(member(Indicator, Indicators), list_predicate(Module, Indicator)).

list_predicate(Module, Name/Arity) :-
    functor(Head, Name, Arity),
    findall(Property, ( member(Property, [dynamic, multifile]), predicate_property(Module:Head, Property) ), Declared),
    forall(member(Property, Declared), format(":- ~w ~q.~n", [Property, Name/Arity])),
    ( Declared == [] -> true ; nl ),
    source_clauses(Module, Head, Written),
    forall(rule(Module:Head, Clause), list_clause(Clause, Written)),
    nl.

list_clause(Clause, Written) :-
    (   member(Original-Names, Written),
        Original =@= Clause
    ->  portray_clause(current_output, Original, [variable_names(Names)])
    ;   portray_clause(Clause)
    ).

% Clauses do not keep the names of their variables, so the file is read again for them.
source_clauses(Module, Head, Written) :-
    predicate_property(Module:Head, file(File)),
    exists_file(File),
    !,
    setup_call_cleanup(
        open(File, read, Stream),
        findall(Clause, source_clause(Stream, Module, Head, Clause), Written),
        close(Stream)).
source_clauses(_, _, []).

source_clause(Stream, Module, Head, Clause-Names) :-
    repeat,
    read_term(Stream, Term, [module(Module), variable_names(Names), syntax_errors(quiet)]),
    (   Term == end_of_file
    ->  !,
        fail
    ;   Names \== [],
        ( Term = (Clause :- Body), Body == true -> true ; Clause = Term ),
        \+ \+ has_head(Clause, Head)
    ).

has_head(Clause, Head) :- memberchk(Clause, [Head, (Head :- _), (Head => _), (Head, _ => _)]).

portray_clause(Term) :- portray_clause(current_output, Term, []).
portray_clause(Stream, Term) :- portray_clause(Stream, Term, []).

portray_clause(Stream, Term, Options) :-
    ( memberchk(variable_names(Given), Options) -> true ; Given = [] ),
    copy_term_nat(Term-Given, Copy-Names),
    maplist(name_variable, Names),
    '$variable_letters'(Copy, Letters),
    maplist(name_variable, Letters),
    with_output_to(string(Text), ( cyclic_term(Copy) -> plain(Copy, 1200) ; clause_layout(Copy) )),
    (   sub_atom(Text, _, 1, 0, Last),
        char_type(Last, prolog_symbol)
    ->  format(Stream, "~s .~n", [Text])
    ;   format(Stream, "~s.~n", [Text])
    ).

name_variable(Name = Variable) :- ignore(Variable = '$VAR'(Name)).

% From here on the term is ground. Indent is the column at which the lines of a body start.

clause_layout((Head :- true)) :- !, plain(Head, 1199).
clause_layout(Rule) :-
    Rule =.. [Neck, Head, Body],
    memberchk(Neck, [:-, -->, =>]),
    !,
    plain(Head, 1199),
    format(" ~w", [Neck]),
    new_line(4),
    body(Body, 4).
clause_layout((:- module(Name, Exports))) :-
    Exports = [_|_],
    !,
    format(":- module(~q,", [Name]),
    new_line(10),
    tall(Exports),
    write(')').
clause_layout(Directive) :-
    Directive =.. [Neck, Body],
    memberchk(Neck, [:-, ?-]),
    !,
    format("~w ", [Neck]),
    body(Body, 3).
clause_layout(Term) :- ( is_control(Term) -> body(Term, 0) ; plain(Term, 999) ).

is_control(Goal) :- is_block(Goal).
is_control(\+ _).
is_control({_}).

is_block((_, _)).
is_block(Goal) :- is_choice(Goal).

is_choice((_ ; _)).
is_choice((_ -> _)).
is_choice((_ *-> _)).

body((First, Rest), Indent) :- !, body(First, Indent), write(','), new_line(Indent), body(Rest, Indent).
body(Choice, Indent) :- is_choice(Choice), !, write('(   '), branches(Choice, Indent), new_line(Indent), write(')').
body(\+ Goal, Indent) :- !, write('\\+ '), Inner is Indent + 3, enclosed(Goal, Inner).
body({Goal}, Indent) :- !, bracketed('{', Goal, '}', Indent).
body(Goal, _) :- has_goals_to_show(Goal, Modes), !, Goal =.. [Name|Arguments], stacked(Name, Arguments, Modes).
body(Goal, _) :- fitted(Goal).

branches((Either ; Or), Indent) :- !, branch(Either, Indent), new_line(Indent), write(';   '), branches(Or, Indent).
branches(Last, Indent) :- branch(Last, Indent).

branch(Branch, Indent) :-
    Inner is Indent + 4,
    (   Branch =.. [Arrow, If, Then],
        memberchk(Arrow, [->, *->])
    ->  body(If, Inner),
        new_line(Indent),
        format("~w~t~*|", [Arrow, Inner]),
        body(Then, Inner)
    ;   body(Branch, Inner)
    ).

% A goal in a place where a conjunction needs brackets.
enclosed(Goal, Indent) :- ( Goal = (_, _) -> bracketed('(', Goal, ')', Indent) ; body(Goal, Indent) ).

bracketed(Open, Goal, Close, Indent) :-
    format("~w ", [Open]),
    Inner is Indent + 2,
    body(Goal, Inner),
    new_line(Indent),
    write(Close).

% Goal calls an argument that is a block. Modes are those of its meta_predicate declaration.
has_goals_to_show(Goal, Modes) :-
    compound(Goal),
    arg(_, Goal, Block),
    is_block(Block),
    predicate_property(user:Goal, meta_predicate(Declaration)),
    Declaration =.. [_|Modes],
    nth1(Position, Modes, Mode),
    is_called(Mode),
    arg(Position, Goal, Argument),
    is_block(Argument),
    !.

is_called(Mode) :- integer(Mode).

stacked(Name, Arguments, Modes) :-
    format("~q(", [Name]),
    column(Indent),
    pairs_keys_values(Pairs, Modes, Arguments),
    one_per_line(Pairs, argument, Indent),
    write(')').

argument(Mode-Argument) :- ( is_called(Mode) -> column(Indent), enclosed(Argument, Indent) ; fitted(Argument) ).

one_per_line([First|Rest], Write, Indent) :-
    call(Write, First),
    forall(member(Next, Rest), ( write(','), new_line(Indent), call(Write, Next) )).

% On this line if it fits, and otherwise over several if its shape allows.
fitted(Term) :-
    with_output_to(string(Text), plain(Term, 999)),
    string_length(Text, Length),
    column(Column),
    right_margin(Margin),
    ( Column + Length > Margin, tall(Term) -> true ; write(Text) ).

tall(List) :- List = [_|_], !, split_list(List, Items, Tail), items('[', Items, Tail, ']').
tall({Conjunction}) :- !, conjuncts(Conjunction, Items), items('{', Items, [], '}').
tall(Term) :-
    compound(Term),
    compound_name_arguments(Term, Name, Arguments),
    Arguments = [_|_],
    Name \== '$VAR',
    \+ is_operation(Name, Arguments),
    format("~q(", [Name]),
    column(Indent),
    one_per_line(Arguments, fitted, Indent),
    write(')').

is_operation(Name, [_]) :- current_op(_, Kind, user:Name), atom_length(Kind, 2).
is_operation(Name, [_, _]) :- current_op(_, Kind, user:Name), atom_length(Kind, 3).

items(Open, Items, Tail, Close) :-
    column(Indent),
    Inner is Indent + 2,
    format("~w ", [Open]),
    one_per_line(Items, fitted, Inner),
    ( Tail == [] -> true ; new_line(Indent), write('| '), fitted(Tail) ),
    new_line(Indent),
    write(Close).

split_list([Item|Rest], [Item|Items], Tail) :- !, split_list(Rest, Items, Tail).
split_list(Tail, [], Tail).

conjuncts((First, Rest), [First|Items]) :- !, conjuncts(Rest, Items).
conjuncts(Last, [Last]).

plain(Term, Priority) :-
    write_term(Term, [numbervars(true), quoted(true), spacing(next_argument), priority(Priority)]).

column(Column) :- line_position(current_output, Column).

new_line(Indent) :- nl, tab(Indent).
