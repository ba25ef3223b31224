% Coloured output, without the colours.
:- module(ansi_term, [ansi_format/3]).

ansi_format(_Attributes, Template, Arguments) :- format(Template, Arguments).
