% Dates in the Gregorian calendar. The local time zone is taken to be UTC.
:- module(date, [
    stamp_date_time/3, date_time_stamp/2, date_time_value/3, day_of_the_week/2, format_time/3, format_time/4
]).

stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Second, Offset, Name, -), Zone) :-
    ( integer(Zone) -> Offset = Zone, Name = (-) ; Offset = 0, Name = 'UTC', ignore(Zone = local) ),
    Minutes is floor(Stamp - Offset) div 60,
    Second is float(Stamp - Offset - 60 * Minutes),
    Minute is Minutes mod 60,
    Hour is Minutes div 60 mod 24,
    Days is Minutes div 1440,
    % No year has more than 366 days or fewer than 365, so the search starts at or before the right one.
    First is 1970 + min(Days div 366, Days div 365),
    once(( between(First, inf, Year), day_number(Year, 13, 1, NextYear), Days < NextYear )),
    once(( between(1, 12, Month), day_number(Year, Month + 1, 1, NextMonth), Days < NextMonth )),
    day_number(Year, Month, 0, Eve),
    Day is Days - Eve.

date_time_stamp(date(Year, Month, Day), Stamp) :- !, date_time_stamp(date(Year, Month, Day, 0, 0, 0, 0, -, -), Stamp).
date_time_stamp(date(Year, Month, Day, Hour, Minute, Second, Offset, _, _), Stamp) :-
    maplist(default, [Month, Day, Hour, Minute, Second, Offset], [1, 1, 0, 0, 0, 0]),
    day_number(Year, Month, Day, Days),
    Stamp is float(((Days * 24 + Hour) * 60 + Minute) * 60 + Second + Offset).

default(Value, Default) :- ignore(Value = Default).

% Days since 1970. Years are counted from March, which puts the leap day last.
day_number(Year, Month, Day, Days) :-
    Y is Year + (Month - 3) div 12,
    M is (Month - 3) mod 12,
    Days is 365 * Y + Y div 4 - Y div 100 + Y div 400 + (153 * M + 2) div 5 + Day - 719469.

day_of_the_week(date(Year, Month, Day), Weekday) :-
    day_number(Year, Month, Day, Days),
    Weekday is (Days + 3) mod 7 + 1.

date_time_value(Key, date(Y, M, D, H, Mn, S, Offset, Zone, _), Value) :-
    Fields = [
        year-Y, month-M, day-D, hour-H, minute-Mn, second-S, utc_offset-Offset, time_zone-Zone, date-date(Y, M, D),
        time-time(H, Mn, S)
    ],
    ( var(Key) -> member(Key-Value, Fields) ; memberchk(Key-Value, Fields) ).

format_time(Output, Template, Time, _Locale) :- format_time(Output, Template, Time).

format_time(Output, Template, Time) :-
    (   number(Time)
    ->  stamp_date_time(Time, Date, local)
    ;   date_time_stamp(Time, Stamp),
        ( arg(7, Time, Zone) -> true ; Zone = local ),
        stamp_date_time(Stamp, Date, Zone)
    ),
    with_output_to(Output, write_time(Template, Date)).

write_time(Template, Date) :- string_chars(Template, Chars), write_fields(Chars, Date).

write_fields([], _).
write_fields(['%', Digit, f|Chars], Date) :-
    char_type(Digit, digit(Width)),
    !,
    arg(6, Date, Second),
    padded(Width, min(10 ^ Width - 1, round(float_fractional_part(Second) * 10 ^ Width))),
    write_fields(Chars, Date).
write_fields(['%', Letter|Chars], Date) :- field(Letter, Date), !, write_fields(Chars, Date).
write_fields([Char|Chars], Date) :- put_char(Char), write_fields(Chars, Date).

field(Letter, Date) :- shorthand(Letter, Template), write_time(Template, Date).
field(Letter, Date) :- numeric(Letter, Date, Width, Value), padded(Width, Value).
field(a, Date) :- weekday_name(Date, Name), abbreviated(Name).
field('A', Date) :- weekday_name(Date, Name), write(Name).
field(b, Date) :- month_name(Date, Name), abbreviated(Name).
field('B', Date) :- month_name(Date, Name), write(Name).
field(e, Date) :- arg(3, Date, Day), format("~|~t~d~2+", [Day]).
field(n, _) :- nl.
field(p, Date) :- arg(4, Date, Hour), ( Hour < 12 -> write('AM') ; write('PM') ).
field(s, Date) :- date_time_stamp(Date, Stamp), padded(1, floor(Stamp)).
field(z, Date) :-
    arg(7, Date, West),
    ( West > 0 -> write(-) ; write(+) ),
    padded(4, abs(West) // 3600 * 100 + abs(West) // 60 mod 60).
field('Z', Date) :- arg(8, Date, Zone), write(Zone).
field('%', _) :- write('%').

shorthand(c, '%a %b %e %T %Y').
shorthand(+, '%c').
shorthand('D', '%m/%d/%y').
shorthand(f, '%6f').
shorthand('F', '%Y-%m-%d').
shorthand('R', '%H:%M').
shorthand('T', '%H:%M:%S').

numeric('Y', Date, 1, Year) :- arg(1, Date, Year).
numeric(y, Date, 2, Year mod 100) :- arg(1, Date, Year).
numeric(m, Date, 2, Month) :- arg(2, Date, Month).
numeric(d, Date, 2, Day) :- arg(3, Date, Day).
numeric('H', Date, 2, Hour) :- arg(4, Date, Hour).
numeric('I', Date, 2, (Hour + 11) mod 12 + 1) :- arg(4, Date, Hour).
numeric('M', Date, 2, Minute) :- arg(5, Date, Minute).
numeric('S', Date, 2, floor(Second)) :- arg(6, Date, Second).
numeric(j, date(Y, M, D, _, _, _, _, _, _), 3, Days - Eve) :- day_number(Y, M, D, Days), day_number(Y, 1, 0, Eve).

padded(Width, Expression) :- format("~|~`0t~d~*+", [Expression, Width]).

abbreviated(Name) :- sub_atom(Name, 0, 3, _, Short), write(Short).

weekday_name(Date, Name) :-
    date_time_value(date, Date, Day),
    day_of_the_week(Day, Number),
    arg(Number, names('Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'), Name).

month_name(Date, Name) :-
    arg(2, Date, Number),
    arg(Number, names('January', 'February', 'March', 'April', 'May', 'June', 'July', 'August', 'September',
                      'October', 'November', 'December'), Name).
