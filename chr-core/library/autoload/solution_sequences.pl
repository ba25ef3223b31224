% Filtering, counting and ordering the solutions of a goal.
:- module(solution_sequences, [
    call_nth/2, distinct/1, distinct/2, group_by/4, limit/2, offset/2, order_by/2, reduced/1, reduced/3
]).

:- meta_predicate
    call_nth(0, ?), distinct(0), distinct(?, 0), group_by(?, ?, 0, -), limit(+, 0), offset(+, 0), order_by(+, 0),
    reduced(0), reduced(?, 0, +).

numbered(Goal, Number) :-
    Counter = count(0),
    call(Goal),
    Counter = count(Previous),
    Number is Previous + 1,
    nb_setarg(1, Counter, Number).

call_nth(Goal, Nth) :-
    (   var(Nth) -> numbered(Goal, Number), Nth = Number
    ;   must_be(integer, Nth), Nth < 1 -> domain_error(not_less_than_one, Nth)
    ;   numbered(Goal, Number), Number =:= Nth -> true
    ).

limit(Count, Goal) :- Count == infinite, !, call(Goal).
limit(Count, Goal) :-
    Count > 0,
    numbered(Goal, Number),
    ( Number >= Count -> ! ; true ).

offset(Count, Goal) :-
    ( Count < 0 -> domain_error(not_less_than_zero, Count) ; numbered(Goal, Number), Number > Count ).

distinct(Goal) :- distinct(Goal, Goal).

distinct(Witness, Goal) :-
    term_variables(Witness, Variables),
    empty_nb_set(Seen),
    call(Goal),
    add_nb_set(Variables, Seen, true).

reduced(Goal) :- reduced(Goal, Goal, []).

% Like distinct/2 in bounded memory: it forgets what it has seen whenever that passes the limit.
reduced(Witness, Goal, Options) :-
    option(size_limit(Limit), Options, 10000),
    term_variables(Witness, Variables),
    empty_nb_set(Empty),
    Memory = memory(_),
    nb_setarg(1, Memory, Empty),
    call(Goal),
    Memory = memory(Seen),
    add_nb_set(Variables, Seen, true),
    ( size_nb_set(Seen, Size), Size > Limit -> nb_setarg(1, Memory, Empty) ; true ).

order_by(Specs, Goal) :-
    must_be(list, Specs),
    ( Specs == [] -> domain_error(non_empty_list, Specs) ; true ),
    maplist(sort_key, Specs, Keys, Orders),
    term_variables(Goal, Variables),
    Row =.. [row, Variables|Keys],
    findall(Row, Goal, Rows),
    sort_rows(Orders, 2, Rows, Sorted),
    member(Row, Sorted).

sort_key(Spec, Key, Order) :-
    (   var(Spec) -> instantiation_error(Spec)
    ;   Spec = asc(Key) -> Order = (@=<)
    ;   Spec = desc(Key) -> Order = (@>=)
    ;   domain_error(order_specifier, Spec)
    ).

% The sorts are stable, so the most significant key goes last.
sort_rows([], _, Rows, Rows).
sort_rows([Order|Orders], Column, Rows, Sorted) :-
    Next is Column + 1,
    sort_rows(Orders, Next, Rows, ByLaterKeys),
    sort(Column, Order, ByLaterKeys, Sorted).

group_by(By, Template, Goal, Bag) :-
    term_variables(By, Keys),
    term_variables(Keys-Goal, All),
    append(Keys, Others, All),
    bagof(Template, Others^Goal, Bag).
