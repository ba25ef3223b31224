% Where this system differs from SWI-Prolog, and requests too large to meet.
:- include('io.inc').

%? answers(B-A, sub_atom('aéb日b', B, _, A, b)), answers(C, sub_string("é日a", 1, 1, _, C)), answers(C, string_code(2, "é日", C))
%= [2-2,4-0]
%= ["日"]
%= [26085]

%? answers(T, (member(A, [a, "a", [a]]), text_concat(A, b, T)))
%= [ab,"ab",[a,b]]

%? errors([format("~1000000000000c", [0'a]), format("~t~*|", [1000000000000]), format("~1000000000000f", [1]), tab(1000000000000)])
%= resource_error(memory)
%= resource_error(memory)
%= resource_error(memory)
%= resource_error(memory)

%? X = f(X), portray_clause(X)
%= @(S_1, [S_1=f(S_1)]).

%? thread_create(true, _)
%! threads are not supported

%? shell(ls)
%! running other programs is not supported

%? set_prolog_flag(occurs_check, true)
%! setting occurs_check to true is not supported

%? thread_self(Me), with_mutex(lock, writeln(Me))
%= main
