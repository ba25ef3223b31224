% Every wrong table declaration is reported, each at the word that is wrong.
:- use_module(library(chr)).
:- chr_constraint mark/1.
:- table_chr a(chr) with [answers(some)].
:- table_chr b(chr) with [projektion(hide)].
:- table_chr c(chr) with encoding(goal).
:- table_chr d(chr, min).
:- table e(_, chr).
:- table_chr f(chr) with [canonical_form(tidy)].
:- table_chr g(chr) with [answer_combination(interval_onion)].
:- table_chr h(chr) with [projection(7)].
:- table_chr i(chr) with [abstraction(3)].
:- table_chr mark(chr).
:- table j/1 as eager.
:- table 42.
tidy(_).
%? writeln(never)
%! unknown answer strategy some
%! table_declarations.pl:4:35
%! both, discard, remove, all
%! unknown table option projektion(hide)
%! table_declarations.pl:5:27
%! must be a list
%! table_declarations.pl:6:21
%! unknown argument mode min
%! table_declarations.pl:7:21
%! `chr` needs table_chr
%! table_declarations.pl:8:15
%! tidy/2, which is not defined
%! table_declarations.pl:9:42
%! interval_onion/3, which is not defined
%! table_declarations.pl:10:46
%! 7 does not name a predicate
%! table_declarations.pl:11:
%! table_declarations.pl:12:
%! mark/1 cannot be tabled
%! table_declarations.pl:13:14
%! `as eager` is not supported
%! table_declarations.pl:14:17
%! 42 does not name a predicate
%! table_declarations.pl:15:
