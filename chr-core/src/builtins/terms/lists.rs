//! Measuring and searching lists.

use super::expect_size;
use crate::atom;
use crate::error::{Fault, Result};
use crate::machine::{Flow, Machine};
use crate::term::{Atom, Cell, Functor, Heap};

pub(super) fn install(machine: &mut Machine) {
    machine.native("length/2", length, 0);
    machine.native("memberchk/2", memberchk, 0);
    machine.builtin("$skip_list/3", |machine, args| {
        let (length, tail) = machine.heap.skip_list(args[1]);
        Ok(machine.heap.unify_immediate(args[0], Cell::count(length)) && machine.heap.unify(args[2], tail))
    });
}

fn length(machine: &mut Machine, _: u32) -> Result<Flow> {
    let ([list, length], heap) = (machine.args(), &mut machine.heap);
    let wanted = (!length.is_var()).then(|| expect_size(heap, length)).transpose()?;
    let (known, tail) = heap.skip_list(list);
    match wanted {
        _ if tail == Cell::NIL => Ok(heap.unify_immediate(length, Cell::count(known)).into()),
        _ if !tail.is_var() => Err(Fault::Type("list", list).into()),
        Some(wanted) if wanted >= known => Ok(close_list(heap, tail, wanted - known)?.into()),
        None if tail != length => lists_from(machine, [tail, length], known, 0),
        _ => Ok(Flow::Fail),
    }
}

pub(super) fn longer_list(machine: &mut Machine, _: u32) -> Result<Flow> {
    lists_from(machine, machine.args(), machine.arg(2).to_count(), machine.arg(3).to_count())
}

fn lists_from(machine: &mut Machine, [tail, length]: [Cell; 2], known: usize, more: usize) -> Result<Flow> {
    machine.push_choice(machine.builtins.terms.longer_list, &[tail, length, Cell::count(known), Cell::count(more + 1)]);
    let heap = &mut machine.heap;
    Ok((close_list(heap, tail, more)? && heap.unify_immediate(length, Cell::count(known + more))).into())
}

/// Binds `tail` to a list of fresh variables, which are the older the nearer they are to its front.
fn close_list(heap: &mut Heap, tail: Cell, length: usize) -> Result<bool> {
    heap.ensure_room(length.saturating_mul(3))?;
    let list = heap.var();
    let mut end = list.addr();
    for _ in 0..length {
        let pair = heap.skeleton(Functor::CONS);
        heap[end] = pair;
        end = pair.addr() + 2;
    }
    heap[end] = Cell::NIL;
    Ok(heap.unify(tail, list))
}

fn memberchk(machine: &mut Machine, _: u32) -> Result<Flow> {
    let ([wanted, list], heap) = (machine.args(), &mut machine.heap);
    let (key, mut rest) = (heap.index_key(wanted), list);
    // No list is longer than the heap, unless it is cyclic.
    for _ in 0..heap.cells.len() {
        let Some([item, tail]) = heap.as_cons(rest) else { break };
        if item == wanted {
            return Ok(Flow::Proceed);
        }
        if key.is_none() || heap.index_key(item).is_none_or(|own| Some(own) == key) {
            match heap.unify_quietly(wanted, item) {
                Some(true) => return Ok(Flow::Proceed),
                Some(false) => {}
                None => {
                    // What it would wake may yet fail, which takes a choice point.
                    let search = heap.compound(atom!("$memberchk"), &[wanted, item, tail]);
                    return machine.call(Atom::SYSTEM, search);
                }
            }
        }
        rest = tail;
    }
    if rest.is_var() {
        let open_end = heap.var();
        let extension = heap.cons(wanted, open_end);
        return Ok(heap.unify(rest, extension).into());
    }
    if rest == Cell::NIL { Ok(Flow::Fail) } else { Err(Fault::Type("list", rest).into()) }
}
