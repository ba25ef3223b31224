//! TOY(FD) at the top level.

use chr_core::error::Result;
use chr_core::load::Source;
use chr_core::machine::Machine;
use chr_core::syntax::NamedVariable;
use chr_core::term::Atom;

use super::program::Program;
use super::runtime::Runtime;
use super::{Toy, solving};
use crate::{Interactive, Query};

impl Interactive for Toy {
    fn names(&self, machine: &mut Machine) -> Vec<&'static str> {
        Runtime::of(machine).program.borrow().visible_names()
    }

    fn defines(&self, machine: &mut Machine, name: Atom) -> bool {
        self.names(machine).contains(&name.name())
    }

    /// The files are checked as one, so all are read again.
    fn reload(&self, machine: &mut Machine, _: Vec<Source>) -> Result<()> {
        let sources = machine.current_sources();
        load(machine, sources);
        Ok(())
    }

    fn set_variables(&self, machine: &mut Machine, query: &mut Query, variables: Vec<NamedVariable>) {
        let goal = machine.heap.arg(query.goal, 0);
        *query = solving(&mut machine.heap, goal, variables);
    }
}

/// Reads a program and reports its errors. Only a sound one can be compiled, so any other leaves the old in place.
pub(super) fn load(machine: &mut Machine, sources: Vec<Source>) {
    let given: Vec<_> = sources.iter().filter_map(|source| source.path.clone()).collect();
    let (program, errors) = Program::load(sources);
    program.files().for_each(|source| machine.note_source(source));
    errors.iter().for_each(|error| machine.report(&program.diagnostic(error)));
    if !errors.is_empty() {
        return;
    }
    for source in program.files() {
        let is_given = source.path.as_ref().is_some_and(|path| given.contains(path));
        machine.watch(source, given.first().filter(|_| !is_given).map(|first| first.as_path()));
    }
    let runtime = Runtime::of(machine);
    runtime.program.replace(program);
    if runtime.compiler.take().has_compiled() {
        machine.unload_module(Atom::USER);
    }
}
