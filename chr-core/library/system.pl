% The built-ins that are written in Prolog and loaded at start-up. Keep it short: the rest load on first use.

% The compiler turns each of these bodies into instructions. The clauses are for call/N.
true :- true.
fail :- fail.
false :- fail.
A = B :- A = B.
A \= B :- A \= B.
A == B :- A == B.
A \== B :- A \== B.
A is B :- A is B.
A < B :- A < B.
A > B :- A > B.
A =< B :- A =< B.
A >= B :- A >= B.
A =:= B :- A =:= B.
A =\= B :- A =\= B.
var(T) :- var(T).
nonvar(T) :- nonvar(T).
atom(T) :- atom(T).
number(T) :- number(T).
integer(T) :- integer(T).
float(T) :- float(T).
atomic(T) :- atomic(T).
compound(T) :- compound(T).

:- meta_predicate
    call(0), catch(0, ?, 0), call_cleanup(0, 0),
    not(0), once(0), ignore(0), forall(0, 0), findall(?, 0, -), findall(?, 0, -, ?), setup_call_cleanup(0, 0, 0).

not(Goal) :- \+ Goal.
once(Goal) :- Goal, !.
ignore(Goal) :- ( Goal -> true ; true ).
forall(Each, Check) :- \+ ( Each, \+ Check ).

repeat.
repeat :- repeat.

halt :- halt(0).

setup_call_cleanup(Setup, Goal, Cleanup) :- once(Setup), call_cleanup(Goal, Cleanup).

findall(Template, Goal, List) :- findall(Template, Goal, List, []).

% The negation tells tabling that Goal must not wait for answers.
findall(Template, Goal, List, Tail) :-
    '$open_bag',
    \+ ( Goal, '$add_to_bag'(Template) ),
    '$close_bag'(List, Tail).

'$memberchk'(X, First, Rest) :- ( X = First -> true ; memberchk(X, Rest) ).
