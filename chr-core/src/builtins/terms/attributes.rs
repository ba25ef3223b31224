//! Attributed variables.

use rustc_hash::FxHashSet;

use crate::error::{Fault, Result};
use crate::machine::Machine;
use crate::term::{Cell, Heap};

pub(super) fn install(machine: &mut Machine) {
    machine.test_builtin("attvar/1", |machine, args| Ok(has_attributes(&machine.heap, args[0])));
    machine.builtin("put_attr/3", put_attr);
    machine.builtin("get_attr/3", get_attr);
    machine.builtin("del_attr/2", del_attr);
    machine.builtin("put_attrs/2", put_attrs);
    machine.builtin("get_attrs/2", |machine, args| {
        let attributes = machine.heap.attributes(args[0]);
        Ok(attributes != Cell::NIL && machine.heap.unify(args[1], attributes))
    });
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

fn put_attr(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let module = machine.heap.expect_atom(args[1])?;
    machine.heap.put_attribute(expect_unbound(args[0])?, module, args[2]);
    Ok(true)
}

fn get_attr(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let heap = &mut machine.heap;
    Ok(has_attributes(heap, args[0])
        && heap.attribute(args[0], heap.expect_atom(args[1])?).is_some_and(|value| heap.unify(args[2], value)))
}

fn del_attr(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let module = machine.heap.expect_atom(args[1])?;
    machine.heap.delete_attribute(args[0], module);
    Ok(true)
}

fn put_attrs(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    machine.heap.set_attributes(expect_unbound(args[0])?, args[1]);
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
