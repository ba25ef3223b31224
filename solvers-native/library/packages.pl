% Ciao's way to ask for tabling and a solver, which the Mod TCLP paper uses.
:- module(packages, [use_package/1]).

:- meta_predicate use_package(:).

use_package(Qualified) :-
    strip_module(Qualified, Module, Packages),
    ( is_list(Packages) -> maplist(use_package(Module), Packages) ; use_package(Module, Packages) ).

use_package(Module, Package) :-
    must_be(atom, Package),
    (   package(Package, Library)
    ->  use_module(Module:library(Library))
    ;   findall(Known, package(Known, _), Names),
        atomic_list_concat(Names, ', ', List),
        format(string(Help), "the packages are ~w", [List]),
        throw(error(existence_error(package, Package), context(use_package/1, Help)))
    ).

package(tabling, tabling).
package(t_clpq, t_clpq).
package(t_clpr, t_clpr).
package(clpq, t_clpq).
package(clpr, t_clpr).
