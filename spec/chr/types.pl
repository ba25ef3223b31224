% Unless debugging is off, each call is checked against the declared modes and types.
:- use_module(library(chr)).
:- include('../host/outcomes.inc').
:- chr_type colour ---> red ; blue.
:- chr_type list(T) ---> [] ; [T|list(T)].
:- chr_type palette == list(colour).
:- chr_constraint paint(?colour), mix(?palette), size(+natural), scale(?float), reply(-any).

%? outcomes([paint(red), paint(_), paint(green), mix([red, _|_]), mix([red, 3]), mix(red)])
%= [yes,yes,type_error(colour,green),yes,type_error(colour,3),type_error(list(colour),red)]
%? outcomes([size(0), size(-1), size(1.0), scale(1.0), scale(1)])
%= [yes,type_error(natural,-1),type_error(natural,1.0),yes,type_error(float,1)]
%? outcomes([size(_), reply(_), reply(early)])
%= [instantiation_error,yes,uninstantiation_error(early)]

% A variable is checked when it is bound.
%? outcomes([(paint(A), A = blue), (paint(B), B = green), (mix([red|C]), C = [pink])])
%= [yes,type_error(colour,green),type_error(colour,pink)]
%? paint(green)
%! colour
%! green
