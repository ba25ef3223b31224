% The spelling of the Mod TCLP paper.
:- use_package([tabling, t_clpr]).

%?? X #> 1, X #=< 4, X #<> 2, X #\= 3, Y #= X + 1, Z #>= 0, Z #< 1
%= {Y=X+1.0}, {X>1.0}, {X=<4.0}, {Z>=0.0}, {Z<1.0}, {X=\=3.0}, {X=\=2.0}.
%?? X .>. 1, X .=<. 4, X .<>. 2, Y .=. X + 1, Z .>=. 0, Z .<. 1
%= {Y=X+1.0}, {X>1.0}, {X=<4.0}, {Z>=0.0}, {Z<1.0}, {X=\=2.0}.
%?? X .>=. 2, minimize(X)
%= X = 2.0.
