% The older names for library(codesio). Here too the lists hold codes.
:- module(charsio, [
    format_to_chars/3, with_output_to_chars/2, write_to_chars/2, atom_to_chars/2, number_to_chars/2, read_from_chars/2,
    read_term_from_chars/3, open_chars_stream/2
]).

:- meta_predicate with_output_to_chars(0, -).

format_to_chars(Template, Arguments, Codes) :- format_to_codes(Template, Arguments, Codes).
with_output_to_chars(Goal, Codes) :- with_output_to_codes(Goal, Codes).
write_to_chars(Term, Codes) :- write_to_codes(Term, Codes).
atom_to_chars(Atom, Codes) :- write_to_codes(Atom, Codes).
number_to_chars(Number, Codes) :- write_to_codes(Number, Codes).
read_from_chars(Codes, Term) :- read_from_codes(Codes, Term).
read_term_from_chars(Codes, Term, Options) :- read_term_from_codes(Codes, Term, Options).
open_chars_stream(Codes, Stream) :- open_string(Codes, Stream).
