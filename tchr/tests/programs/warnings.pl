% One directive fails, and one throws.
:- fail.
:- throw(oops).
