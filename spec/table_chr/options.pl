% The forms that a declaration and its hooks may take.
:- use_module(library(chr)).
:- use_module(library(interval)).
:- include('../store.inc').
:- chr_constraint tag/2.

:- chr_table synonym(chr) with [].
synonym(X) :- synonym(X) ; in_range(X, 1, 2).
%?? synonym(X)
%= in_range(X,1,2).

% Full abstraction: a `chr` argument is fresh in the call, bound or not, so one table serves every caller.
:- table_chr abstracted(chr) with [abstraction(full)].
abstracted(X) :- ( var(X) -> writeln(fresh) ; writeln(bound) ), in_range(X, 1, 5).
%? abstracted(3), \+ abstracted(6), in_range(X, 4, 9), abstracted(X), store(X, Store), print(Store), nl
%= fresh
%= [in_range(x,4,5)]

% An ordinary argument is part of the call, but its constraints are not.
:- table_chr ordinary(_).
ordinary(X) :- ( var(X) -> show ; writeln(X) ).
%? ordinary(1), ordinary(2), ordinary(1), in_range(X, 1, 2), ordinary(X)
%= 1
%= 2
%= []

% A projection may be a predicate. It gets the distinct unbound variables, and each of its solutions is an answer.
label(Vars) :- maplist(between(1, 3), Vars).
:- table_chr labelled(chr, chr, chr) with [projection(label)].
labelled(X, X, done) :- in_range(X, 2, 9).
%? all(X-Y-Z, labelled(X, Y, Z))
%= [2-2-done,3-3-done]

never(_) :- fail.
:- table_chr refused(chr) with [projection(never)].
refused(_).
%?? refused(X)
%= false.

% A hook may be a closure, and gets goals with no module under either encoding.
without(Name, Goals, Kept) :- exclude(is_named(Name), Goals, Kept).
is_named(Name, Goal) :- functor(Goal, Name, _).
:- table_chr unranged(chr) with [canonical_form(without(in_range))].
:- table_chr untagged(chr) with [canonical_form(without(tag)), encoding(goal)].
unranged(X) :- in_range(X, 1, 2), tag(X, a).
untagged(X) :- in_range(X, 1, 2), tag(X, a).
%? each(X, unranged(X)), each(X, untagged(X))
%= [[tag(x,a)]]
%= [[in_range(x,1,2)]]

% Combination is only for answers whose terms are variants, and its hook may decline.
add([tag(X, A)], [tag(X, B)], [tag(X, Sum)]) :- B =:= A + 1, Sum is A + B.
:- table_chr summed(_, chr) with [answer_combination(add)].
summed(Key, X) :- member(Key-N, [a-2, b-3, a-7, a-3]), tag(X, N).
%? all(Key-Store, (summed(Key, X), store(X, Store)))
%= [a-[tag(x,5)],a-[tag(x,7)],b-[tag(x,3)]]

% An exception in a hook reaches the caller, whose store is as it was.
complain(_) :- throw(projection).
complain(_, _) :- throw(canonical_form).
complain(_, _, _) :- throw(combination).
:- table_chr first(chr) with [projection(complain)].
:- table_chr second(chr) with [canonical_form(complain)].
:- table_chr third(chr) with [answer_combination(complain)].
first(X) :- tag(X, a).
second(X) :- tag(X, a).
third(X) :- tag(X, a) ; tag(X, b).
%? tag(own, 1), forall(member(P, [first, second, third]), catch(call(P, _), Ball, (write(Ball), show)))
%= projection[tag(own,1)]
%= canonical_form[tag(own,1)]
%= combination[tag(own,1)]
