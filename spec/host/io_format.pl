% The directives of format/2, and its column stops.
%portable
:- include('io.inc').

%? format("~w ~q ~p ~k ~a ~s ~i~c~3c~*c ~~~n", ['A b', 'A b', 'A b', 1+2, x, `yz`, skipped, 65, 66, 2, 67]), format("~w~n", alone)
%= A b 'A b' 'A b' +(1,2) x yz ABBBCC ~
%= alone

%? format("~d ~2d ~D ~2D ~I ~8r ~16R ~d~n", [-7, 5, 1234567, -123456, 1000000, 64, 255, 100000000000000000000])
%= -7 0.05 1,234,567 -1,234.56 1_000_000 100 FF 100000000000000000000

%? format("~f ~2f ~0f ~3f ~1f ~e ~2e ~g ~g~n", [1.5, 2.675, 2.5, 2r3, 100000000000000000000, 1234.5, 1, 0.1, 1.0e20])
%= 1.500000 2.67 2 0.667 100000000000000000000.0 1.234500e+03 1.00e+00 0.1 1e+20

%? format("~W ~@|~Na~n~Nb~n", [1+2, [ignore_ops(true)], write(called)])
%= +(1,2) called|
%= a
%= b

%? format("~w~t~8|~w~n", [a, b]), format("~t~w~8|~w~n", [a, b]), format("~t~w~t~8|~w~n", [a, b]), format("~`-t~8|~n")
%= a       b
%=        ab
%=    a    b
%= --------

%? write(ab), format("~t~w~6+~t~2f~8+~w~t~+|~n", [c, 1.0, d]), format("abcdef~3+g~t~5+h~n")
%= ab   c    1.00d       |
%= abcdefg    h

%? answers([A, S, C, D], (format(atom(A), "~w", 1), format(string(S), "a", []), format(codes(C, _), "a", []), format(chars(D), "ab", [])))
%= [['1',"a",[97|A],[a,b]]]

%? answers(S-X, with_output_to(string(S), (member(X, [1, 2]), write(X), with_output_to(atom(_), write(hidden)), write(X))))
%= ["11"-1]

%? catch(with_output_to(atom(_), (write(lost), throw(out))), out, writeln(restored))
%= restored

%? errors([format("~w", []), format("", [a]), format("~z", [a]), format("~d", [1.0]), format("~a", [f(x)]), format("~c", [a]), format("~1r", [1]), format("~f", [a]), format(_, []), format(foo(_), "", []), format(nowhere, "", [])])
%= format('not enough arguments')
%= format('too many arguments')
%= existence_error(format_character,z)
%= format_argument_type(d,1.0)
%= format_argument_type(a,f(x))
%= format_argument_type(c,a)
%= domain_error(radix,1)
%= type_error(evaluable,a/0)
%= instantiation_error
%= type_error(output,foo(A))
%= existence_error(stream,nowhere)
