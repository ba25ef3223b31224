% A `.chr` file needs no import of library(chr).
:- use_module('loading/lamps.chr').

%? lamp(on), lamp(off)
%= flicker
