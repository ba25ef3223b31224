:- use_module(library(record)).
:- record parcel(weight:integer = 1, label).
%portable

%? make_parcel([label(glass)], P), parcel_weight(P, W), set_weight_of_parcel(4, P, Q), print(W-Q), nl
%= 1-parcel(4,glass)
%? default_parcel(P), set_label_of_parcel(a, P), parcel_data(label, P, L), is_parcel(P), \+ is_parcel(parcel(x, y)), writeln(L)
%= a
%? catch(make_parcel([weight(heavy)], _), error(E, _), writeln(E))
%= type_error(integer,heavy)
