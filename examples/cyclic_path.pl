% Projection: how heavy can a lorry be, and still get from one town to another?
%
% Each road has a bridge of unknown strength, a variable that the caller never sees. The roads form a cycle, and every
% turn round it adds more such variables, so no answer would ever repeat an earlier one. Projection keeps only what
% the store says about the call's own variables. Then the answers do repeat, and the table completes.
%
%     tchr examples/cyclic_path.pl --query 'path(ash, To, Weight)'
:- use_module(library(leq)).

road(ash, birch, Weight) :- bridge(Weight, 12).
road(birch, cedar, Weight) :- bridge(Weight, 7).
road(cedar, ash, Weight) :- bridge(Weight, 20).

bridge(Weight, Rating) :- leq(Weight, Strength), leq(Strength, Rating).
%?? road(ash, birch, Weight)
%= leq(Weight,_A), leq(_A,12), leq(Weight,12).

% leq_project(Vars) removes each leq/2 that has a variable outside Vars.
:- table_chr path(_, _, chr) with [projection(leq_project)].
path(From, To, Weight) :- road(From, To, Weight).
path(From, To, Weight) :- path(From, Via, Weight), road(Via, To, Weight).
%?? path(ash, To, Weight)
%= To = birch, leq(Weight,12).
%= To = cedar, leq(Weight,7).
%= To = ash, leq(Weight,7).
%?? path(ash, To, 10)
%= To = birch.
