% Old names that old programs use.
:- module(backward_compatibility, [
    'C'/3, checklist/2, concat/3, current_module/2, displayq/1, displayq/2, export_list/2, feature/2, flush/0,
    free_variables/2, hash/1, hash_term/2, index/1, merge/3, merge_set/3, proper_list/1, read_variables/2,
    read_variables/3, set_feature/2, setup_and_call_cleanup/3, sformat/2, sformat/3, string_to_atom/2,
    string_to_list/2, sublist/3, substring/4, sumlist/2, write_ln/1
]).

:- meta_predicate checklist(1, +), setup_and_call_cleanup(0, 0, 0), sublist(1, +, ?).

checklist(Goal, List) :- maplist(Goal, List).
sublist(Test, List, Passed) :- include(Test, List, Passed).
sumlist(Numbers, Sum) :- sum_list(Numbers, Sum).
proper_list(List) :- is_list(List).
merge(List, Other, Merged) :- append(List, Other, All), msort(All, Merged).
merge_set(Set, Other, Union) :- ord_union(Set, Other, Union).
'C'([X|Rest], X, Rest).

free_variables(Term, Variables) :- term_variables(Term, Variables).
hash_term(Term, Hash) :- term_hash(Term, Hash).

concat(Front, Back, Atom) :- atom_concat(Front, Back, Atom).
string_to_atom(String, Atom) :- atom_string(Atom, String).
string_to_list(String, Codes) :- string_codes(String, Codes).
substring(String, Start, Length, Sub) :- Before is Start - 1, sub_string(String, Before, Length, _, Sub).
sformat(String, Format) :- format(string(String), Format, []).
sformat(String, Format, Arguments) :- format(string(String), Format, Arguments).

write_ln(Term) :- writeln(Term).
flush :- flush_output.
displayq(Term) :- write_term(Term, [ignore_ops(true), quoted(true)]).
displayq(Stream, Term) :- write_term(Stream, Term, [ignore_ops(true), quoted(true)]).
read_variables(Term, Bindings) :- read_term(Term, [variable_names(Bindings)]).
read_variables(Stream, Term, Bindings) :- read_term(Stream, Term, [variable_names(Bindings)]).

feature(Flag, Value) :- current_prolog_flag(Flag, Value).
set_feature(Flag, Value) :- set_prolog_flag(Flag, Value).
current_module(Module, File) :- module_property(Module, file(File)).
export_list(Module, Exports) :- module_property(Module, exports(Exports)).
setup_and_call_cleanup(Setup, Goal, Cleanup) :- setup_call_cleanup(Setup, Goal, Cleanup).

% Indexes are made on demand.
hash(_).
index(_).
