% What the loader reports, and what it runs all the same.
:- include('outcomes.inc').
:- use_module(library(nowhere)).
:- fail.
length(mine, 0).
main(Arguments) :- say(Arguments).

% A failed directive, a missing library and a clause for an ISO built-in are warnings.
%? length([a], N), say(N)
%= 1

loaded(Text) :- open_string(Text, Stream), load_files(text, [stream(Stream)]).
reported(Text) :- loaded(Text), halt(2).
%? reported("p(Lonely, _Meant).")
%! singleton variable Lonely
%? reported("p(1). q(1). p(2).")
%! the clauses of p/1 are not together
%? reported("main(again).")
%! this replaces the definition of main/1
%? reported(":- include(nowhere).")
%! no such file or library: nowhere
%? reported(":- if(true). :- endif. :- else.")
%! this `else` has no `if`
%? reported(":- if(true).")
%! this `if` has no `endif`

%? loaded("p(1). q(1)."), loaded("p(2)."), each(X, p(X)), outcomes([q(_)])
%= [2]
%= [existence_error(procedure,q/1)]
%? at_halt(say(bye)), loaded(":- halt. p."), say(never)
%= bye
%? consult('loading/latin.prolog'), name_of(Name), atom_length(Name, N), say(N)
%= 3
%? set_prolog_flag(argv, [a, '--size=3', '-v']), main, argv_options([a, '--size=3', '-v'], P, O), say(P-O)
%= [a,'--size=3','-v']
%= [a]-[size(3),v(true)]

% The primitives under the built-ins are safe to call with anything.
%? \+ '$close_bag'(_, _), \+ '$add_to_bag'(a), outcomes(['$call_body'(user, !, 0), erase('$clause'(-1, a, b)), erase('$clause'(0, 0, 0))])
%= [type_error(choice,0),no,no]
%? C = (a, C), L = [a|L], \+ catch(assertz((p :- C)), _, fail), \+ catch(dynamic(L), _, fail), \+ catch(memberchk(b, L), _, fail), outcomes([functor(_, f, 1000000000000), length(_, 1000000000000)])
%= [resource_error(memory),resource_error(memory)]
