% The goals that stand for a store: normalised, in the order of the variables, and with none that the others imply.
:- use_module(library(clpdiff)).

%?? X #< 9, 0 #< X
%= X#>=1, X#=<8.
%?? X #< Y, Y #< Z, X #< Z, X #>= 0
%= X#>=0, X-Y#=< -1, Y-Z#=< -1.
%?? X #=< Y + 3, Y #=< X - 3, Z #= Y, Z #> 0
%= X#>=4, X-Y#=3, X-Z#=3.
%?? X #=< Y + 5, X #=< 2, Y #>= 0
%= X#=<2, Y#>=0.

% Local variables are eliminated, but an integer does not become a free variable.
gap(X, Z) :- X #< Y, Y #< Z.
below_something(X) :- X #< _.
%?? gap(X, Z)
%= X-Z#=< -2.
%?? below_something(X)
%= diff_integer(X).

% A local variable stays if something else constrains it.
%? X #< Y, dif(Y, 3), copy_term(X, Copy, Goals), maplist(call, Goals), Goals = [dif(Local, 3), _], \+ Copy-Local = 2-2
