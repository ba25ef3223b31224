% An exception abandons the incomplete tables and nothing else.
:- include('../store.inc').
:- dynamic armed/0.
:- table done/1, ping/1, pong/1, survivor/1, doomed/1.
armed.

done(N) :- writeln(done), member(N, [0, 1]).
ping(N) :- writeln(ping), done(N).
ping(N) :- pong(M), M < 4, N is M + 1.
pong(N) :- ping(N), ( N =:= 3, retract(armed) -> throw(boom) ; true ).
%? catch(ping(_), boom, writeln(caught)), all(N, pong(N))
%= ping
%= done
%= caught
%= ping
%= [0,1,2,3,4]

% A generator that catches the exception of another goes on, and completes.
survivor(N) :- catch(doomed(N), boom, N = 0).
survivor(N) :- survivor(M), M < 2, N is M + 1.
doomed(7).
doomed(_) :- throw(boom).
%? all(N, survivor(N)), catch(doomed(_), Ball, writeln(Ball))
%= [0,1,2]
%= boom
%? doomed(_)
%! boom
