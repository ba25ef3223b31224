//! The type tests that are not instructions.

use crate::atom;
use crate::error::Result;
use crate::machine::Machine;
use crate::term::{Atom, Cell, Number};

pub(super) fn install(machine: &mut Machine) {
    machine.test_builtin("ground/1", |machine, args| Ok(machine.heap.is_ground(args[0])));
    machine.test_builtin("is_list/1", |machine, args| Ok(machine.heap.skip_list(args[0]).1 == Cell::NIL));
    machine.test_builtin("string/1", |machine, args| Ok(machine.heap.as_string(args[0]).is_some()));
    machine.test_builtin("cyclic_term/1", |machine, args| Ok(machine.heap.is_cyclic(args[0])));
    machine.test_builtin("acyclic_term/1", |machine, args| Ok(!machine.heap.is_cyclic(args[0])));
    machine.test_builtin("callable/1", |machine, args| {
        Ok(args[0] != Cell::NIL && machine.heap.as_callable(args[0]).is_some())
    });
    machine.test_builtin("rational/1", |machine, args| {
        Ok(machine.heap.is_number(args[0]) && machine.heap.as_float(args[0]).is_none())
    });
    machine.builtin("rational/3", rational);
    machine.builtin("blob/2", blob);
}

fn rational(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let heap = &mut machine.heap;
    let (numerator, denominator) = match heap.as_number(args[0]) {
        Some(Number::Int(_) | Number::Big(_)) => (args[0], Cell::small(1)),
        Some(Number::Ratio(ratio)) => {
            let (numerator, denominator) = ratio.into_raw();
            (heap.number(&numerator.into()), heap.number(&denominator.into()))
        }
        Some(Number::Float(_)) | None => return Ok(false),
    };
    Ok(heap.unify(args[1], numerator) && heap.unify(args[2], denominator))
}

fn blob(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let kind = match args[0].as_atom() {
        Some(Atom::NIL) => atom!("reserved_symbol"),
        Some(_) => atom!("text"),
        None => return Ok(false),
    };
    Ok(machine.heap.unify_immediate(args[1], kind.into()))
}
