:- use_module(library(clplat)).
:- lattice(bit, [0 < 1]).
:- lattice(sign, [bot < neg, bot < zero, bot < pos, neg < num, zero < num, pos < num, num < top]).

minus(neg, pos).
minus(pos, neg).
minus(Sign, Sign).
:- lattice_operation(sign, minus/1, minus).
:- lattice_operation(sign, turn/1, [turn(bot) = bot, turn(neg) = zero, turn(zero) = pos, turn(pos) = neg,
                                    turn(num) = num, turn(top) = top]).
