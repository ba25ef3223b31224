% Every syntax error is reported with its place, and the goal does not run.
fine(1).
broken(X) :- fine(X), .
also_fine(2).
unclosed(X :- fine(X).
%? writeln(never)
%! syntax.pl:3
%! syntax.pl:5
