//! Defining and inspecting operators.

use crate::error::{Fault, Result};
use crate::machine::Machine;
use crate::syntax::{Op, OpClass, OpKind};
use crate::term::{Atom, Cell, Heap};

const MAX_PRIORITY: u16 = 1200;

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("op(?,?,:)", op);
    machine.builtin("$operators/4", operators);
}

fn op(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let kind = expect_kind(&machine.heap, args[1])?;
    let priority = expect_priority(&machine.heap, args[0])?;
    let (module, names) = machine.strip_module(Atom::USER, args[2]);
    let is_list = names == Cell::NIL || names.is_compound();
    for name in if is_list { machine.heap.expect_list(names)? } else { vec![names] } {
        let (module, name) = machine.strip_module(module, name);
        let name = machine.heap.expect_atom(name)?;
        let is_weak_infix = kind.class() == OpClass::Infix && !(1..=1000).contains(&priority);
        match name {
            Atom::COMMA => return Err(Fault::Permission("modify", "operator", name.into()).into()),
            Atom::BAR if !is_weak_infix => return Err(Fault::Permission("create", "operator", name.into()).into()),
            _ => {
                machine.define_operator(if module == Atom::SYSTEM { Atom::USER } else { module }, priority, kind, name)
            }
        }
    }
    Ok(true)
}

pub(super) fn expect_priority(heap: &Heap, term: Cell) -> Result<u16> {
    let priority = u16::try_from(heap.expect_integer(term)?).ok().filter(|&priority| priority <= MAX_PRIORITY);
    priority.ok_or_else(|| Fault::Domain("operator_priority", term).into())
}

fn expect_kind(heap: &Heap, term: Cell) -> Result<OpKind> {
    OpKind::from_name(heap.expect_atom(term)?.name()).ok_or_else(|| Fault::Domain("operator_specifier", term).into())
}

/// `'$operators'(Priority, Kind, Module:Name, Definitions)`: the `op/3` terms that could match.
fn operators(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (module, wanted) = machine.strip_module(Atom::USER, args[2]);
    if !args[0].is_var() {
        expect_priority(&machine.heap, args[0])?;
    }
    if !args[1].is_var() {
        expect_kind(&machine.heap, args[1])?;
    }
    if !wanted.is_var() {
        machine.heap.expect_atom(wanted)?;
    }
    let table = machine.operators(module);
    let mut found: Vec<_> = table.iter().filter(|&(name, _)| wanted.is_var() || wanted == name.into()).collect();
    found.sort_by_key(|&(name, op)| (op.kind.class() as u8, MAX_PRIORITY - op.priority, name.name()));
    let heap = &mut machine.heap;
    let definition = |(name, op): (Atom, Op)| {
        heap.term("op", &[Cell::small(op.priority.into()), Atom::new(op.kind.name()).into(), name.into()])
    };
    let definitions: Vec<Cell> = found.into_iter().map(definition).collect();
    let definitions = heap.list(&definitions);
    Ok(heap.unify(args[3], definitions))
}
