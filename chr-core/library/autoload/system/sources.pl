% Finding source files, and the declarations that have no bearing on how a program runs here.
:- module('$sources', [
    source_file/2, compile_aux_clauses/1, '$alias_directories'/2,
    (module_transparent)/1, (public)/1, (volatile)/1, det/1, mode/1, non_terminal/1, noprofile/1, require/1,
    compile_predicates/1, expects_dialect/1, redefine_system_predicate/1, license/1, license/2
]).

:- meta_predicate source_file(:, ?), compile_aux_clauses(:).

source_file(Head, File) :- predicate_property(Head, file(File)).

compile_aux_clauses(Module:Clauses) :-
    forall(member(Clause, Clauses), ( Clause = (:- Goal) -> call(Module:Goal) ; assertz(Module:Clause) )).

'$alias_directories'(Alias, Directories) :- findall(Directory, directory(Alias, [], Directory), Directories).

directory(library, _, Directory) :- user:library_directory(Directory).
directory(Alias, Visited, Directory) :-
    \+ memberchk(Alias, Visited),
    user:file_search_path(Alias, Place),
    (   compound(Place),
        Place =.. [Outer, Inner]
    ->  directory(Outer, [Alias|Visited], Base),
        Directory = Base/Inner
    ;   Directory = Place
    ).

module_transparent(_).
public(_).
volatile(_).
det(_).
mode(_).
non_terminal(_).
noprofile(_).
require(_).
compile_predicates(_).
expects_dialect(_).
redefine_system_predicate(_).
license(_).
license(_, _).
