% Paths and copies.
:- module(files_ex, [directory_file_path/3, make_directory_path/1, copy_file/2]).

directory_file_path(Directory, File, Path) :-
    (   nonvar(Directory), nonvar(File)
    ->  (   ( is_absolute_file_name(File) ; Directory == '.' )
        ->  Path = File
        ;   sub_atom(Directory, _, _, 0, /)
        ->  atom_concat(Directory, File, Path)
        ;   atomic_list_concat([Directory, /, File], Path)
        )
    ;   nonvar(Directory)
    ->  directory_file_path(Directory, '', Prefix),
        atom_concat(Prefix, File, Path)
    ;   file_directory_name(Path, Directory),
        file_base_name(Path, File)
    ).

make_directory_path(Directory) :- exists_directory(Directory), !.
make_directory_path(Directory) :-
    file_directory_name(Directory, Parent),
    make_directory_path(Parent),
    make_directory(Directory).

copy_file(From, To) :-
    ( exists_directory(To) -> file_base_name(From, Name), directory_file_path(To, Name, File) ; File = To ),
    setup_call_cleanup(open(From, read, In, [type(binary)]), copy_to(In, File), close(In)).

copy_to(In, File) :- setup_call_cleanup(open(File, write, Out, [type(binary)]), copy_stream_data(In, Out), close(Out)).
