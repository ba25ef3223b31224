% Atoms, strings and numbers as text.
%portable
:- include('io.inc').

%? answers(A-B-C-D, (atom_chars(A, [a, '1']), atom_codes(B, "xy"), atom_chars(12, C), string_codes(ab, D)))
%= [a1-xy-['1','2']-[97,98]]

%? answers(T, atom_chars(abc, [a|T])), answers(N, (member(X, [abc, 1.5, "é", '']), atom_length(X, N)))
%= [[b,c]]
%= [3,3,1,0]

%? errors([atom_chars(_, _), atom_chars(_, [a|_]), atom_chars(_, [a, f(b)]), atom_codes(_, [-1]), atom_chars(_, foo), atom_chars(f(x), _), atom_length(_, _), atom_length(f(x), _), atom_length(a, b)])
%= instantiation_error
%= instantiation_error
%= type_error(character,f(b))
%= type_error(character_code,-1)
%= type_error(list,foo)
%= type_error(atom,f(x))
%= instantiation_error
%= type_error(text,f(x))
%= type_error(integer,b)

%? answers(C-N, (char_code(C, 0'a), char_code(b, N))), errors([char_code(_, _), char_code(ab, _), char_code(_, -1), char_code(_, a)])
%= [a-98]
%= instantiation_error
%= type_error(character,ab)
%= type_error(character_code,-1)
%= type_error(integer,a)

%? answers(N, (member(T, [" 12", "-0x1F", "0'a", "1.0e3", "1r3"]), number_codes(N, T))), errors([number_codes(_, "1a"), number_codes(_, _), number_chars(a, _)])
%= [12,-31,97,1000.0,1r3]
%= syntax_error(illegal_number)
%= instantiation_error
%= type_error(number,a)

%? answers(N, (member(A, [a, '+1', '1 ', '2.5']), atom_number(A, N))), answers(S, number_string(7, S)), errors([atom_number(_, _), atom_number(1, _)])
%= [1,2.5]
%= ["7"]
%= instantiation_error
%= type_error(atom,1)

%? answers(X, (member(T, ["12", "a1"]), name(X, T))), answers(A-S-T, (atom_string(A, "1"), atom_string(1, S), text_to_string([h, i], T)))
%= [12,a1]
%= ['1'-"1"-"hi"]

%? answers(U-L, (upcase_atom('aB1', U), string_lower("AB", L))), answers(C, (between(0, 3, I), string_code(I, "ab", C)))
%= ['AB1'-"ab"]
%= [97,98]

%? answers(A+B, atom_concat(A, B, ab)), answers(A, atom_concat(A, 2, 12)), answers(B, string_concat(a, B, "abc")), answers(A, atom_concat(A, A, abab))
%= [''+ab,a+b,ab+'']
%= ['1']
%= ["bc"]
%= [ab]

%? errors([atom_concat(_, b, _), atom_concat(f(x), a, _), atom_concat(a, b, ab), atom_concat(a, b, ac)])
%= instantiation_error
%= type_error(atomic,f(x))
%= [succeeded]
%= []

%? answers(B-L-S, sub_atom(ab, B, L, _, S)), answers(B-A, sub_atom(aaa, B, _, A, aa)), answers(S, sub_string("abc", _, _, 1, S)), answers(S, sub_atom(abcd, _, 2, 1, S))
%= [0-0-'',0-1-a,0-2-ab,1-0-'',1-1-b,2-0-'']
%= [0-1,1-0]
%= ["ab","b",""]
%= [bc]

%? errors([sub_atom(_, _, _, _, _), sub_atom(f(x), _, _, _, _), sub_atom(ab, a, _, _, _), sub_atom(ab, -1, _, _, _), sub_atom(ab, 3, _, _, _)])
%= instantiation_error
%= type_error(atom,f(x))
%= type_error(integer,a)
%= domain_error(not_less_than_zero,-1)
%= []

%? format(string(S), "~*c", [300000, 0'a]), aggregate_all(count, sub_string(S, _, _, _, "aa"), N), aggregate_all(count, sub_string(S, _, 1, _, _), M), print(N-M), nl
%= 299999-300000

%? answers(A, atomic_list_concat([a, 1, "s"], A)), answers(L, atomic_list_concat(L, ', ', 'a, 1, ')), answers(X, atomic_list_concat([a, X], -, 'a-b'))
%= [a1s]
%= [[a,'1','']]
%= [b]

%? errors([atomic_list_concat([a, _], _), atomic_list_concat([f(x)], _), atomic_list_concat(_, '', ab), atomic_list_concat(foo, _)])
%= instantiation_error
%= type_error(text,f(x))
%= domain_error(non_empty_atom,'')
%= type_error(list,foo)

%? forall(member(T/S/P, ["/a//b/"/"/"/"", "/a//b/"/"/"/"/", " a , b "/","/" ", " a b "/""/" ", ""/","/""]), answers(L, split_string(T, S, P, L)))
%= [["","a","","b",""]]
%= [["a","b"]]
%= [["a","b"]]
%= [["a b"]]
%= [[""]]

%? answers(A, normalize_space(atom(A), '  a \n b ')), answers(L, string_lines("a\nb\n", L)), answers(T, (member(T, [axb, ab, 'a.c']), wildcard_match("a?[b-c]", T)))
%= ['a b']
%= [["a","b"]]
%= [axb,'a.c']

%? answers(T-Bs, atom_to_term('f(X, _, Y, X)', T, Bs)), answers(S, term_string('a b'+"c", S)), answers(T, term_to_atom(T, 'a:b. ')), errors([term_to_atom(_, 'a b'), atom_to_term(_, _, _)])
%= [f(A,B,C,A)-['X'=A,'Y'=C]]
%= ["'a b'+\"c\""]
%= [a:b]
%= syntax_error(operator_expected)
%= instantiation_error
