//! Copies and hashes of whole terms.

use crate::error::Result;
use crate::machine::Machine;
use crate::term::{Cell, Heap, Keep};

/// A term's hash has as many bits as in SWI-Prolog, whose programs may count on its range.
const HASH_BITS: u32 = 24;

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("copy_term/2", |machine, args| rename(machine, args, Machine::duplicate));
    machine.builtin("copy_term_nat/2", |machine, args| rename(machine, args, without_attributes));
    machine.builtin("duplicate_term/2", |machine, args| {
        machine.duplicate(args[0]).map(|copy| machine.heap.unify(args[1], copy))
    });
    machine.builtin("$term_cells/2", |machine, args| {
        // The cell that holds the term is not part of it.
        let cells = machine.heap.record(&args[..1], Keep::Attributes).cells().len() - 1;
        Ok(machine.heap.unify_immediate(args[1], Cell::count(cells)))
    });
    machine.builtin("term_hash/2", |machine, args| {
        Ok(!machine.heap.is_ground(args[0]) || unify_hash(&mut machine.heap, args))
    });
    machine.builtin("variant_hash/2", |machine, args| Ok(unify_hash(&mut machine.heap, args)));
}

fn unify_hash(heap: &mut Heap, args: &[Cell]) -> bool {
    let hash = heap.digest(args[0]) >> (u64::BITS - HASH_BITS);
    heap.unify_immediate(args[1], Cell::count(hash as usize))
}

/// A ground term is its own copy.
fn rename(machine: &mut Machine, args: &[Cell], copy: fn(&mut Machine, Cell) -> Result<Cell>) -> Result<bool> {
    let copy = if machine.heap.is_ground(args[0]) { args[0] } else { copy(machine, args[0])? };
    Ok(machine.heap.unify(args[1], copy))
}

fn without_attributes(machine: &mut Machine, term: Cell) -> Result<Cell> {
    let record = machine.heap.record(&[term], Keep::Nothing);
    machine.heap.ensure_room(record.cells().len())?;
    Ok(machine.heap.restore_term(&record))
}
