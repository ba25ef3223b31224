% Every wrong CHR declaration and rule is reported with its place.
:- use_module(library(chr)).
:- chr_constraint fine/1.
:- chr_constraint fine/1.
:- chr_constraint modeless(int).
:- chr_constraint typed(+colour).
:- chr_type shapeless.
fine(_, _) <=> true.
fine(X) \ fine(X) ==> true.
fine(_), _ <=> true.
fine(X) :- X > 0.
%? writeln(never)
%! fine/1 is declared twice
%! chr_declarations.pl:4:19
%! modeless(int) does not declare a constraint
%! chr_declarations.pl:5:19
%! unknown type colour
%! chr_declarations.pl:6:26
%! Name ---> Alternatives
%! chr_declarations.pl:7:
%! fine/2
%! chr_declarations.pl:8:1
%! chr_declarations.pl:9:
%! chr_declarations.pl:10:
%! fine/1 is a constraint, so it cannot have Prolog clauses
%! chr_declarations.pl:11:1
