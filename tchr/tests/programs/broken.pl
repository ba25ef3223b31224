% Two errors. The column of the first is in characters, not bytes.
size('größer' 3).
:- table_chr p(chr) with [encoding(gaol)].
