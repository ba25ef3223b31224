% Formatted output in the Edinburgh style.
:- module(writef, [writef/1, writef/2, swritef/2, swritef/3]).

swritef(String, Template) :- swritef(String, Template, []).
swritef(String, Template, Arguments) :- with_output_to(string(String), writef(Template, Arguments)).

writef(Template) :- writef(Template, []).

writef(Template, Arguments) :-
    string_chars(Template, Chars),
    write_template(Chars, Arguments).

write_template([], _) :- !.
write_template(['%', Letter|Chars], [Argument|Arguments]) :-
    writef_directive(Letter, Directive),
    !,
    format(Directive, [Argument]),
    write_template(Chars, Arguments).
write_template([\, Letter|Chars], Arguments) :-
    writef_escape(Letter, Char),
    !,
    put_char(Char),
    write_template(Chars, Arguments).
write_template([Char|Chars], Arguments) :-
    put_char(Char),
    write_template(Chars, Arguments).

writef_directive(w, "~w").
writef_directive(d, "~w").
writef_directive(p, "~p").
writef_directive(q, "~q").
writef_directive(s, "~s").
writef_directive(n, "~c").
writef_directive(t, "~p").

writef_escape(n, '\n').
writef_escape(l, '\n').
writef_escape(r, '\r').
writef_escape(t, '\t').
writef_escape('%', '%').
writef_escape(\, \).
