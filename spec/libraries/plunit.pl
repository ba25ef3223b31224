:- begin_tests(sound).
test(plain) :- true.
test(check, X == 2) :- X is 1 + 1.
test(every, all(X == [a, b])) :- member(X, [a, b]).
test(failing, [fail]) :- fail.
test(throwing, error(instantiation_error)) :- atom_length(_, _).
test(instances, [forall(member(X, [1, 2]))]) :- writeln(X).
:- end_tests(sound).

:- begin_tests(unsound).
test(wrong, true(X == 3)) :- X = 2.
:- end_tests(unsound).

test(outside).

%? run_tests(sound)
%= 1
%= 2
%? \+ run_tests(unsound), test(outside)
