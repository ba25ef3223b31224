//! Attributed variables.

use rustc_hash::FxHashSet;

use crate::atom;
use crate::error::{Fault, Result};
use crate::machine::Machine;
use crate::term::{Atom, Cell, Heap};

pub(super) fn install(machine: &mut Machine) {
    machine.test_builtin("attvar/1", |machine, args| Ok(has_attributes(&machine.heap, args[0])));
    machine.builtin("put_attr/3", put_attr);
    machine.builtin("get_attr/3", get_attr);
    machine.builtin("del_attr/2", del_attr);
    machine.builtin("put_attrs/2", put_attrs);
    machine.builtin("get_attrs/2", get_attrs);
    machine.builtin("del_attrs/1", |machine, args| {
        if has_attributes(&machine.heap, args[0]) {
            machine.heap.set_attributes(args[0], Cell::NIL);
        }
        Ok(true)
    });
    machine.builtin("term_attvars/2", term_attvars);
}

pub(super) fn has_attributes(heap: &Heap, term: Cell) -> bool {
    heap.attributes(term) != Cell::NIL
}

fn expect_unbound(term: Cell) -> Result<Cell> {
    if term.is_var() { Ok(term) } else { Err(Fault::Uninstantiation(term).into()) }
}

/// A solver written in Rust trusts the shape of its attribute, so a program must not reach it.
fn expect_own(machine: &Machine, module: Atom) -> Result<Atom> {
    let refusal = |_| Err(Fault::Permission("modify", "solver_attribute", module.into()).into());
    machine.solver_number(module).map_or(Ok(module), refusal)
}

/// An attribute's value as a program sees it.
fn shown(machine: &Machine, module: Atom, value: Cell) -> Cell {
    machine.solver_number(module).map_or(value, |_| atom!("opaque").into())
}

fn put_attr(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let module = expect_own(machine, machine.heap.expect_atom(args[1])?)?;
    machine.heap.put_attribute(expect_unbound(args[0])?, module, args[2]);
    Ok(true)
}

fn get_attr(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    if !has_attributes(&machine.heap, args[0]) {
        return Ok(false);
    }
    let module = machine.heap.expect_atom(args[1])?;
    let value = machine.heap.attribute(args[0], module).map(|value| shown(machine, module, value));
    Ok(value.is_some_and(|value| machine.heap.unify(args[2], value)))
}

fn get_attrs(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let attributes = machine.heap.each_attribute(args[0]);
    let attributes: Vec<_> = attributes.map(|(module, value)| (module, shown(machine, module, value))).collect();
    let chain = machine.heap.build_chain(&attributes, Cell::NIL);
    Ok(chain != Cell::NIL && machine.heap.unify(args[1], chain))
}

fn del_attr(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let module = machine.heap.expect_atom(args[1])?;
    machine.heap.delete_attribute(args[0], module);
    Ok(true)
}

fn put_attrs(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let var = expect_unbound(args[0])?;
    let attributes: Vec<(Atom, Cell)> = machine.heap.chain(args[1]).collect();
    attributes.iter().try_for_each(|&(module, _)| expect_own(machine, module).map(drop))?;
    let chain = machine.heap.build_chain(&attributes, Cell::NIL);
    machine.heap.set_attributes(var, chain);
    Ok(true)
}

/// Attributes are searched too, each before the variables that follow its own.
fn term_attvars(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let heap = &mut machine.heap;
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending = heap.variables(&args[..1]);
    pending.reverse();
    while let Some(term) = pending.pop().map(|term| heap.deref(term)) {
        if term.is_compound() && seen.insert(term) {
            pending.extend(heap.args(term).iter().rev());
        } else if has_attributes(heap, term) && seen.insert(term) {
            found.push(term);
            pending.push(heap.attributes(term));
        }
    }
    let list = heap.list(&found);
    Ok(heap.unify(args[1], list))
}
