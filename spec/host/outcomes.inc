% say(Term): prints Term on a line, with letters for its variables.
say(Term) :- \+ \+ ( copy_term_nat(Term, Copy), numbervars(Copy, 0, _), print(Copy), nl ).
% each(Template, Goal): prints all of Goal's solutions.
each(Template, Goal) :- findall(Template, Goal, Solutions), say(Solutions).
% outcomes(Goals): prints a list with yes, no or the error for each goal.
outcomes(Goals) :- each(Outcome, ( member(Goal, Goals), outcome(Goal, Outcome) )).
outcome(Goal, Outcome) :- catch(( Goal -> Outcome = yes ; Outcome = no ), error(Outcome, _), true).
