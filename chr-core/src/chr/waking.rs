//! Variables know the suspensions that watch them, and a binding reactivates those: constraint by constraint in the
//! order of declaration, and oldest first within each, as SWI-Prolog does.

use std::cmp::Reverse;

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

/// Has each variable of the dereferenced `term` wake `suspensions`, which are newest first, and says whether it has any.
#[inline]
pub(super) fn watch_variables(heap: &mut Heap, term: Cell, suspensions: &[Suspension]) -> bool {
    let mut variables: SmallVec<[Cell; 4]> = SmallVec::new();
    if term.is_var() {
        variables.push(term);
    } else {
        heap.each_variable_remembering(term, |var| variables.push(var));
    }
    for &var in &variables {
        heap.wake_if_locked(var);
        let var = heap.attributed(heap.deref(var));
        suspensions.iter().rev().for_each(|&suspension| watch(heap, var, suspension));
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
    add_watchers(heap, var, &mut live);
    let node = |list, suspension: &Suspension| heap.compound(Atom::INTERNAL, &[suspension.0, list, Cell::ZERO]);
    (live.iter().rfold(Cell::ZERO, node), live.len() + LEAST_ALLOWANCE)
}

/// Adds the live watchers of `var` to `found`, newest first, with no repeats.
#[inline]
pub(super) fn add_watchers(heap: &Heap, var: Cell, found: &mut Vec<Suspension>) {
    let start = found.len();
    let mut list = heap[var.addr() + attributed::WATCHERS];
    let (mut previous, mut is_in_order) = (usize::MAX, true);
    while list != Cell::ZERO {
        let suspension = Suspension(heap[list.addr() + SUSPENSION]);
        if suspension.is_alive(heap) {
            is_in_order &= suspension.identity(heap) < std::mem::replace(&mut previous, suspension.identity(heap));
            found.push(suspension);
        }
        list = heap[list.addr() + NEXT];
    }
    if !is_in_order {
        let mut added = found.split_off(start);
        added.sort_by_key(|suspension| Reverse(suspension.identity(heap)));
        added.dedup();
        found.append(&mut added);
    }
}

/// Whether the dereferenced `term` is a variable with no attribute and no live watcher. Joining it tells a rule nothing,
/// whichever of the two variables is the older.
#[inline]
fn is_unconstrained(heap: &Heap, term: Cell) -> bool {
    if term.tag() != Tag::Attributed {
        return term.is_var();
    }
    let mut list = heap[term.addr() + attributed::WATCHERS];
    while list != Cell::ZERO && !Suspension(heap[list.addr() + SUSPENSION]).is_alive(heap) {
        list = heap[list.addr() + NEXT];
    }
    list == Cell::ZERO && heap[term.addr() + attributed::ATTRIBUTES] == Cell::NIL
}

impl Machine {
    /// Brings the store up to date with the bindings of `woken`, and pushes a frame for each constraint that they wake.
    ///
    /// `hooks` is called on each variable, from the last, just before the frames for that variable are pushed.
    #[inline]
    pub(crate) fn wake_constraints(&mut self, woken: &[Cell], hooks: impl Fn(&mut Machine, Cell)) {
        // One buffer holds each variable's watchers in turn, newest first.
        let mut watchers = std::mem::take(&mut self.chr.watchers);
        let mut batches: SmallVec<[(usize, bool); 4]> = SmallVec::new();
        for &var in woken {
            let (start, value) = (watchers.len(), self.heap.deref(var));
            batches.push((start, !is_unconstrained(&self.heap, value)));
            add_watchers(&self.heap, var, &mut watchers);
            if !value.is_immediate() && watchers.len() > start {
                watch_variables(&mut self.heap, value, &watchers[start..]);
            }
        }
        // Only now does every variable that a key may hold have its identity.
        for &suspension in watchers.iter().rev() {
            let constraint = suspension.constraint(&self.heap);
            refile(&mut self.heap, constraint, &self.chr[constraint].layout, suspension);
        }
        for (&var, (start, is_news)) in woken.iter().zip(batches).rev() {
            hooks(self, var);
            if is_news { self.schedule(var, &mut watchers, start) } else { watchers.truncate(start) }
        }
        self.chr.watchers = watchers;
    }

    /// Takes the watchers of `var`, from `start` on, and pushes their frames: the last to run first.
    #[inline]
    fn schedule(&mut self, var: Cell, watchers: &mut Vec<Suspension>, start: usize) {
        let value = self.heap.deref(var);
        // Joining two variables wakes the constraints of both, which the one that is left now has.
        if value.is_var() && watchers.len() > start {
            watchers.truncate(start);
            add_watchers(&self.heap, value, watchers);
        }
        // The sort is stable, so each constraint's suspensions stay in order of age.
        watchers[start..].sort_by_key(|suspension| Reverse(suspension.constraint(&self.heap)));
        watchers.drain(start..).for_each(|suspension| self.push_frame(self.chr.wake, &[suspension.0]));
    }
}

/// Reactivates a constraint after a binding. If it came out of a table, it may now meet its fellows anew.
pub(super) fn wake(machine: &mut Machine, _: u32) -> Result<Flow> {
    let (suspension, heap) = (Suspension(machine.arg(0)), &mut machine.heap);
    if machine.chr[suspension.constraint(heap)].layout.has_history && heap[suspension.batch(heap)] != Cell::ZERO {
        heap.assign(suspension.batch(heap), Cell::ZERO);
    }
    reactivate(machine, 0)
}

/// Makes a stored constraint active again, unless it has been removed in the meantime.
#[inline]
pub(super) fn reactivate(machine: &mut Machine, _: u32) -> Result<Flow> {
    let suspension = Suspension(machine.arg(0));
    if !suspension.is_alive(&machine.heap) {
        return Ok(Flow::Proceed);
    }
    let id = suspension.constraint(&machine.heap);
    let code = match machine.chr[id].reactivation {
        Some(code) => code,
        None => machine.compile_reactivation(id)?,
    };
    let constraint = &machine.chr[id];
    let arity = constraint.layout.arity;
    let (args, own) = machine.regs.first_mut(arity + 1).split_at_mut(arity);
    copy_few(args, suspension.arguments(&machine.heap, arity));
    own[0] = suspension.0;
    if let Some(signature) = &constraint.signature {
        signature.check_types(&mut machine.heap, args)?;
    }
    Ok(Flow::jump(code))
}
