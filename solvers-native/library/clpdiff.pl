% Difference constraints over the integers: X - Y op C and X op C, in any linear spelling.
:- module(clpdiff, [op(700, xfx, #=), op(700, xfx, #<), op(700, xfx, #=<), op(700, xfx, #>), op(700, xfx, #>=),
                    (#=)/2, (#<)/2, (#=<)/2, (#>)/2, (#>=)/2,
                    diff_integer/1, diff_entailed/1, diff_inf/2, diff_sup/2]).

X #= Y :- '$diff_post'(X #= Y).
X #< Y :- '$diff_post'(X #< Y).
X #=< Y :- '$diff_post'(X #=< Y).
X #> Y :- '$diff_post'(X #> Y).
X #>= Y :- '$diff_post'(X #>= Y).
diff_integer(X) :- '$diff_post'(diff_integer(X)).

diff_entailed(Constraint) :- '$diff_ask'(diff_entailed(Constraint)).
diff_inf(Expression, Least) :- '$diff_ask'(diff_inf(Expression, Least)).
diff_sup(Expression, Greatest) :- '$diff_ask'(diff_sup(Expression, Greatest)).
