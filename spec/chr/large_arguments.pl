% A large argument is searched for variables once. What makes a part of it no longer ground must be noticed.
:- use_module(library(chr)).
:- chr_constraint hold/1.

hold(Term) <=> is_marked(Term) | writeln(woken).

is_marked(Term) :- sub_term(Part, Term), Part == mark.

% The same cells were ground before backtracking.
%? numlist(1, 40, Ns), append(Ns, [X], List), ( X = 0, hold(List), fail ; hold([0|List]), X = mark )
%= woken

% Other cells are where the ground ones were.
%? ( findall(f(N), between(1, 40, N), Old), hold(Old), fail ; findall(f(_), between(1, 40, _), New), hold(New), last(New, f(mark)) )
%= woken

% The collector has moved them.
%? findall(f(N), between(1, 900, N), Old), \+ \+ true, hold(g(Old)), findall(f(_), between(1, 9, _), New), garbage_collect, hold(New), last(New, f(mark))
%= woken

%? findall(f(N), between(1, 40, N), List), hold(List), last(List, Last), setarg(1, Last, X), hold([0|List]), X = mark
%= woken

% A variable that is met twice, and a part that is shared, are in each term that has them.
%? numlist(1, 40, Ns), Second = g(X, Ns), hold(h(X, Second)), hold(Second), X = mark
%= woken
%= woken
%? numlist(1, 40, Ns), Shared = f(X), Second = g(Shared, Ns), hold(h(Shared, Second)), hold(Second), X = mark
%= woken
%= woken
