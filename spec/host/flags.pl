% Prolog flags.
%portable
:- include('io.inc').
:- set_prolog_flag(double_quotes, codes).
codes("ab").
:- set_prolog_flag(double_quotes, atom).
name("ab").

%? codes(C), name(A), current_prolog_flag(double_quotes, F), print([C, A, F]), nl
%= [[97,98],ab,atom]

%? answers(V, (member(F, [bounded, dialect, unknown, occurs_check, iso, version, no_such_flag]), current_prolog_flag(F, V))), answers(F, current_prolog_flag(F, toward_zero))
%= [false,swi,error,false,false,90004]
%= [integer_rounding_function]

%? set_prolog_flag(unknown, fail), G = nowhere, \+ G, set_prolog_flag(prefer_rationals, true), E = 1 / 3, X is E, print(X), nl
%= 1r3

%? create_prolog_flag(mine, 1, []), create_prolog_flag(mine, 2, [keep(true)]), answers(V, current_prolog_flag(mine, V)), set_prolog_flag(mine, 3), answers(V, current_prolog_flag(mine, V))
%= [1]
%= [3]

%? errors([set_prolog_flag(_, a), set_prolog_flag(1, a), set_prolog_flag(a, _), set_prolog_flag(bounded, true), set_prolog_flag(unknown, foo), set_prolog_flag(optimise, foo), set_prolog_flag(stack_limit, a), current_prolog_flag(1, _)])
%= instantiation_error
%= type_error(atom,1)
%= instantiation_error
%= permission_error(modify,flag,bounded)
%= domain_error(unknown,foo)
%= type_error(bool,foo)
%= type_error(integer,a)
%= type_error(atom,1)
