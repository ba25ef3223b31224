% Writing terms, and operators.
%portable
:- include('io.inc').
portray(secret(_)) :- write('<hidden>').
show(Term, Options) :- write_term(Term, Options), nl.

%? T = f('A b', "s", '$VAR'(1), [1+2]), write(T), nl, writeq(T), nl, print(T), nl, write_canonical(T-X-X-_), nl, writeln(user_output, T)
%= f(A b,s,B,[1+2])
%= f('A b',"s",B,[1+2])
%= f('A b',"s",B,[1+2])
%= -(-(-(f('A b',"s",'$VAR'(1),[+(1,2)]),A),A),_)
%= f(A b,s,B,[1+2])

%? print([secret(1), f(secret(2))]), nl, format("~p ~w~n", [secret(1), secret(1)]), show(g(secret(1)), [portray(true)])
%= [<hidden>,f(<hidden>)]
%= <hidden> secret(1)
%= g(<hidden>)

%? show(['A'+'$VAR'(1)], [quoted(true)]), show('$VAR'(1), [numbervars(true)]), show([1, 2, 3, 4], [max_depth(3)]), show(f(a, [b, c]), [spacing(next_argument)])
%= ['A'+'$VAR'(1)]
%= B
%= [1,2|...]
%= f(a, [b, c])

%? show(f(X, Y), [variable_names(['X'=X, 'Why'=Y])]), show((a, b), [priority(999)]), show([a], [dotlists(true)]), write_term(+, [fullstop(true), nl(true)])
%= f(X,Why)
%= (a,b)
%= .(a,[])
%= + .

%? errors([write_term(a, [quoted(x)]), write_term(a, [_]), write_term(a, foo), write_term(a, [1]), write_term(a, [priority(1300)]), write_term(a, [variable_names([a=_])])])
%= type_error(bool,x)
%= instantiation_error
%= type_error(list,foo)
%= type_error(option,1)
%= domain_error(operator_priority,1300)
%= domain_error(variable_name,a)

%? put_char(a), tab(1+1), put_code(0'b), put(0'c), nl, writef("%w and %w\\n", [d, e]), errors([put_char(_), put_char(ab), tab(a)])
%= a  bc
%= d and e
%= instantiation_error
%= type_error(character,ab)
%= type_error(evaluable,a/0)

%? op(700, xfx, [is_in, has]), writeq(has(a, is_in(b, c))), nl, op(0, xfx, has), writeq(has(a, b)), nl, answers(P-K, current_op(P, K, -))
%= a has (b is_in c)
%= has(a,b)
%= [200-fy,500-yfx]

%? op(200, xf, m:squared), answers(P, current_op(P, _, m:squared)), answers(P, current_op(P, _, squared))
%= [200]
%= []

%? errors([op(1201, xfx, a), op(_, xfx, a), op(1, foo, a), op(1, xfx, f(x)), op(1, xfx, ','), op(1, xfx, '|'), current_op(1201, _, _), current_op(_, foo, _), current_op(_, _, 1)])
%= domain_error(operator_priority,1201)
%= instantiation_error
%= domain_error(operator_specifier,foo)
%= type_error(list,f(x))
%= permission_error(modify,operator,',')
%= permission_error(create,operator,'|')
%= domain_error(operator_priority,1201)
%= domain_error(operator_specifier,foo)
%= type_error(atom,1)

%? display('A'+1), nl, swritef(S, "%w!", [a]), format_to_codes("~w", [f(x)], Cs), read_from_chars(Cs, T), print(S-T), nl
%= +('A',1)
%= "a!"-f(x)

% The operators of table declarations do not change how a program's own words are written.
%? writeq([with(a, b), go-with, table_chr(a)]), nl, op(700, xfx, with), writeq(with(a, b)), nl
%= [with(a,b),go-with,table_chr(a)]
%= a with b
