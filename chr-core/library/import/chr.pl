% Constraint Handling Rules. Importing this gives a file the operators, and with them its rules are compiled.
:- module(chr, [
    find_chr_constraint/1, current_chr_constraint/1, chr_show_store/1, chr_trace/0, chr_notrace/0, chr_leash/1,
    op(1200, xfx, @), op(1190, xfx, pragma), op(1180, xfx, ==>), op(1180, xfx, <=>), op(1130, xfx, --->),
    op(1100, xfx, \), op(500, yfx, #),
    op(1150, fx, [chr_constraint, constraints, constraint, chr_type, chr_declaration, chr_preprocessor]),
    op(1150, fx, [handler, rules, ?])
]).
:- use_module(library(chr_store)).

chr_trace :- throw(error(existence_error(feature, chr_trace), context(chr_trace/0, "there is no CHR debugger"))).
chr_notrace.
chr_leash(_).
