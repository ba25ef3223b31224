//! Declarations about predicates.

use crate::atom;
use crate::error::{Fault, Result};
use crate::machine::Machine;
use crate::program::PredId;
use crate::term::{Atom, Cell, Functor, Keep};

pub(super) fn install(machine: &mut Machine) {
    for signature in ["dynamic(:)", "dynamic(:,?)", "thread_local(:)"] {
        machine.builtin(signature, |machine, args| declare(machine, args[0], Machine::make_dynamic));
    }
    machine.builtin("multifile(:)", |machine, args| declare(machine, args[0], multifile));
    machine.builtin("discontiguous(:)", |machine, args| declare(machine, args[0], discontiguous));
    machine.builtin("meta_predicate(:)", meta_predicate);
}

impl Machine {
    /// The items of a declaration's comma list or list, each with its module.
    pub fn declared_items(&mut self, items: Cell) -> Result<Vec<(Atom, Cell)>> {
        self.items_in(Atom::USER, items)
    }

    fn items_in(&mut self, module: Atom, items: Cell) -> Result<Vec<(Atom, Cell)>> {
        self.heap.expect_acyclic(items)?;
        let (mut found, mut pending) = (Vec::new(), vec![(module, items)]);
        while let Some((module, item)) = pending.pop() {
            // Shared subterms can stand for more items than would fit.
            self.heap.ensure_room(2 * found.len())?;
            let (module, item) = self.strip_module(module, item);
            match self.heap.matches(item, Atom::COMMA).or_else(|| self.heap.as_cons(item)) {
                Some([first, rest]) => pending.extend([(module, rest), (module, first)]),
                None if item == Cell::NIL => {}
                None => found.push((module, item)),
            }
        }
        Ok(found)
    }

    /// Reads `Module:Name/Arity`, however it is bracketed.
    pub(crate) fn expect_qualified_indicator(&mut self, module: Atom, indicator: Cell) -> Result<(Atom, Functor)> {
        let (mut module, mut indicator) = self.strip_module(module, indicator);
        if let Some(slash) = self.heap.as_callable(indicator).filter(|functor| functor.arity() == 2) {
            let (name, arity) = (self.heap.arg(indicator, 0), self.heap.arg(indicator, 1));
            if arity.as_small().is_some_and(i64::is_negative) {
                return Err(Fault::Domain("not_less_than_zero", arity).into());
            }
            let (inner, name) = self.strip_module(module, name);
            (module, indicator) = (inner, self.heap.compound(slash.name(), &[name, arity]));
        }
        Ok((module, self.heap.expect_indicator(indicator)?))
    }
}

/// Options after `as` concern threads and incremental tables, and are passed over.
fn declare(machine: &mut Machine, items: Cell, apply: fn(&mut Machine, PredId) -> Result<()>) -> Result<bool> {
    let mut pending = machine.declared_items(items)?;
    pending.reverse();
    while let Some((module, item)) = pending.pop() {
        if let Some([items, _options]) = machine.heap.matches(item, atom!("as")) {
            pending.extend(machine.items_in(module, items)?.into_iter().rev());
        } else {
            let (module, functor) = machine.expect_qualified_indicator(module, item)?;
            let pred = machine.modifiable(module, functor)?;
            apply(machine, pred)?;
        }
    }
    Ok(true)
}

fn multifile(machine: &mut Machine, pred: PredId) -> Result<()> {
    machine.ensure_defined(pred);
    machine.properties(pred).is_multifile = true;
    Ok(())
}

fn discontiguous(machine: &mut Machine, pred: PredId) -> Result<()> {
    machine.ensure_defined(pred);
    machine.properties(pred).is_discontiguous = true;
    Ok(())
}

fn meta_predicate(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    for (module, head) in machine.declared_items(args[0])? {
        let pred = machine.own_predicate(module, machine.heap.expect_callable(head)?)?;
        let mut meta_arguments = Vec::new();
        for position in 0..machine.heap.args(head).len() {
            if needs_module(machine.heap.arg(head, position))? {
                meta_arguments.push(position);
            }
        }
        machine.program[pred].meta_arguments = meta_arguments;
        machine.properties(pred).modes = Some(machine.heap.record(&[head], Keep::Nothing));
        machine.program.invalidate(pred);
    }
    Ok(true)
}

fn needs_module(mode: Cell) -> Result<bool> {
    match (mode.as_small(), mode.as_atom().map(Atom::name)) {
        (Some(0..=9), _) | (_, Some(":" | "^" | "//")) => Ok(true),
        (_, Some("?" | "+" | "-" | "*" | "++" | "--" | "@" | "!")) => Ok(false),
        _ if mode.is_var() => Err(Fault::Instantiation.into()),
        _ => Err(Fault::Domain("meta_argument_specifier", mode).into()),
    }
}
