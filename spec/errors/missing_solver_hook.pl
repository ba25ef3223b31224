% A solver that says it can be tabled must have all the hooks.
:- active_tclp.
store_projection(_, none).
apply_answer(_, _).
%? true
%! missing_solver_hook.pl:2
%! does not define call_entail/2
