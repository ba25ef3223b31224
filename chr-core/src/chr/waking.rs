//! Variables know the suspensions that watch them, and a binding reactivates those, oldest first.

use smallvec::SmallVec;

use super::index::refile;
use super::suspension::Suspension;
use crate::error::Result;
use crate::machine::{Flow, Machine, copy_few};
use crate::term::{Atom, Cell, Heap, Tag, attributed};

/// A variable's watchers are a list of nodes. Each holds a suspension, the next node, and how many more nodes may be
/// added before the removed suspensions are swept out.
const SUSPENSION: usize = 1;
const NEXT: usize = 2;
const ALLOWANCE: usize = 3;
const LEAST_ALLOWANCE: usize = 16;

/// Has each variable of the dereferenced `term` wake `suspensions`, and says whether it has any.
#[inline]
pub(super) fn watch_variables(heap: &mut Heap, term: Cell, suspensions: &[Suspension]) -> bool {
    let mut variables: SmallVec<[Cell; 4]> = SmallVec::new();
    if term.is_var() {
        variables.push(term);
    } else {
        heap.each_variable(&[term], |var| variables.push(var));
    }
    for &var in &variables {
        let var = heap.attributed(heap.deref(var));
        suspensions.iter().for_each(|&suspension| watch(heap, var, suspension));
    }
    !variables.is_empty()
}

#[inline]
fn watch(heap: &mut Heap, var: Cell, suspension: Suspension) {
    if heap[var.addr() + attributed::IDENTITY] == Cell::ZERO {
        let identity = Cell::count(heap.fresh_identity());
        heap.assign(var.addr() + attributed::IDENTITY, identity);
    }
    let mut list = heap[var.addr() + attributed::WATCHERS];
    let mut allowance = LEAST_ALLOWANCE;
    if list != Cell::ZERO {
        let newest = Suspension(heap[list.addr() + SUSPENSION]);
        allowance = heap[list.addr() + ALLOWANCE].to_count();
        if newest == suspension {
            return;
        } else if !newest.is_alive(heap) {
            list = heap[list.addr() + NEXT];
        } else if allowance == 0 {
            (list, allowance) = swept(heap, var);
        } else {
            allowance -= 1;
        }
    }
    let node = heap.compound(Atom::INTERNAL, &[suspension.0, list, Cell::count(allowance)]);
    heap.assign(var.addr() + attributed::WATCHERS, node);
}

/// A list of the live watchers of `var`, and the allowance that pays for having made it.
#[inline(never)]
fn swept(heap: &mut Heap, var: Cell) -> (Cell, usize) {
    let mut live = Vec::new();
    add_watchers(heap, var, &mut live, 0);
    let node = |list, suspension: &Suspension| heap.compound(Atom::INTERNAL, &[suspension.0, list, Cell::ZERO]);
    (live.iter().rfold(Cell::ZERO, node), live.len() + LEAST_ALLOWANCE)
}

/// Adds the live watchers of `var` to `found`, and leaves what follows `start` newest first, with no repeats.
#[inline]
fn add_watchers(heap: &Heap, var: Cell, found: &mut Vec<Suspension>, start: usize) {
    let mut list = heap[var.addr() + attributed::WATCHERS];
    while list != Cell::ZERO {
        found.extend(Some(Suspension(heap[list.addr() + SUSPENSION])).filter(|it| it.is_alive(heap)));
        list = heap[list.addr() + NEXT];
    }
    if !found[start..].is_sorted_by(|a, b| a.identity(heap) > b.identity(heap)) {
        let mut added = found.split_off(start);
        added.sort_by_key(|suspension| std::cmp::Reverse(suspension.identity(heap)));
        added.dedup();
        found.append(&mut added);
    }
}

impl Machine {
    /// Brings the store up to date with the bindings of `woken`. It must be, before any woken constraint runs.
    #[inline]
    pub(crate) fn follow_bindings(&mut self, woken: &[Cell]) {
        let (heap, mut watchers) = (&mut self.heap, std::mem::take(&mut self.chr.watchers));
        watchers.clear();
        for &var in woken {
            let (start, value) = (watchers.len(), heap.deref(var));
            add_watchers(heap, var, &mut watchers, start);
            watchers[start..].reverse();
            if !value.is_immediate() && watchers.len() > start {
                watch_variables(heap, value, &watchers[start..]);
            }
        }
        for &suspension in &watchers {
            let constraint = suspension.constraint(heap);
            refile(heap, constraint, &self.chr[constraint].layout, suspension);
        }
        self.chr.watchers = watchers;
    }

    /// Pushes a frame for each constraint that the binding of `var` wakes. Joining two variables wakes those of both.
    #[inline]
    pub(crate) fn schedule_watchers(&mut self, var: Cell) {
        if self.heap[var.addr() + attributed::WATCHERS] == Cell::ZERO {
            return;
        }
        let (value, mut watchers) = (self.heap.deref(var), std::mem::take(&mut self.chr.watchers));
        watchers.clear();
        let is_joined = value.tag() == Tag::Attributed;
        add_watchers(&self.heap, if is_joined { value } else { var }, &mut watchers, 0);
        watchers.iter().for_each(|suspension| self.push_frame(self.chr.reactivate, &[suspension.0]));
        self.chr.watchers = watchers;
    }
}

/// Makes a stored constraint active again, unless it has been removed in the meantime.
pub(super) fn reactivate(machine: &mut Machine, _: u32) -> Result<Flow> {
    let suspension = Suspension(machine.arg(0));
    if !suspension.is_alive(&machine.heap) {
        return Ok(Flow::Proceed);
    }
    let id = suspension.constraint(&machine.heap);
    let code = match machine.chr[id].code {
        Some(code) => code,
        None => machine.compile_constraint(id)?,
    };
    let constraint = &machine.chr[id];
    let arity = constraint.layout.arity;
    let (args, own) = machine.regs.first_mut(arity + 1).split_at_mut(arity);
    copy_few(args, suspension.arguments(&machine.heap, arity));
    own[0] = suspension.0;
    if let Some(signature) = &constraint.signature {
        signature.check_types(&mut machine.heap, args)?;
    }
    Ok(Flow::jump(code.next()))
}
