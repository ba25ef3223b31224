//! Writing terms.

use std::io::Write;

use crate::machine::Machine;
use crate::syntax::{WriteOptions, write_term};
use crate::term::Atom;

#[derive(Default)]
pub(super) struct State;

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("nl/0", |_, _| Ok(writeln!(std::io::stdout()).is_ok()));
    machine.builtin("print/1", |machine, args| {
        let (operators, mut text) = (machine.operators(Atom::USER), String::new());
        write_term(&mut machine.heap, args[0], &WriteOptions::quoted(&operators), &mut text);
        Ok(write!(std::io::stdout(), "{text}").is_ok())
    });
}

impl Machine {
    /// Sends on what the program has written.
    pub fn flush_output(&mut self) {
        let _ = std::io::stdout().flush();
    }
}
