% Term expansion, goal expansion and conditional compilation.
%portable
:- include('outcomes.inc').

term_expansion(squares(Last), Facts) :- findall(square(N, S), ( between(1, Last, N), S is N * N ), Facts).
term_expansion(word(W), (word --> [W])).
term_expansion(here, here(Module, Line)) :- prolog_load_context(module, Module), source_location(_, Line).
term_expansion(end_of_file, [last_fact, end_of_file]) :- prolog_load_context(source, File), sub_atom(File, _, _, 0, 'expansion.pl').
goal_expansion(double(X, Y), twofold(X, Y)).
goal_expansion(twofold(X, Y), Y is 2 * X).
goal_expansion(traced(X), (say(calling), traced(X))).

squares(3).
word(hello).
here.
traced(1).
doubles(Ys) :- findall(Y, ( square(_, X), \+ double(X, 8), double(X, Y) ), Ys), traced(_).
%? each(N-S, square(N, S)), phrase(word, [hello]), each(M-L, here(M, L)), last_fact
%= [1-1,2-4,3-9]
%= [user-15]
%? doubles(Ys), say(Ys)
%= calling
%= [2,18]
%? expand_term(squares(2), A), expand_term((p :- double(1, _)), B), expand_goal((a ; double(1, _)), C), say([A, B, C])
%= [[square(1,1),square(2,4)],(p:-A is 2*1),(a;B is 2*1)]

:- if(fail).
branch(first).
:- if(true).
branch(inner).
:- else.
branch( is not even read.
:- endif.
:- elif(exists_source(library(lists))).
branch(second).
:- elif(true).
branch(third).
:- else.
branch(last).
:- endif.
%? each(B, branch(B))
%= [second]
