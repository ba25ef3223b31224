% Where can a traveller get to in a bounded number of steps?
%
% The graph has cycles, so walks come in infinitely many lengths, and Prolog or plain tabling would list them for ever.
% Here the caller's bound goes into the table with the call. The recursive call has a tighter bound, so it entails the
% first and waits for its answers, and those run out at the bound.
%
%     tchr examples/bounded_steps.pl --query 'Steps #=< 4, walk(gate, To, Steps)' --stats
:- use_module(library(clpdiff)).

path(gate, pond).
path(pond, maze).
path(maze, gate).
path(maze, tower).
path(tower, maze).
path(tower, summit).

% walk(From, To, Steps): some walk has exactly that many steps.
:- table walk/3.
walk(From, To, 1) :- path(From, To).
walk(From, To, Steps) :- Steps #= Before + 1, Before #>= 1, walk(From, Via, Before), path(Via, To).
%? setof(Steps-To, ( Steps #=< 4, walk(gate, To, Steps) ), Walks), print(Walks), nl
%= [1-pond,2-maze,3-gate,3-tower,4-maze,4-pond,4-summit]
%? setof(Steps, ( Steps #< 10, walk(gate, summit, Steps) ), Lengths), print(Lengths), nl
%= [4,6,7,8,9]

% within(From, To, Steps): that many steps are enough. This ends with no bound at all, since the answer for a longer
% walk entails the answer for a shorter one.
:- table within/3.
within(From, To, Steps) :- Steps #>= 1, path(From, To).
within(From, To, Steps) :- Steps #> Before, within(From, Via, Before), path(Via, To).
%?? within(gate, summit, Steps)
%= Steps#>=4.
%?? within(gate, summit, 3)
%= false.
