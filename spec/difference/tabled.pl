% Difference constraints under `table`.
:- use_module(library(clpdiff)).
:- include('../store.inc').

% Choosing talks of a total length, on a day when all their speakers are in town. Narrower windows are dropped.
talk(1, 30, 1, 9). talk(2, 30, 2, 5). talk(3, 60, 4, 12). talk(4, 30, 8, 14). talk(5, 60, 5, 7).

:- table programme/3.
programme(0, 0, _).
programme(Last, Minutes, Day) :- succ(Before, Last), programme(Before, Minutes, Day).
programme(Last, Minutes, Day) :-
    talk(Last, Length, Arrives, Leaves), Day #>= Arrives, Day #=< Leaves,
    Rest is Minutes - Length, Rest >= 0, succ(Before, Last), programme(Before, Rest, Day).

window(Minutes, Low-High) :- programme(5, Minutes, Day), diff_inf(Day, Low), diff_sup(Day, High).
%? all(Window, window(60, Window)), all(Window, window(90, Window)), all(Window, window(180, Window))
%= [2-5,4-12]
%= [4-9,8-12]
%= [5-5]

% Only the constraints of the call end this recursion: each call entails the one before.
:- table countdown/1.
countdown(0).
countdown(N) :- N #> 0, M #= N - 1, countdown(M).
%? all(N, ( N #< 4, countdown(N) ))
%= [0,1,2,3]

% An answer with constraints takes the place of its instances, and of nothing else.
:- table large/1, anything/1, whole/1, apart/2, written/1.
large(1001).
large(X) :- X #> 1000.
large(1000).
large(2000).
large(huge).
%? count(large(_))
%= 3

anything(X) :- diff_integer(X).
anything(_).
%? count(anything(_)), anything(X), X = word
%= 1

whole(X) :- X #< _.
whole(3).
whole(word).
%? count(whole(_)), \+ ( whole(X), var(X), \+ attvar(X) )
%= 2

apart(X, Y) :- X #< Y.
apart(X, X) :- X #> 0.
apart(X, Y) :- X + 5 #< Y.
%? count(apart(_, _))
%= 2

written(X) :- X #>= 1.
written(3 - 1).
written(1 + 1).
%? count(written(_))
%= 3

% A table made for integers does not serve a free variable.
:- table item/1.
item(X) :- ( attvar(X) -> X = 1 ; member(X, [1, word]) ).
%? all(X, ( diff_integer(X), item(X) )), all(X, item(X))
%= [1]
%= [1,word]
