% Shortest distances from lower bounds alone.
%
% within(From, To, Budget) says that Budget covers some route. The answer for a longer route entails that for a shorter
% one, so the table keeps only the shortest, and the cycles end. distance.pl does the same with a solver in CHR.
%
%     tchr examples/shortest_distance.pl --query 'within(mill, To, Budget)' --stats
:- use_module(library(clpq)).

track(mill, ford, 7).
track(mill, barn, 3r2).
track(barn, ford, 4).
track(ford, mill, 2).
track(ford, tower, 5).
track(barn, tower, 12).
track(tower, barn, 1).

:- table within/3.
within(From, To, Budget) :- track(From, To, Length), {Budget >= Length}.
within(From, To, Budget) :- within(From, Via, Spent), track(Via, To, Length), {Budget >= Spent + Length}.

shortest(From, To, Distance) :- within(From, To, Budget), inf(Budget, Distance).

%?? within(mill, tower, Budget)
%= {Budget>=21r2}.
%? setof(Distance-To, shortest(mill, To, Distance), Nearest), print(Nearest), nl
%= [3r2-barn,11r2-ford,15r2-mill,21r2-tower]
