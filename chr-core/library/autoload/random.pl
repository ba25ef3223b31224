% Random numbers, choices and orders.
:- module(random, [
    getrand/1, maybe/0, maybe/1, maybe/2, random/1, random/3, random_between/3, random_member/2, random_numlist/4,
    random_perm2/4, random_permutation/2, random_select/3, random_subseq/3, randseq/3, randset/3, setrand/1
]).

random(X) :- X is random_float.

random(Low, High, X) :-
    (   integer(Low), integer(High) -> X is Low + random(High - Low)
    ;   must_be(number, Low), must_be(number, High), X is Low + (High - Low) * random_float
    ).

random_between(Low, High, X) :-
    (   integer(Low), integer(High) -> Low =< High, X is Low + random(High - Low + 1)
    ;   must_be(integer, Low), must_be(integer, High)
    ).

% The state is a seed, drawn and put to use at once.
getrand(State) :- Seed is random(1 << 60), setrand(Seed), State = Seed.

setrand(State) :-
    must_be(nonvar, State),
    ( integer(State) -> set_random(seed(State)) ; type_error(state, State) ).

maybe :- random(2) =:= 0.

maybe(Probability) :- must_be(between(0.0, 1.0), Probability), random_float < Probability.

maybe(Chances, Total) :-
    must_be(nonneg, Chances),
    must_be(nonneg, Total),
    ( Chances =< Total -> random(Total) < Chances ; domain_error(not_less_than_zero, Total - Chances) ).

random_member(X, List) :- random_position(List, Position), nth0(Position, List, X).

random_position(List, Position) :- must_be(list, List), length(List, Length), Length > 0, Position is random(Length).

random_select(X, List, Others) :-
    ( is_list(Others), \+ is_list(List) -> random_position([X|Others], Position) ; random_position(List, Position) ),
    nth0(Position, List, X, Others).

random_permutation(List, Permuted) :-
    (   is_list(List) -> shuffle(List, Permuted)
    ;   is_list(Permuted) -> shuffle(Permuted, List)
    ;   must_be(list_or_partial_list, List), must_be(list, Permuted)
    ).

shuffle(List, Shuffled) :-
    map_list_to_pairs(random_key, List, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Shuffled).

random_key(_, Key) :- Key is random(1 << 56).

random_perm2(A, B, X, Y) :- ( maybe -> X = A, Y = B ; X = B, Y = A ).

random_subseq([], [], []).
random_subseq([X|Xs], Chosen, Others) :-
    (   maybe
    ->  Chosen = [X|Rest], random_subseq(Xs, Rest, Others)
    ;   Others = [X|Rest], random_subseq(Xs, Chosen, Rest)
    ).

random_numlist(Probability, Low, High, List) :-
    must_be(between(0.0, 1.0), Probability),
    findall(N, ( between(Low, High, N), random_float < Probability ), List).

% Floyd's sampling: one draw an element, however large Max is.
randset(Size, Max, Set) :-
    must_be(nonneg, Size),
    Size =< Max,
    From is Max - Size + 1,
    findall(Limit, between(From, Max, Limit), Limits),
    empty_assoc(None),
    foldl(draw_new, Limits, None, Drawn),
    assoc_to_keys(Drawn, Set).

draw_new(Limit, Before, After) :-
    random_between(1, Limit, Pick),
    ( get_assoc(Pick, Before, _) -> New = Limit ; New = Pick ),
    put_assoc(New, Before, drawn, After).

randseq(Size, Max, List) :- randset(Size, Max, Set), shuffle(Set, List).
