% Clauses, references, records, flags and global variables.
%portable
:- include('outcomes.inc').
:- dynamic fact/1, pair/2, empty/0.
:- discontiguous apart/1.
:- meta_predicate twice(0).
fixed(1).
fixed(X) :- X > 1.
twice(Goal) :- Goal, Goal.
fill :- forall(between(1, 3, N), assertz(fact(N))).

%? each(X-B, clause(fixed(X), B)), outcomes([clause(_, _), clause(1, _), clause(atom(_), _), clause(nowhere, _)])
%= [1-true,A-(A>1)]
%= [instantiation_error,type_error(callable,1),permission_error(access,private_procedure,atom/1),no]
%? assertz((run(G) :- G, fail)), assertz(run(_)), run(!), each(G-B, clause(run(G), B))
%= [A-(call(A),fail),B-true]
%? fill, each(X, ( retract(fact(X)), assertz(fact(9)) )), each(X, fact(X))
%= [1,2,3]
%= [9,9,9]
%? fill, assertz((fact(2) :- fail)), retractall(fact(2)), each(X-B, clause(fact(X), B)), retractall(new(_)), \+ new(_)
%= [1-true,3-true]
%? assertz(pair(1, 2)), assertz(pair(3, 3)), retractall(pair(X, X)), each(A-B, pair(A, B))
%= [1-2]
%? outcomes([assertz(_), assertz((a :- b, 1)), assertz((a, b)), assertz(atom(_)), assertz(bagof(_, _, _)), assertz(_:a), assertz(1:a)])
%= [instantiation_error,type_error(callable,(b,1)),permission_error(modify,static_procedure,(',')/2),permission_error(modify,static_procedure,atom/1),permission_error(modify,static_procedure,bagof/3),instantiation_error,type_error(module,1)]
%? outcomes([retract(fixed(_)), retractall(fixed(_)), retract(nowhere), retractall(_), apart(_), dynamic(foo), dynamic(atom/1)])
%= [permission_error(modify,static_procedure,fixed/1),permission_error(modify,static_procedure,fixed/1),no,instantiation_error,no,type_error(predicate_indicator,foo),permission_error(modify,static_procedure,atom/1)]
%? fill, abolish(fact/1), outcomes([fact(_), abolish(atom/1), abolish(a/b), abolish(a/(-1)), abolish(a), abolish(nowhere/3)])
%= [existence_error(procedure,fact/1),permission_error(modify,static_procedure,atom/1),type_error(integer,b),domain_error(not_less_than_zero,-1),type_error(predicate_indicator,a),yes]
%? fill, forall(fact(_), ( abolish(fact/1), assertz(fact(new)) )), each(X, fact(X))
%= [new]

%? fill, asserta(fact(0), R), clause(H, B, R), clause(fact(2), true, S), erase(S), say(H-B), each(X, fact(X))
%= fact(0)-true
%= [0,1,3]
%? assertz(fact(1), R), erase(R), assertz(fact(2)), outcomes([clause(_, _, R), erase(_), erase(a), assertz(fact(3), a)])
%= [no,instantiation_error,type_error(db_reference,a),uninstantiation_error(a)]
%? fill, nth_clause(fact(_), 2, R), clause(H, true, R), nth_clause(G, N, R), say([H, G, N])
%= [fact(2),fact(A),2]
%? assertz(elsewhere:(a :- b), R), clause(H, _, R), say(H)
%= elsewhere:a

%? outcomes([current_predicate(fixed/1), current_predicate(fixed/2), current_predicate(empty/0), current_predicate(bagof/3), current_predicate(a), current_predicate(1/_)])
%= [yes,no,yes,yes,type_error(predicate_indicator,a),type_error(predicate_indicator,1/A)]
%? each(A, current_predicate(pair/A)), each(H, current_predicate(pair, H)), assertz(m:own(1)), each(M, current_predicate(M:own/1)), current_module(m)
%= [2]
%= [pair(A,B)]
%= [m]
%? outcomes([predicate_property(fact(_), dynamic), predicate_property(fixed(_), dynamic), predicate_property(nowhere, defined), predicate_property(atom(_), built_in), predicate_property(setof(_, _, _), built_in), predicate_property(append(_, _, _), built_in)])
%= [yes,no,no,yes,yes,no]
%? predicate_property(fixed(_), number_of_clauses(N)), predicate_property(twice(_), meta_predicate(M)), predicate_property(append(_, _, _), imported_from(L)), say([N, M, L])
%= [2,twice(0),lists]

%? recordz(k, a), recorda(k, b, R), recordz(f(1), c), each(X, recorded(k, X)), instance(R, T), erase(R), recorded(f(2), C), say(T-C), each(X, recorded(k, X))
%= [b,a]
%= b-c
%= [a]
%? flag(n, A, A + 1), flag(n, B, B * 2.5), flag(n, C, done), flag(n, D, D), say([A, B, C, D]), outcomes([flag(_, _, 1), flag(1.0, _, 1), recorda(_, a)])
%= [0,1,2.5,done]
%= [instantiation_error,type_error(key,1.0),instantiation_error]

%? nb_setval(v, f(X, 0)), X = 1, nb_getval(v, T), nb_setarg(2, T, 7), nb_getval(v, U), say(U)
%= f(A,7)
%? b_setval(v, X), X = 1, ( b_setval(v, 2), fail ; b_getval(v, V) ), say(V), nb_delete(v), outcomes([nb_getval(v, _), nb_current(v, _), nb_setval(1, a)])
%= 1
%= [existence_error(variable,v),no,type_error(atom,1)]
%? b_setval(first, 1), ( b_setval(first, 2), forall(between(1, 100, N), ( atom_concat(v, N, K), nb_setval(K, [N]) )), fail ; garbage_collect ), b_getval(first, A), nb_getval(v77, B), say(A-B)
%= 1-[77]
