:- multifile part/1.
:- flag(loads, N, N + 1).
part(added).
single(1).
