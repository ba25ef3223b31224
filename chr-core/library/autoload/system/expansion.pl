% Term and goal expansion. The loader comes here only once a program has defined a hook.
:- module('$expansion', [expand_term/2, expand_goal/2, '$expand_term'/2, '$expand_goals'/2, '$expand_chr_rule'/2]).

expand_term(Term, Expanded) :-
    '$expand_term'(Term, Terms),
    translate_each(Terms, Clauses),
    ( Clauses = [Clause] -> Expanded = Clause ; Expanded = Clauses ).

translate_each([], []).
translate_each([Term|Terms], [Clause|Clauses]) :-
    ( nonvar(Term), Term = (_ --> _) -> dcg_translate_rule(Term, Plain) ; Plain = Term ),
    '$expand_goals'(Plain, Clause),
    translate_each(Terms, Clauses).

% The modules whose hooks apply, in turn, to what is written in Module.
hook_modules(user, [user, system]) :- !.
hook_modules(Module, [Module, user, system]).

hook(Module, Name, Term, Expanded) :-
    nonvar(Term),
    (   defines(Module, Name, 4),
        call(Module:Name, Term, _, Expanded, _)
    ;   defines(Module, Name, 2),
        call(Module:Name, Term, Expanded)
    ),
    !.

defines(Module, Name, Arity) :-
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, imported_from(user)).

'$expand_term'(Term, Terms) :-
    prolog_load_context(module, Module),
    hook_modules(Module, Modules),
    through_modules(Modules, [Term], Terms).

through_modules([], Terms, Terms).
through_modules([Module|Modules], Terms0, Terms) :-
    through_module(Terms0, Module, Terms1),
    through_modules(Modules, Terms1, Terms).

through_module([], _, []).
through_module([Term|Terms], Module, All) :-
    (   hook(Module, term_expansion, Term, Expanded)
    ->  ( is_list(Expanded) -> '$append'(Expanded, Rest, All) ; All = [Expanded|Rest] )
    ;   All = [Term|Rest]
    ),
    through_module(Terms, Module, Rest).

'$expand_goals'(Clause, Clause) :- var(Clause), !.
'$expand_goals'((Head :- Body0), (Head :- Body)) :- !, expand_goal(Body0, Body).
'$expand_goals'((Left0 => Body0), (Left => Body)) :-
    !,
    ( nonvar(Left0), Left0 = (Head, Guard0) -> expand_goal(Guard0, Guard), Left = (Head, Guard) ; Left = Left0 ),
    expand_goal(Body0, Body).
'$expand_goals'((:- Goal0), (:- Goal)) :- !, expand_goal(Goal0, Goal).
'$expand_goals'(Fact, Fact).

'$expand_chr_rule'(Rule, Expanded) :-
    prolog_load_context(module, Module),
    ( current_op(_, _, Module:chr_constraint), chr_rule(Rule, Expanded) -> true ; Expanded = Rule ).

chr_rule(Rule, _) :- var(Rule), !, fail.
chr_rule(@(Name, Rule0), @(Name, Rule)) :- chr_rule(Rule0, Rule).
chr_rule(pragma(Rule0, Pragmas), pragma(Rule, Pragmas)) :- chr_rule(Rule0, Rule).
chr_rule(<=>(Heads, Goals0), <=>(Heads, Goals)) :- expand_goal(Goals0, Goals).
chr_rule(==>(Heads, Goals0), ==>(Heads, Goals)) :- expand_goal(Goals0, Goals).

expand_goal(Goal, Expanded) :-
    prolog_load_context(module, Module),
    goal(Goal, Module, [], Expanded).

% Ancestors are the goals that Goal is an expansion of. Meeting one of them again ends the expansion.
goal(Goal, _, _, Goal) :- \+ callable(Goal), !.
goal(Module:Goal, _, Ancestors, Module:Expanded) :- atom(Module), !, goal(Goal, Module, Ancestors, Expanded).
goal(Goal, Module, Ancestors, Expanded) :-
    \+ ( member(Ancestor, Ancestors), Ancestor == Goal ),
    hook_modules(Module, Modules),
    member(Owner, Modules),
    hook(Owner, goal_expansion, Goal, Next),
    !,
    goal(Next, Module, [Goal|Ancestors], Expanded).
goal(Goal, Module, Ancestors, Expanded) :-
    compound(Goal),
    modes(Goal, Module, Declaration),
    !,
    Goal =.. [Name|Arguments],
    Declaration =.. [_|Modes],
    arguments(Modes, Arguments, Module, Ancestors, Results),
    Expanded =.. [Name|Results].
goal(Goal, _, _, Goal).

modes((_, _), _, (0, 0)).
modes((_ ; _), _, (0 ; 0)).
modes('|'(_, _), _, '|'(0, 0)).
modes((_ -> _), _, (0 -> 0)).
modes((_ *-> _), _, (0 *-> 0)).
modes(\+ _, _, \+ 0).
modes(Goal, Module, Declaration) :- Goal \= _:_, predicate_property(Module:Goal, meta_predicate(Declaration)).

arguments([], [], _, _, []).
arguments([Mode|Modes], [Argument|Arguments], Module, Ancestors, [Result|Results]) :-
    argument(Mode, Argument, Module, Ancestors, Result),
    arguments(Modes, Arguments, Module, Ancestors, Results).

argument(^, Argument, Module, Ancestors, Variables^Result) :-
    nonvar(Argument),
    Argument = Variables^Goal,
    !,
    argument(^, Goal, Module, Ancestors, Result).
argument(^, Goal, Module, Ancestors, Result) :-
    !,
    goal(Goal, Module, Ancestors, Expanded),
    % A variable that the expansion brings in must not split the solutions into groups.
    term_variables(Goal, Old),
    term_variables(Old-Expanded, All),
    '$append'(Old, New, All),
    ( New == [] -> Result = Expanded ; Result = New^Expanded ).
argument(0, Goal, Module, Ancestors, Result) :- !, goal(Goal, Module, Ancestors, Result).
argument(_, Argument, _, _, Argument).
