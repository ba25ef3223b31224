% Finding files, and taking their names apart.
:- module('$files', [
    absolute_file_name/2, absolute_file_name/3, file_name_extension/3, expand_file_name/2,
    prolog_to_os_filename/2, tmp_file_stream/3
]).

absolute_file_name(Spec, Path) :-
    ( compound(Spec) -> absolute_file_name(Spec, Path, []) ; '$absolute_path'(Spec, Path) ).

absolute_file_name(Spec, Options, Path) :-
    is_list(Options),
    \+ is_list(Path),
    !,
    absolute_file_name(Spec, Path, Options).
absolute_file_name(Spec, Path, Options) :-
    must_be(ground, Spec),
    findall(Candidate, candidate(Spec, Options, Candidate), Found),
    (   Found = [First|_]
    ->  ( option(solutions(all), Options) -> list_to_set(Found, Paths), member(Path, Paths) ; Path = First )
    ;   \+ option(file_errors(fail), Options),
        existence_error(source_sink, Spec)
    ).

candidate(Spec, Options, Path) :-
    searched(Spec, Relative),
    base_directory(Options, Directory),
    directory_file_path(Directory, Relative, Stem),
    extension(Options, Extension),
    file_name_extension(Stem, Extension, File),
    '$absolute_path'(File, Path),
    forall(member(access(Mode), Options), access_file(Path, Mode)),
    (   option(file_type(directory), Options)
    ->  exists_directory(Path)
    ;   \+ ( option(access(Mode), Options), Mode \== none, exists_directory(Path) )
    ).

% Alias(Name) is looked for under each directory that file_search_path/2 gives for Alias.
searched(Spec, File) :- atomic(Spec), !, File = Spec.
searched(Outer/Name, File) :- !, searched(Outer, Directory), directory_file_path(Directory, Name, File).
searched(Spec, File) :-
    Spec =.. [Alias, Inner],
    current_predicate(user:file_search_path/2),
    user:file_search_path(Alias, Outer),
    searched(Inner, Name),
    searched(Outer/Name, File).

base_directory(Options, Directory) :-
    option(relative_to(Base), Options),
    !,
    ( exists_directory(Base) -> Directory = Base ; file_directory_name(Base, Directory) ).
base_directory(_, Directory) :- '$loading_directory'(Directory).
base_directory(_, '.').

extension(Options, Extension) :- option(extensions(Extensions), Options), !, member(Extension, Extensions).
extension(Options, pl) :- option(file_type(Type), Options), memberchk(Type, [prolog, source]).
extension(_, '').

file_name_extension(Base, Extension, File) :-
    var(File),
    !,
    ( atom_concat('.', Bare, Extension) -> true ; Bare = Extension ),
    (   ( atom_length(Bare, 0) ; file_name_extension(_, Bare, Base) )
    ->  atom_string(File, Base)
    ;   atomic_list_concat([Base, '.', Bare], File)
    ).
file_name_extension(Base, Extension, File) :-
    atomic_list_concat(Parts, '.', File),
    (   append([First|Others], [Last], Parts),
        \+ sub_atom(Last, _, _, _, /)
    ->  atomic_list_concat([First|Others], '.', Base),
        ( var(Extension) -> Extension = Last ; once(( member(Dot, ['', '.']), atom_concat(Dot, Last, Extension) )) )
    ;   Extension = '',
        atom_string(Base, File)
    ).

expand_file_name(Pattern, Files) :- findall(File, expansion(Pattern, File), Files).

expansion(Pattern, File) :-
    split_string(Pattern, "*?[{", "", [_]),
    !,
    atom_string(File, Pattern).
expansion(Pattern, File) :-
    file_directory_name(Pattern, Outer),
    file_base_name(Pattern, Wanted),
    expansion(Outer, Directory),
    exists_directory(Directory),
    directory_files(Directory, Names),
    member(Name, Names),
    ( sub_atom(Name, 0, _, _, '.') -> sub_atom(Wanted, 0, _, _, '.') ; true ),
    wildcard_match(Wanted, Name),
    directory_file_path(Directory, Name, File).

prolog_to_os_filename(File, File).

tmp_file_stream(Encoding, File, Stream) :-
    var(File),
    !,
    tmp_file(stream, File),
    ( Encoding == binary -> Option = type(binary) ; Option = encoding(Encoding) ),
    open(File, write, Stream, [Option]).
tmp_file_stream(_, File, _) :- uninstantiation_error(File).
