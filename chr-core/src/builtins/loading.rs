//! Loading files, and declaring predicates.

use crate::error::Result;
use crate::load::Imports;
use crate::machine::Machine;
use crate::term::{Atom, Cell};

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("use_module(:)", |machine, args| use_module(machine, args[0], &Imports::All));
    machine.builtin("use_module(:,?)", |machine, args| {
        let listed = machine.heap.expect_list(args[1])?.into_iter().map(|item| machine.heap.expect_indicator(item));
        let imports = Imports::Only(listed.collect::<Result<_>>()?);
        use_module(machine, args[0], &imports)
    });
    machine.builtin("initialization(:)", |machine, args| machine.run_after_file(Atom::USER, args[0]).map(|()| true));
    machine.builtin("dynamic(:)", dynamic);
    machine.builtin("meta_predicate(:)", meta_predicate);
}

fn use_module(machine: &mut Machine, spec: Cell, imports: &Imports) -> Result<bool> {
    let (module, spec) = machine.strip_module(Atom::USER, spec);
    machine.use_module(module, spec, imports).map(|()| true)
}

impl Machine {
    /// The items of a declaration's comma list or list, each with its module.
    pub fn declared_items(&mut self, items: Cell) -> Result<Vec<(Atom, Cell)>> {
        self.heap.expect_acyclic(items)?;
        let (mut found, mut pending) = (Vec::new(), vec![(Atom::USER, items)]);
        while let Some((module, item)) = pending.pop() {
            let (module, item) = self.strip_module(module, item);
            match self.heap.matches(item, Atom::COMMA).or_else(|| self.heap.as_cons(item)) {
                Some([first, rest]) => pending.extend([(module, rest), (module, first)]),
                None if item == Cell::NIL => {}
                None => found.push((module, item)),
            }
        }
        Ok(found)
    }
}

fn dynamic(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    for (module, item) in machine.declared_items(args[0])? {
        let pred = machine.modifiable(module, machine.heap.expect_indicator(item)?)?;
        machine.make_dynamic(pred)?;
    }
    Ok(true)
}

fn meta_predicate(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    for (module, head) in machine.declared_items(args[0])? {
        let pred = machine.own_predicate(module, machine.heap.expect_callable(head)?)?;
        let needs_module = |&position: &usize| {
            let mode = machine.heap.arg(head, position);
            mode.as_small().is_some() || mode.as_atom().is_some_and(|mode| matches!(mode.name(), ":" | "^" | "//"))
        };
        machine.program[pred].meta_arguments = (0..machine.heap.args(head).len()).filter(needs_module).collect();
        machine.program.invalidate(pred);
    }
    Ok(true)
}
