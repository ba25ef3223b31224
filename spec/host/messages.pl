% The words for errors that nothing catches.

%? format("~w")
%! format
%? format("~a", [f(x)])
%! the directive ~a cannot take f(x)
%? throw(error(io_error(write, log), _))
%! cannot write stream log
%? assertion(1 > 2)
%! assertion failed
%? throw(error(odd(1), _))
%! uncaught exception: error(odd(1), _)
%? sum_lists([1], _)
%! did you mean sum_list/2?
%? reset(true, _, _)
%! delimited continuations are not supported
