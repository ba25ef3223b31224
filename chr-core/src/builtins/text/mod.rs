//! Atoms, strings and characters.

mod classes;
mod concat;
mod conversions;
mod forms;
mod split;
mod substrings;

pub(crate) use forms::{any_text, atomic_text, char_term, expect_character, expect_text, unify_text};

use crate::machine::{Machine, Resumption};
use crate::syntax::Quotes;
use crate::term::Cell;

/// Where the enumerating predicates go on after backtracking.
#[derive(Clone, Copy)]
struct Enumerations {
    class: Resumption,
    cut: Resumption,
    substring: Resumption,
}

pub(super) fn install(machine: &mut Machine) {
    let enumerations = Enumerations {
        class: machine.resumption(classes::resume),
        cut: machine.resumption(concat::resume),
        substring: machine.resumption(substrings::resume),
    };
    machine.add_extension(enumerations);
    let families = [classes::install, concat::install, conversions::install, split::install, substrings::install];
    families.into_iter().for_each(|install| install(machine));
}

fn enumerations(machine: &Machine) -> Enumerations {
    let Some(enumerations) = machine.extension() else { unreachable!("installed with the built-ins") };
    *enumerations
}

/// The form of text whose number a native was registered with, or a choice point saved.
fn numbered_form(number: usize) -> Quotes {
    [Quotes::Codes, Quotes::Chars, Quotes::Atom, Quotes::String][number]
}

fn form_cell(form: Quotes) -> Cell {
    Cell::count(form as usize)
}
