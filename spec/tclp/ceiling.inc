% at_most(X, N): X is an integer up to N.
:- module(ceiling, [at_most/2, ceiling_of/2]).
:- active_tclp.
:- dynamic called/1.

at_most(X, N) :- put_attr(Y, ceiling, N), X = Y.
ceiling_of(X, N) :- ( integer(X) -> N = X ; get_attr(X, ceiling, N) -> true ; N = sup ).

attr_unify_hook(N, Other) :-
    (   nonvar(Other) -> integer(Other), Other =< N
    ;   ceiling_of(Other, M), ( M \== sup, M < N -> true ; put_attr(Other, ceiling, N) )
    ).
attribute_goals(X) --> { get_attr(X, ceiling, N) }, [at_most(X, N)].

early_call_projection(Vars, Vars) :- assertz(called(early_call)).
final_call_projection(_, Vars, Ceilings) :- assertz(called(final_call)), maplist(ceiling_of, Vars, Ceilings).
early_ans_projection(Vars, Vars).
final_ans_projection(_, Vars, Ceilings) :- maplist(ceiling_of, Vars, Ceilings).
call_entail(Vars, Ceilings) :- maplist(under, Vars, Ceilings).
answer_compare(Vars, Ceilings, =<) :- maplist(under, Vars, Ceilings).
apply_answer(Vars, Ceilings) :- maplist(restrict, Vars, Ceilings).

under(X, N) :- ( N == sup -> true ; ceiling_of(X, M), M \== sup, M =< N ).
restrict(X, N) :- ( N == sup -> true ; at_most(X, N) ).
