//! The attributes of a variable, which are a chain of `att(Module, Value, More)`.

use rustc_hash::FxHashSet;

use crate::atom;
use crate::error::{Fault, Result};
use crate::machine::Machine;
use crate::term::{Addr, Cell, Heap, Tag, attributed};

/// The cells of an `att/3`, as offsets from its functor.
const VALUE: usize = 2;
const MORE: usize = 3;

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

/// The cell that points at the attribute of `module`, or else the one that ends the chain, and that attribute.
fn find(heap: &Heap, var: Cell, module: Cell) -> (Addr, Option<Cell>) {
    let mut link = var.addr() + attributed::ATTRIBUTES;
    // No chain is longer than the heap, unless `setarg/3` has tied it into a cycle.
    for _ in 0..heap.cells.len() {
        let attribute = heap.deref(heap[link]);
        match heap.matches(attribute, atom!("att")) {
            Some([owner, _, _]) if owner == module => return (link, Some(attribute)),
            Some(_) => link = attribute.addr() + MORE,
            None => break,
        }
    }
    (link, None)
}

fn expect_unbound(term: Cell) -> Result<Cell> {
    if term.is_var() { Ok(term) } else { Err(Fault::Uninstantiation(term).into()) }
}

fn put_attr(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (heap, module, value) = (&mut machine.heap, args[1], args[2]);
    heap.expect_atom(module)?;
    let var = heap.attributed(expect_unbound(args[0])?);
    match find(heap, var, module) {
        (_, Some(attribute)) => heap.assign(attribute.addr() + VALUE, value),
        (end, None) => {
            let attribute = heap.compound(atom!("att"), &[module, value, Cell::NIL]);
            heap.assign(end, attribute);
        }
    }
    Ok(true)
}

fn get_attr(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let heap = &mut machine.heap;
    if args[0].tag() != Tag::Attributed {
        return Ok(false);
    }
    heap.expect_atom(args[1])?;
    Ok(find(heap, args[0], args[1]).1.is_some_and(|attribute| heap.unify(args[2], heap[attribute.addr() + VALUE])))
}

fn del_attr(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let heap = &mut machine.heap;
    heap.expect_atom(args[1])?;
    if args[0].tag() == Tag::Attributed
        && let (link, Some(attribute)) = find(heap, args[0], args[1])
    {
        heap.assign(link, heap.deref(heap[attribute.addr() + MORE]));
    }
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
