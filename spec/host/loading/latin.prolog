:- encoding(iso_latin_1).
name_of('Zoë').
