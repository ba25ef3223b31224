% Opening, reading and closing streams.
%portable
:- include('io.inc').
from(Text, Stream, Template, Goal) :- open_string(Text, Stream), answers(Template, Goal).

%? from("ab", S, [A, B, C, D, E], (peek_char(S, A), get_char(S, B), get_code(S, C), at_end_of_stream(S), peek_code(S, D), get_char(S, E)))
%= [[a,a,98,-1,end_of_file]]

%? from("  a b;c", S, A-B, (get(S, A), skip(S, 0';), get0(S, B)))
%= [97-99]

%? from("f(X, _Y, X). 'a. b'. % c. \n 1.5.", S, [A, N, V, B, C, D], (read_term(S, A, [variable_names(N), singletons(V)]), read(S, B), read(S, C), read(S, D)))
%= [[f(A,B,A),['X'=A,'_Y'=B],['_Y'=B],'a. b',1.5,end_of_file]]

%? from("a b. c.", S, E-T, (catch(read(S, _), error(E, _), true), read(S, T))), from("a", R, T, read(R, T)), from("a b.", Q, T, read_term(Q, T, [syntax_errors(quiet)]))
%= [syntax_error(operator_expected)-c]
%= syntax_error(end_of_file)
%= []

%? from("% x\n \"a\".", S, T-L, (read_term(S, T, [double_quotes(codes), term_position(P)]), stream_position_data(line_count, P, L)))
%= [[97]-2]

%? from("a\r\nb\nc", S, [A, B, C, D], (read_line_to_string(S, A), read_line_to_codes(S, B), read_line_to_codes(S, C, _), read_line_to_string(S, D)))
%= [["a",[98],[99],end_of_file]]

%? from(" a , bcd", S, [E, A, B, C, N], (read_string(S, ",", " ", E, A), peek_string(S, 2, B), read_string(S, 2, C), read_string(S, N, _)))
%= [[44,"a"," b"," b",2]]

%? with_file("a. b.\n", F, (read_file_to_terms(F, Ts, []), open(F, append, S), write(S, 'c.'), close(S), read_file_to_string(F, T, []))), print(Ts-T), nl
%= [a,b]-"a. b.\nc."

%? with_file("", F, (open(F, write, O, [type(binary)]), put_byte(O, 200), close(O), open(F, read, I, [type(binary)]), answers(A-B-C, (peek_byte(I, A), get_byte(I, B), get_byte(I, C)))))
%= [200-200- -1]

%? with_file("ab\ncd", F, (open(F, read, S), get_char(S, _), stream_property(S, position(P)), read_string(S, 3, _), line_count(S, L), set_stream_position(S, P), get_char(S, C), seek(S, -1, eof, N), get_char(S, D))), print([L, C, N, D]), nl
%= [2,b,4,d]

%? with_file("a", F, (open(F, read, _, [alias(in), eof_action(error)]), answers(C, (between(1, 2, _), get_char(in, C))), catch(get_char(in, _), error(permission_error(A, K, _), _), true))), print(A-K), nl
%= [a,end_of_file]
%= input-past_end_of_stream

%? with_file("", F, (telling(Old), tell(F), writeq(f('A')), write('.'), told, see(F), read(T), seen, seeing(In))), print([Old, T, In]), nl
%= [user,f('A'),user]

%? with_file("", F, (open(F, write, S), set_output(S), write(x), close(S), write(back), nl, \+ is_stream(S), size_file(F, N))), print(N), nl
%= back
%= 1

%? stream_property(S, alias(user_error)), stream_property(S, output), \+ stream_property(S, input), current_output(O), answers(A, stream_property(O, alias(A)))
%= [user_output]

%? errors([open(_, read, _), open(f(x), read, _), open('no such file', read, _), open(f, foo, _), open('io.inc', read, s), open(f, read, _, [type(foo)]), open(f, read, _, [alias(user_input)])])
%= instantiation_error
%= type_error(text,f(x))
%= existence_error(source_sink,'no such file')
%= domain_error(io_mode,foo)
%= uninstantiation_error(s)
%= domain_error(stream_option,type(foo))
%= permission_error(open,source_sink,alias(user_input))

%? errors([write(_, a), write(1, a), write(nowhere, a), write(user_input, a), get_char(user_output, _), close(nowhere), set_stream(user_output, foo(x)), put_byte(256)])
%= instantiation_error
%= domain_error(stream_or_alias,1)
%= existence_error(stream,nowhere)
%= permission_error(output,stream,user_input)
%= permission_error(input,stream,user_output)
%= existence_error(stream,nowhere)
%= domain_error(stream_attribute,foo(x))
%= type_error(byte,256)
