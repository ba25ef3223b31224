% library(clpq) as the Mod TCLP paper spells it. relations.inc follows this text.
:- module(t_clpq, [
    op(700, xfx, [#=, #<, #=<, #>, #>=, #<>, #\=, .=., .<., .=<., .>., .>=., .<>.]),
    (#=)/2, (#<)/2, (#=<)/2, (#>)/2, (#>=)/2, (#<>)/2, (#\=)/2,
    (.=.)/2, (.<.)/2, (.=<.)/2, (.>.)/2, (.>=.)/2, (.<>.)/2
]).
:- reexport(library(clpq)).
