% Each mistake in a declaration is an error at load time.
:- use_module(library(clplat)).

:- lattice(fork, [root < left, root < right]).
:- lattice(merge, [left < top, right < top]).
:- lattice(bowtie, [bot < a, bot < b, a < c, a < d, b < c, b < d, c < top, d < top]).
:- lattice(ring, [bot < a, a < b, b < c, c < a]).
:- lattice(loop, [a < a]).
:- lattice(void, []).
:- lattice(nested, [a < f(b)]).
:- findall(I < J, ( between(1, 1024, I), J is I + 1 ), Pairs), lattice(long, Pairs).

:- lattice(bit, [0 < 1]).
:- lattice(bit, [1 < 0]).
:- lattice_operation(bit, not/1, [not(0) = 1, not(1) = 0]).
:- lattice_operation(bit, half/1, [half(0) = 0]).
:- lattice_operation(bit, twice/1, [twice(0) = 0, twice(0) = 1]).
:- lattice_operation(bit, stray/1, [other(0) = 0]).
:- lattice_operation(bit, next/1, succ).
:- lattice_operation(bit, zero/0, [zero = 0]).
:- lattice_operation(bit, wide/30, []).
:- lattice_operation(bit, join/2, [X, Y, Z]>>(Z is X /\ Y)).

%? true
%! declarations.pl:4
%! fork cannot be a lattice: left and right have no least upper bound
%! merge cannot be a lattice: left and right have no greatest lower bound
%! bowtie cannot be a lattice: a and b have no least upper bound
%! ring cannot be a lattice: a < b is part of a cycle
%! loop cannot be a lattice: a < a is part of a cycle
%! void cannot be a lattice: it has no elements
%! a<f(b) is not part of an order
%! long cannot be a lattice: it has more than 1024 elements
%! lattice bit already has another order
%! operation not/1 of lattice bit is not monotone: not(0) is not below not(1)
%! operation half/1 of lattice bit has no value for half(1)
%! operation twice/1 of lattice bit has two values for twice(0)
%! operation stray/1 of lattice bit cannot have the row other(0)=0
%! operation next/1 of lattice bit has 2, which is not an element
%! operation zero/0 of lattice bit needs an argument
%! operation wide/30 of lattice bit would have more than 1048576 rows
%! operation join/2 of lattice bit already has another definition
