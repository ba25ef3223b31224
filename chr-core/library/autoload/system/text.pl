% The less common predicates over text.
:- module('$text', [
    normalize_space/2, text_concat/3, atomic_concat/3, concat_atom/2, concat_atom/3, get_string_code/3,
    sub_atom_icasechk/3, wildcard_match/2, atom_prefix/2, atomics_to_string/3, write_length/3
]).

normalize_space(Output, Text) :-
    atom_string(Text, String),
    split_string(String, " \t\n\r\v\f", " \t\n\r\v\f", Words),
    atomic_list_concat(Words, ' ', Normal),
    format(Output, "~a", [Normal]).

% What is unbound takes the form of the given texts, in which a string or a list outweighs an atom.
text_concat(Front, Back, Whole) :-
    Texts = [Front, Back, Whole],
    maplist(string_if_bound, Texts, Strings),
    Strings = [A, B, C],
    string_concat(A, B, C),
    ( member(Text, Texts), nonvar(Text), form(Text, Form) -> true ; Form = atom ),
    maplist(bind_text(Form), Texts, Strings).

string_if_bound(Text, String) :- ( var(Text) -> true ; atom_string(Text, String) ).

form([First|_], Form) :- ( integer(First) -> Form = codes ; Form = chars ).
form(Text, string) :- string(Text).

bind_text(_, Text, _) :- nonvar(Text), !.
bind_text(Form, Text, String) :-
    Output =.. [Form, Text],
    format(Output, "~s", [String]).

atomic_concat(Front, Back, Whole) :- atomic_list_concat([Front, Back], Whole).

concat_atom(Parts, Whole) :- atomic_list_concat(Parts, Whole).
concat_atom(Parts, Separator, Whole) :- atomic_list_concat(Parts, Separator, Whole).

atomics_to_string(Parts, Separator, String) :- atomic_list_concat(Parts, Separator, Atom), atom_string(Atom, String).

atom_prefix(Atom, Prefix) :- sub_atom(Atom, 0, _, _, Prefix).

get_string_code(Index, String, Code) :-
    (   string_code(Index, String, Found)
    ->  Code = Found
    ;   string_length(String, Length),
        throw(error(domain_error(range(1, Length), Index), _))
    ).

sub_atom_icasechk(Whole, Start, Part) :-
    string_lower(Whole, LowerWhole),
    string_lower(Part, LowerPart),
    once(sub_string(LowerWhole, Start, _, _, LowerPart)).

write_length(Term, Length, Options) :-
    format(string(Text), "~W", [Term, Options]),
    string_length(Text, Length),
    ( memberchk(max_length(Limit), Options) -> Length =< Limit ; true ).

% A pattern may have ?, *, [a-z] and {this,that}.
wildcard_match(Pattern, Text) :-
    string_chars(Pattern, Wanted),
    string_chars(Text, Chars),
    once(matches(Wanted, Chars)).

matches([], []).
matches([First|Pattern], Chars) :- matches(First, Pattern, Chars).

matches(?, Pattern, Chars) :- !, Chars = [_|Rest], matches(Pattern, Rest).
matches(*, Pattern, Chars) :- !, append(_, Rest, Chars), matches(Pattern, Rest).
matches(\, [Char|Pattern], Chars) :- !, Chars = [Char|Rest], matches(Pattern, Rest).
matches('[', Open, [Char|Rest]) :- append(Set, [']'|Pattern], Open), !, in_set(Set, Char), matches(Pattern, Rest).
matches('{', Open, Chars) :-
    append(Inside, ['}'|After], Open),
    !,
    split_string(Inside, ",", "", Choices),
    member(Choice, Choices),
    format(chars(Pattern, After), "~s", [Choice]),
    matches(Pattern, Chars).
matches(Char, Pattern, [Char|Rest]) :- matches(Pattern, Rest).

in_set([Low, -, High|Set], Char) :- !, ( Low @=< Char, Char @=< High -> true ; in_set(Set, Char) ).
in_set([First|Set], Char) :- ( First == Char -> true ; in_set(Set, Char) ).
