:- module(back, [outline/2]).
outline(by(W, H), Length) :- Length is 2 * (W + H).
