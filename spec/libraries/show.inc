% What the cases in this folder print with.

show(Term) :- \+ \+ ( copy_term_nat(Term, Copy), numbervars(Copy, 0, _), print(Copy), nl ).

all(Template, Goal) :- findall(Template, Goal, Answers), show(Answers).

% Goal must leave no choice point.
only(Template, Goal) :-
    \+ \+ ( call_cleanup(Goal, Exited = true), ( Exited == true -> show(Template) ; show(nondet) ) ).

error_of(Goal) :- catch(( Goal -> Error = succeeded ; Error = failed ), error(Error, _), true), show(Error).

% The goals that are still waiting on Term's variables after Goal.
pending(Term, Goal) :- \+ \+ ( Goal, copy_term(Term, Copy, Goals), show(Copy-Goals) ).
