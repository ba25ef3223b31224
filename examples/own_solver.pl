% A solver written with attributed variables, tabled through four hooks.
%
% one_of(X, Values) says that X is one of a set of atoms. Each road is open on some days, and a trip needs one day on
% which all its roads are. The recursive call has fewer days than the first, so it entails it, and waits for its answers.
%
%     tchr examples/own_solver.pl --query 'trip(ash, To, Day)' --stats
:- active_tclp.

one_of(X, Values) :- sort(Values, Set), put_attr(Y, user, Set), Set \== [], X = Y.

attr_unify_hook(Set, Other) :-
    (   nonvar(Other) -> ord_memberchk(Other, Set)
    ;   get_attr(Other, user, OtherSet) -> ord_intersection(Set, OtherSet, Both), Both \== [], put_attr(Other, user, Both)
    ;   put_attr(Other, user, Set)
    ).

attribute_goals(X) --> { get_attr(X, user, Set) }, [one_of(X, Set)].

% A projection can be any term. Here it has the set of each variable, or `any`.
store_projection(Vars, Sets) :- maplist(set_of, Vars, Sets).
call_entail(Sets, TableSets) :- maplist(within, Sets, TableSets).
answer_compare(New, Old, Order) :- ( call_entail(New, Old) -> Order = (=<) ; call_entail(Old, New), Order = (>) ).
apply_answer(Vars, Sets) :- maplist(restrict, Vars, Sets).

set_of(X, Set) :- ( nonvar(X) -> Set = [X] ; get_attr(X, user, Set) -> true ; Set = any ).
within(Set, Wider) :- ( Wider == any -> true ; Set \== any, ord_subset(Set, Wider) ).
restrict(X, Set) :- ( Set == any -> true ; one_of(X, Set) ).

road(ash, birch, [mon, tue, wed]).
road(birch, ash, [mon, tue]).
road(birch, cedar, [tue, wed, thu]).
road(ash, cedar, [wed]).

:- table trip/3.
trip(From, To, Day) :- road(From, To, Days), one_of(Day, Days).
trip(From, To, Day) :- road(From, Via, Days), one_of(Day, Days), trip(Via, To, Day).
%?? trip(ash, To, Day)
%= To = birch, one_of(Day,[mon,tue,wed]).
%= To = ash, one_of(Day,[mon,tue]).
%= To = cedar, one_of(Day,[tue,wed]).
%?? one_of(Day, [mon, thu]), trip(ash, To, Day)
%= To = birch, one_of(Day,[mon]).
%= To = ash, one_of(Day,[mon]).

% One table for each town: every later call for it entails the first.
%? forall(trip(ash, _, _), true), table_statistics(tables, N), print(N), nl
%= 3
