% A register machine: joins of three and four heads on ground keys.
:- use_module(library(chr)).
:- chr_option(debug, off).
:- chr_option(optimize, full).
:- chr_constraint cell(+int, +int), instr(+int, +any, +int), pc(+int).

instr(L, add(From, To), Next), cell(From, A) \ cell(To, B), pc(L) <=> V is B + A, cell(To, V), pc(Next).
instr(L, sub(From, To), Next), cell(From, A) \ cell(To, B), pc(L) <=> V is B - A, cell(To, V), pc(Next).
instr(L, if_zero(R, Then), _), cell(R, 0) \ pc(L) <=> pc(Then).
instr(L, if_zero(R, _), Next), cell(R, V) \ pc(L) <=> V =\= 0 | pc(Next).
instr(L, stop, _) \ pc(L) <=> true.

run(N) :-
    cell(0, 1), cell(1, N), cell(2, 0),
    instr(1, add(1, 2), 2), instr(2, sub(0, 1), 3), instr(3, if_zero(1, 4), 1), instr(4, stop, 0),
    pc(1), find_chr_constraint(cell(2, Sum)), print(Sum), nl.

main :- forall(between(1, 5, _), run(40000)).
