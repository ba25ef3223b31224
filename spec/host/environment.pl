% Files, variables, clocks and dates.
%portable
:- include('io.inc').

%? answers(D-B, (member(F, ['/a/b.c', b, '/a/']), file_directory_name(F, D), file_base_name(F, B))), answers(P, directory_file_path(a, b, P))
%= ['/a'-'b.c',('.')-b,(/)-a]
%= ['a/b']

%? answers(B-E, (member(F, ['a.b/c.tar.gz', 'a.b/c']), file_name_extension(B, E, F))), answers(F, (member(B, [a, 'a.pl']), file_name_extension(B, pl, F)))
%= ['a.b/c.tar'-gz,'a.b/c'-'']
%= ['a.pl','a.pl']

%? answers(P, absolute_file_name('/a/../b/./c', P)), absolute_file_name(environment, F, [file_type(prolog), access(read)]), answers(B, file_base_name(F, B)), answers(L, expand_file_name('io.in?', L))
%= ['/b/c']
%= ['environment.pl']
%= [['io.inc']]

%? tmp_file(spec, D), make_directory(D), exists_directory(D), \+ exists_file(D), directory_files(D, Fs), msort(Fs, Sorted), delete_directory(D), \+ exists_directory(D), print(Sorted), nl
%= ['.',..]

%? errors([delete_file('no such file'), size_file('no such file', _), make_directory('.'), exists_file(_), absolute_file_name('no such file', _, [access(read)])])
%= existence_error(file,'no such file')
%= existence_error(file,'no such file')
%= existence_error(directory,'.')
%= instantiation_error
%= existence_error(source_sink,'no such file')

%? \+ getenv(tchr_spec, _), setenv(tchr_spec, 1), answers(V, getenv(tchr_spec, V)), unsetenv(tchr_spec), answers(V, getenv(tchr_spec, V))
%= ['1']
%= []

%? statistics(runtime, [R, _]), integer(R), statistics(cputime, C), float(C), statistics(inferences, I), integer(I), get_time(A), sleep(0.02), get_time(B), B - A >= 0.015, errors([statistics(foo, _), sleep(a)])
%= domain_error(statistics_key,foo)
%= type_error(float,a)

%? answers(X, time(member(X, [1, 2]))), answers(x, time(fail)), answers(x, time(atom_length(_, _)))
%= [1,2]
%= []
%= instantiation_error

%? set_random(seed(7)), A is random(1 << 60), set_random(seed(7)), B is random(1 << 60), A == B, errors([set_random(foo)])
%= type_error(random_option,foo)

%? stamp_date_time(951827696.5, D, 'UTC'), date_time_stamp(D, S), print(D-S), nl, format_time(atom(A), '%a %d %B %Y %T.%3f %j', D), writeln(A), answers(E, stamp_date_time(-1, E, 'UTC'))
%= date(2000,2,29,12,34,56.5,0,'UTC',-)-951827696.5
%= Tue 29 February 2000 12:34:56.500 060
%= [date(1969,12,31,23,59,59.0,0,'UTC',-)]

%? with_file("abc", F, (tmp_file(spec, G), copy_file(F, G), read_file_to_string(G, S, []), delete_file(G))), print(S), nl
%= "abc"
