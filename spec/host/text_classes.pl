% Classes of characters.
%portable
:- include('io.inc').

%? answers(T, char_type('1', T)), answers(T, char_type('(', T)), answers(T, code_type(-1, T))
%= [alnum,csym,prolog_identifier_continue,decimal,decimal(1),ascii,digit,print,graph,to_lower('1'),to_upper('1'),digit(1),xdigit(1)]
%= [ascii,print,graph,punct,to_lower('('),to_upper('('),paren(')')]
%= [end_of_file]

%? forall(member(T, [alpha, alnum, csym, punct, space, upper, graph]), answers(C, (member(C, [a, 'Z', '1', '_', '.', ' ']), char_type(C, T))))
%= [a,'Z']
%= [a,'Z','1']
%= [a,'Z','1','_']
%= ['_','.']
%= [' ']
%= ['Z']
%= [a,'Z','1','_','.']

%? answers(C, char_type(C, white)), answers(C, limit(3, code_type(C, digit))), answers(C, char_type(C, digit(5))), answers(W, code_type(0'f, xdigit(W)))
%= ['\t',' ']
%= [48,49,50]
%= ['5']
%= [15]

%? answers(X, char_type(X, upper(a))), answers(X, char_type(a, lower(X))), answers(X, char_type(X, to_lower('A'))), answers(X, code_type(0'A, to_upper(X)))
%= ['A']
%= ['A']
%= [a]
%= [97]

%? errors([char_type(_, _), char_type(a, foo), char_type(ab, alpha)])
%= instantiation_error
%= type_error(char_type,foo)
%= type_error(character,ab)

%? answers(C, (member(C, `a1 `), is_alpha(C))), answers(L-U, (to_lower(0'A, L), to_upper(0'a, U)))
%= [97]
%= [97-65]
