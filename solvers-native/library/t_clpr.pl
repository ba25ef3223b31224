% library(clpr) as the Mod TCLP paper spells it. relations.inc follows this text.
:- module(t_clpr, [
    op(700, xfx, [#=, #<, #=<, #>, #>=, #<>, #\=, .=., .<., .=<., .>., .>=., .<>.]),
    (#=)/2, (#<)/2, (#=<)/2, (#>)/2, (#>=)/2, (#<>)/2, (#\=)/2,
    (.=.)/2, (.<.)/2, (.=<.)/2, (.>.)/2, (.>=.)/2, (.<>.)/2
]).
:- reexport(library(clpr)).
