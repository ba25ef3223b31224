//! Updating a constraint in place.
//!
//! A rule that removes a constraint and calls another of its kind leaves the old suspension in its lists, dead, as the
//! bag's *spare*. The next to be stored moves in, and stays where it is in each list that it already heads.
//!
//! Nothing else may point at a spare that is reused. A variable points only at a wakeable suspension, a choice point
//! only at an older cell, and a frame only at a suspension that was there when the machine last said to *hold* them.

use super::store::{ALL, SPARE, bag, link_young, table_of, unlink, unlink_everywhere};
use super::suspension::{KEY, PREVIOUS, STATE, Suspension};
use super::{ConstraintId, index};
use crate::machine::Machine;
use crate::machine::instruction::Fields;
use crate::term::Cell;

impl Machine {
    /// Says that a frame may point at any suspension that there is now.
    #[inline(always)]
    pub(crate) fn hold_suspensions(&mut self) {
        self.chr.newest_held = self.heap.newest_identity();
    }

    #[inline(always)]
    fn is_reusable(&self, suspension: Suspension, state: Cell) -> bool {
        let (identity, is_wakeable) = Suspension::state_parts(state);
        identity > self.chr.newest_held && !is_wakeable && suspension.0.addr() >= self.heap.boundary
    }

    /// Removes a constraint, if it has been stored, and keeps its suspension as the spare if that may serve.
    #[inline(always)]
    pub(crate) fn retire_suspension(&mut self, constraint: ConstraintId, suspension: Cell) {
        let (Some(suspension), Some(bag)) = (Suspension::from_cell(suspension), bag(&self.heap, constraint)) else {
            return;
        };
        let (state, place) = (self.heap[suspension.field(STATE)], bag.addr() + SPARE);
        let unwanted = if self.is_reusable(suspension, state) {
            self.heap[suspension.field(STATE)] = negated(state);
            let older = self.heap[place];
            self.heap.assign(place, suspension.0);
            Suspension::from_cell(older)
        } else {
            self.heap.assign(suspension.field(STATE), Cell::ZERO);
            Some(suspension)
        };
        if let Some(unwanted) = unwanted {
            unlink_everywhere(&mut self.heap, unwanted, &self.chr[constraint].layout);
        }
    }

    /// Stores a constraint that has tried all its occurrences, in the spare if it can.
    #[inline(always)]
    pub(crate) fn store_finished(&mut self, id: ConstraintId, args: Fields) {
        let spare = |bag: Cell| Suspension::from_cell(self.heap[bag.addr() + SPARE]).map(|spare| (bag, spare));
        match bag(&self.heap, id).and_then(spare) {
            Some((bag, spare)) if self.is_reusable(spare, negated(self.heap[spare.field(STATE)])) => {
                self.move_in(id, args, bag, spare);
            }
            _ => _ = self.store_active(id, args),
        }
    }

    #[inline(never)]
    fn move_in(&mut self, id: ConstraintId, args: Fields, bag: Cell, spare: Suspension) {
        self.load_arguments(spare, args);
        let (constraint, heap) = (&self.chr[id], &mut self.heap);
        let layout = &constraint.layout;
        heap.assign(bag.addr() + SPARE, Cell::ZERO);
        constraint.begin_life(heap, spare, self.chr.records_all_firings);
        if layout.has_history {
            let (history, batch) = (spare.history(heap), spare.batch(heap));
            [heap[history], heap[batch]] = [Cell::ZERO; 2];
        }
        if heap[bag.addr() + ALL] != spare.0 {
            unlink(heap, spare, layout.links(None));
            link_young(heap, Cell::link(bag.addr(), ALL), spare, layout.links(None));
        }
        for (index, shape) in layout.index_ids().zip(&layout.indexes) {
            let (links, holder, key) = (layout.links(Some(index)), table_of(bag, index), shape.key(heap, spare));
            let is_first = heap[spare.field(links + PREVIOUS)].link_parts().0 == heap[holder].addr();
            if key != Some(heap[spare.field(links + KEY)]) || !is_first {
                unlink(heap, spare, links);
                [heap[spare.field(links + PREVIOUS)], heap[spare.field(links + KEY)]] = [Cell::ZERO; 2];
                key.into_iter().for_each(|key| index::enter(heap, holder, key, spare, links));
            }
        }
    }
}

/// A spare keeps its state with the sign changed, which is not alive.
#[inline(always)]
fn negated(state: Cell) -> Cell {
    Cell::from_bits(state.bits().wrapping_neg())
}
