% Grammar rules for blanks, numbers and stretches of text. Those for numbers and atoms also generate.
:- module(dcg_basics, [
    alpha_to_lower//1, atom//1, blank//0, blanks//0, blanks_to_nl//0, digit//1, digits//1, eol//0, eos//0, float//1,
    integer//1, nonblank//1, nonblanks//1, number//1, prolog_var_name//1, remainder//1, string//1, string_without//2,
    white//0, whites//0, xdigit//1, xdigits//1, xinteger//1
]).

eos([], []).

remainder(Rest, Rest, []).

eol --> ( "\n" -> [] ; "\r\n" -> [] ; eos ).

% The shortest first.
string([]) --> [].
string([Code|Codes]) --> [Code], string(Codes).

string_without(Stops, Codes) -->
    { string(Stops) -> string_codes(Stops, StopCodes) ; StopCodes = Stops },
    up_to(StopCodes, Codes).

up_to(Stops, [Code|Codes]) --> [Code], { \+ memberchk(Code, Stops) }, !, up_to(Stops, Codes).
up_to(_, []) --> [].

one(Type, Code) --> [Code], { code_type(Code, Type) }.

% The longest run, and no other.
run(Type, [Code|Codes]) --> one(Type, Code), !, run(Type, Codes).
run(_, []) --> [].

% Blanks

blank --> [Code], { nonvar(Code), code_type(Code, space) }.

blanks --> ( blank -> blanks ; [] ).

white --> [Code], { nonvar(Code), code_type(Code, white) }.

whites --> ( white -> whites ; [] ).

blanks_to_nl --> ( "\n" -> [] ; blank -> blanks_to_nl ; eos ).

nonblank(Code) --> one(graph, Code).

nonblanks(Codes) --> run(graph, Codes).

% Names

alpha_to_lower(Lower) -->
    [Code],
    {   var(Code) -> Code = Lower
    ;   code_type(Code, upper(Converted)) -> Lower = Converted
    ;   code_type(Code, alpha), Lower = Code
    }.

prolog_var_name(Name) -->
    one(prolog_var_start, First),
    !,
    run(prolog_identifier_continue, Rest),
    { atom_codes(Name, [First|Rest]) }.

atom(Atom) --> { must_be(nonvar, Atom) }, formatted("~w", Atom).

formatted(Format, Value, Text, Rest) :- format(codes(Codes), Format, [Value]), append(Codes, Rest, Text).

% Numbers

digit(Code) --> one(digit, Code).

digits(Codes) --> run(digit, Codes).

integer(Integer) --> { nonvar(Integer) }, !, formatted("~d", Integer).
integer(Integer) --> signed_digits(Codes, []), { number_codes(Integer, Codes) }.

number(Number) --> { nonvar(Number) }, !, { must_be(number, Number) }, formatted("~w", Number).
number(Number) -->
    signed_digits(Codes, Fraction),
    ( ".", some_digits(Digits, Exponent) -> { Fraction = [0'.|Digits] } ; { Fraction = Exponent } ),
    ( ( "e" ; "E" ) -> signed_digits(Power, []), { Exponent = [0'e|Power] } ; { Exponent = [] } ),
    { number_codes(Number, Codes) }.

float(Float) --> number(Float), { float(Float) }.

signed_digits(Codes, Tail) -->
    ( "-" -> { Codes = [0'-|Digits] } ; "+" -> { Codes = Digits } ; { Codes = Digits } ),
    some_digits(Digits, Tail).

some_digits([First|Codes], Tail) --> digit(First), ( some_digits(Codes, Tail) -> [] ; { Codes = Tail } ).

xdigit(Weight) --> one(xdigit(Weight), _).

xdigits([Weight|Weights]) --> xdigit(Weight), !, xdigits(Weights).
xdigits([]) --> [].

xinteger(Integer) --> { nonvar(Integer) }, !, formatted("~16r", Integer).
xinteger(Integer) -->
    ( "-" -> { Sign = -1 } ; "+" -> { Sign = 1 } ; { Sign = 1 } ),
    xdigit(First),
    xdigits(Weights),
    { foldl(shift_in, Weights, First, Magnitude), Integer is Sign * Magnitude }.

shift_in(Weight, Before, After) :- After is Before * 16 + Weight.
