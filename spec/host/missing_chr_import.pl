lamp(on), lamp(off) <=> true.

%? true
%! use_module(library(chr))
