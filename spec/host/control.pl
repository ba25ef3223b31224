% All-solutions predicates, cleanup goals, rules with =>, and grammars.
%portable
:- include('outcomes.inc').
age(ann, 31). age(bo, 25). age(cy, 31).

%? each(A-Ns, bagof(N, age(N, A), Ns)), each(As, setof(A, N^age(N, A), As)), each(L, setof(A-Ns, setof(N, age(N, A), Ns), L))
%= [25-[bo],31-[ann,cy]]
%= [[25,31]]
%= [[25-[bo],31-[ann,cy]]]
%? each(L, bagof(V, member(K-V, [X-1, Y-2, X-3]), L)), each(L, bagof(X, user:(Y^member(X-Y, [1-a, 2-b])), L))
%= [[1,3],[2]]
%= [[1,2]]
%? outcomes([bagof(_, fail, _), bagof(_, _, _), setof(_, 1, _), apply(atom, [a]), apply(atom, a)])
%= [no,instantiation_error,type_error(callable,1),yes,type_error(list,a)]
%? each(L, ( between(4, 5, N), findnsols(2, X, between(1, N, X), L) )), each(L, findnsols(2, _, fail, L)), once(findnsols(3, X, between(1, inf, X), L)), say(L)
%= [[1,2],[3,4],[1,2],[3,4],[5]]
%= [[]]
%= [1,2,3]

watched(Goal) :- setup_call_catcher_cleanup(true, Goal, Reason, say(Reason)).
%? watched(true), \+ watched(fail), once(watched(member(_, [1, 2]))), catch(watched(throw(in)), _, true), catch((watched(member(_, [1, 2])), throw(out)), _, true)
%= exit
%= fail
%= !
%= exception(in)
%= external_exception(out)
%? catch(call_cleanup((X = 1, call_cleanup(throw(a), say(inner))), say(X)), a, true), call_cleanup(true, fail, say(never)), outcomes([call_cleanup(true, _)])
%= inner
%= A
%= [instantiation_error]
%? catch(call_cleanup(throw(first), throw(second)), Ball, true), catch_with_backtrace(throw(b), B, true), strip_module(a:b:c, M, P), say([Ball, B, M, P])
%= [first,b,b,c]

shape([], Shape) => Shape = nil.
shape([X, X], Shape) => Shape = twins.
shape([f(a)|_], Shape) => Shape = nested.
shape(N, Shape), integer(N), N > 0 => Shape = positive.
shape(T, Shape), T = g(_) => Shape = guarded.
shape(V, Shape), var(V) => Shape = unbound.
%? each(S, ( member(T, [[], [A, A], [f(a)], 3, g(1), _]), shape(T, S) ))
%= [nil,twins,nested,positive,guarded,unbound]
%? outcomes([shape([_, _], s), shape([f(_)], s), shape(0, s), shape([], other)])
%= [existence_error(matching_rule,shape([A,B],s)),existence_error(matching_rule,shape([f(C)],s)),existence_error(matching_rule,shape(0,s)),no]

greeting --> [hello], name, ( "!" | [] ).
name --> [world], !.
name --> \+ [nobody], [_], { true }.
peek(X), [X] --> [X].
twice(Body) --> Body, call(Body).
%? outcomes([phrase(greeting, [hello, world, 0'!]), phrase(greeting, [hello, nobody]), phrase(twice(name), [a, b]), phrase(([a], name), [a, b])]), phrase(peek(X), [a], R), say(X-R)
%= [yes,no,yes,yes]
%= a-[a]
%? outcomes([phrase(_, []), phrase(1, []), phrase(name, a), dcg_translate_rule((a --> 1), _), dcg_translate_rule((_ --> a), _)])
%= [instantiation_error,type_error(callable,1),type_error(list,a),type_error(callable,1),instantiation_error]
%? dcg_translate_rule((a(X) --> [x], b, { c(X) }, !), Clause), say(Clause)
%= a(A,B,C):-B=[x|D],b(D,E),(c(A),F=E),!,C=F
