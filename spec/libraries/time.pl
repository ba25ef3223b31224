%portable
outcome(Goal) :- catch(( Goal -> writeln(yes) ; writeln(no) ), Ball, writeln(Ball)).
spin :- repeat, fail.

%? forall(member(Goal, [true, fail, spin, sleep(60)]), outcome(call_with_time_limit(0.2, Goal)))
%= yes
%= no
%= time_limit_exceeded
%= time_limit_exceeded
%? call_with_time_limit(0.2, true), sleep(0.3), numlist(1, 50000, _)
%? outcome(call_with_time_limit(0.5, (outcome(call_with_time_limit(0.05, spin)), spin)))
%= time_limit_exceeded
%= time_limit_exceeded
