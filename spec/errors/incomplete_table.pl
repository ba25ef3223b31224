% Whatever needs all of a goal's answers cannot wait for them, and says so rather than give a wrong result.
:- include('../store.inc').
:- table liar/0, tabled_liar/0, census/1, unanimous/1, sound/1.

liar :- \+ liar.
%? liar
%! incomplete table liar/0

tabled_liar :- tnot(tabled_liar).
%? tabled_liar
%! incomplete table tabled_liar/0

census(0).
census(N) :- findall(M, census(M), Ms), length(Ms, N).
%? census(_)
%! incomplete table census/1

unanimous(0).
unanimous(1) :- forall(unanimous(M), M < 5).
%? unanimous(_)
%! incomplete table unanimous/1

% The error can be caught, and other tables work afterwards.
sound(N) :- between(1, 2, N).
%? catch((liar, fail), error(_, _), true), all(N, sound(N))
%= [1,2]

untabled.
%? tnot(untabled)
%! untabled/0
