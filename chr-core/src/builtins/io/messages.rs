//! What the message and listing libraries need from the machine.

use super::write::lettered_variables;
use crate::builtins::text::unify_text;
use crate::error::{Fault, Result};
use crate::load::Severity;
use crate::machine::Machine;
use crate::syntax::Quotes;
use crate::term::{Atom, Cell};

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("$error_text/2", error_text);
    machine.builtin("$variable_letters/2", variable_letters);
}

/// `'$error_text'(Error, Text)`: the words for an `error/2` term.
fn error_text(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let diagnostic = machine.diagnose(&Fault::Ball(args[0]).into(), Severity::Error, None);
    let help = diagnostic.help.map(|help| format!(" ({help})")).unwrap_or_default();
    unify_text(&mut machine.heap, args[1], Quotes::String, &(diagnostic.message + &help))
}

/// `'$variable_letters'(Term, Bindings)`: a `Name = Variable` for each variable, as a listing names them.
fn variable_letters(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let heap = &mut machine.heap;
    let named = lettered_variables(heap, args[0]).into_iter();
    let bindings: Vec<Cell> = named.map(|(var, name)| heap.compound(Atom::EQUALS, &[name.into(), var])).collect();
    let bindings = heap.list(&bindings);
    Ok(heap.unify(args[1], bindings))
}
