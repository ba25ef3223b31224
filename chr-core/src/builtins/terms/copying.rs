//! Copies and hashes of whole terms.

use crate::error::Result;
use crate::machine::Machine;
use crate::term::{Cell, Heap, Keep};

/// A term's hash has as many bits as in SWI-Prolog, whose programs may count on its range.
const HASH_BITS: u32 = 24;

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("copy_term/2", |machine, args| rename(&mut machine.heap, args, Keep::Attributes));
    machine.builtin("copy_term_nat/2", |machine, args| rename(&mut machine.heap, args, Keep::Nothing));
    machine.builtin("duplicate_term/2", |machine, args| duplicate(&mut machine.heap, args, Keep::Attributes));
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
fn rename(heap: &mut Heap, args: &[Cell], keep: Keep) -> Result<bool> {
    if heap.is_ground(args[0]) { Ok(heap.unify(args[1], args[0])) } else { duplicate(heap, args, keep) }
}

fn duplicate(heap: &mut Heap, args: &[Cell], keep: Keep) -> Result<bool> {
    let record = heap.record(&args[..1], keep);
    heap.ensure_room(record.cells().len())?;
    let copy = heap.restore_term(&record);
    Ok(heap.unify(args[1], copy))
}
