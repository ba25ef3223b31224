% Taking goals apart and putting them together.
:- module(prolog_code, [
    comma_list/2, extend_goal/3, head_name_arity/3, is_control_goal/1, is_predicate_indicator/1, mkconj/3, mkdisj/3,
    most_general_goal/2, pi_head/2, semicolon_list/2
]).

comma_list(Conjunction, Goals) :- operands(',', Conjunction, Goals).

semicolon_list(Disjunction, Goals) :- operands(;, Disjunction, Goals).

operands(Operator, Term, Operands) :-
    (   var(Term) -> Operands = [First|Rest], joined(Rest, First, Operator, Term)
    ;   leaves(Operator, Term, Operands, [])
    ).

joined([], Last, _, Last).
joined([Next|Rest], First, Operator, Term) :- Term =.. [Operator, First, Others], joined(Rest, Next, Operator, Others).

leaves(Operator, Term, Leaves, Tail) :-
    (   compound(Term), compound_name_arguments(Term, Operator, [Left, Right])
    ->  leaves(Operator, Left, Leaves, Middle), leaves(Operator, Right, Middle, Tail)
    ;   Leaves = [Term|Tail]
    ).

mkconj(A, B, Goal) :- ( A == true -> Goal = B ; B == true -> Goal = A ; chained(',', A, B, Goal) ).

mkdisj(A, B, Goal) :- ( is_failure(A) -> Goal = B ; is_failure(B) -> Goal = A ; chained(;, A, B, Goal) ).

is_failure(Goal) :- ( Goal == fail -> true ; Goal == false ).

chained(Operator, A, B, Goal) :- leaves(Operator, A, [First|Rest], [B]), joined(Rest, First, Operator, Goal).

is_control_goal(Goal) :- nonvar(Goal), memberchk(Goal, [(_, _), (_ ; _), (_ -> _), (_ *-> _), \+ _]).

is_predicate_indicator(Term) :-
    nonvar(Term),
    (   Term = Module:Plain -> atom(Module), is_predicate_indicator(Plain)
    ;   memberchk(Term, [Name/Arity, Name//Arity]), atom(Name), integer(Arity), Arity >= 0
    ).

pi_head(Indicator, Head) :-
    (   ( is_qualified(Indicator) ; is_qualified(Head) )
    ->  Indicator = Module:PlainIndicator, Head = Module:PlainHead, pi_head(PlainIndicator, PlainHead)
    ;   nonvar(Indicator), Indicator = Name//Visible
    ->  Arity is Visible + 2, functor(Head, Name, Arity)
    ;   Indicator = Name/Arity, functor(Head, Name, Arity)
    ).

is_qualified(Term) :- nonvar(Term), Term = _:_.

head_name_arity(Head, Name, Arity) :- functor(Head, Name, Arity).

most_general_goal(Goal, General) :- pi_head(Indicator, Goal), pi_head(Indicator, General).

extend_goal(Goal, Extra, Extended) :-
    (   var(Goal) -> Extended =.. [call, Goal|Extra]
    ;   Goal = Module:Inner -> Extended = Module:Longer, extend_goal(Inner, Extra, Longer)
    ;   Goal =.. Parts, append(Parts, Extra, All), Extended =.. All
    ).
