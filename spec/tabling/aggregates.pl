% Each table mode, on the same values.
%portable
:- include('../store.inc').
:- table earliest(_, first), dashed(+, -), latest(_, last), least(index, min), most(_, max), total(_, sum).
:- table united(_, lattice(ord_union/3)), preferred(_, po((>)/2)), flipped(max, _).

value(a, 3). value(a, 1). value(b, 7). value(a, 5). value(a, 2).
earliest(K, V) :- value(K, V).
dashed(K, V) :- value(K, V).
latest(K, V) :- value(K, V).
least(K, V) :- value(K, V).
most(K, V) :- value(K, V).
total(K, V) :- value(K, V).
united(K, [V]) :- value(K, V).
preferred(K, V) :- value(K, V).
flipped(V, K) :- value(K, V).

table_of(P) :- all(K-V, call(P, K, V)).
%? table_of(earliest), table_of(dashed), table_of(latest)
%= [a-3,b-7]
%= [a-3,b-7]
%= [a-2,b-7]
%? table_of(least), table_of(most), table_of(flipped)
%= [a-1,b-7]
%= [a-5,b-7]
%= [5-a,7-b]
%? table_of(total)
%= [a-11,b-7]
%? table_of(united)
%= [a-[1,2,3,5],b-[7]]
%? table_of(preferred)
%= [a-5,b-7]
%? catch(least(a, 1), error(Error, _), true), print(Error), nl
%= uninstantiation_error(1)
