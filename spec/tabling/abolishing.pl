% Abolishing tables, between calls and in the middle of them.
%portable
:- include('../store.inc').
:- table noisy/1, other/0, digit/1, sweeping/1.

noisy(X) :- writeln(X).
other :- writeln(other).
%? noisy(a), noisy(b), other, abolish_table_subgoals(noisy(a)), noisy(a), noisy(b), other
%= a
%= b
%= other
%= a

% A caller that is reading a table gets the rest of its answers.
digit(N) :- between(1, 4, N).
%? all(N, (digit(N), abolish_all_tables))
%= [1,2,3,4]

% A table that is being filled may abolish a complete one that it uses.
sweeping(0).
sweeping(N) :- sweeping(M), M < 3, abolish_table_subgoals(digit(_)), digit(N), N =:= M + 1.
%? all(N, sweeping(N)), all(N, sweeping(N))
%= [0,1,2,3]
%= [0,1,2,3]
