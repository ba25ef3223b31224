//! A stored constraint. It is a compound on the heap:
//!
//! ```text
//! state, constraint, arguments..., next, previous, (next, previous, key) for each index..., [history, batch]
//! ```

use super::ConstraintId;
use super::index::KeyShape;
use crate::term::{Addr, Cell, Heap};

/// Its identity, doubled, plus one if it can be woken. Not positive once it is removed.
pub(super) const STATE: usize = 1;
pub(super) const CONSTRAINT: usize = 2;
pub(super) const ARGUMENTS: usize = 3;

/// The cells that put a suspension in one list, as offsets from the first of them.
pub(super) const NEXT: usize = 0;
/// A link to the cell that points at the suspension, or zero while it is not in the list.
pub(super) const PREVIOUS: usize = 1;
pub(super) const KEY: usize = 2;

/// Which of a constraint's hash indexes.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct IndexId(pub(super) u16);

/// What the suspensions of one constraint hold.
#[derive(Clone, Default)]
pub(super) struct Layout {
    pub(super) arity: usize,
    pub(super) indexes: Vec<KeyShape>,
    pub(super) has_history: bool,
}

impl Layout {
    /// Where the cells for an index start, or those for the list of all the constraint's suspensions.
    #[inline(always)]
    pub(super) fn links(&self, index: Option<IndexId>) -> usize {
        ARGUMENTS + self.arity + index.map_or(0, |index| 2 + 3 * usize::from(index.0))
    }

    #[inline(always)]
    pub(super) fn index_ids(&self) -> impl Iterator<Item = IndexId> + use<> {
        (0..self.indexes.len() as u16).map(IndexId)
    }

    /// The number of cells after the functor.
    #[inline(always)]
    pub(super) fn fields(&self) -> usize {
        ARGUMENTS - 1 + self.arity + 2 + 3 * self.indexes.len() + if self.has_history { 2 } else { 0 }
    }
}

/// A pointer to a suspension. Like any cell, it is good until the next collection.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Suspension(pub(super) Cell);

impl Suspension {
    /// The suspension that a list cell points at. Zero ends a list.
    #[inline(always)]
    pub(super) fn from_cell(cell: Cell) -> Option<Suspension> {
        (cell != Cell::ZERO).then_some(Suspension(cell))
    }

    #[inline(always)]
    pub(super) fn field(self, offset: usize) -> Addr {
        self.0.addr() + offset
    }

    #[inline(always)]
    pub(super) fn is_alive(self, heap: &Heap) -> bool {
        Suspension::is_live_state(heap[self.field(STATE)])
    }

    #[inline(always)]
    pub(super) fn is_live_state(state: Cell) -> bool {
        state.bits() as i64 > 0
    }

    /// Larger for a suspension that was stored later.
    #[inline(always)]
    pub(super) fn identity(self, heap: &Heap) -> usize {
        Suspension::state_parts(heap[self.field(STATE)]).0
    }

    /// Whether it had a variable to watch when it was stored. If not, it is only ever active once.
    #[inline(always)]
    pub(super) fn is_wakeable(self, heap: &Heap) -> bool {
        Suspension::state_parts(heap[self.field(STATE)]).1
    }

    #[inline(always)]
    pub(super) fn state(identity: usize, is_wakeable: bool) -> Cell {
        Cell::count(identity << 1 | usize::from(is_wakeable))
    }

    #[inline(always)]
    pub(super) fn state_parts(state: Cell) -> (usize, bool) {
        (state.to_count() >> 1, state.to_count() & 1 == 1)
    }

    #[inline(always)]
    pub(super) fn constraint(self, heap: &Heap) -> ConstraintId {
        ConstraintId::from_cell(heap[self.field(CONSTRAINT)])
    }

    #[inline(always)]
    pub(super) fn arguments(self, heap: &Heap, arity: usize) -> &[Cell] {
        &heap.cells[self.field(ARGUMENTS).0..][..arity]
    }

    /// The root of its propagation history. Only a layout with `has_history` has this cell and the next.
    #[inline(always)]
    pub(super) fn history(self, heap: &Heap) -> Addr {
        self.field(heap.functor(self.0).arity() - 1)
    }

    /// The first identity among the suspensions that came out of a table with it, or zero if it did not or has
    /// since been woken.
    #[inline(always)]
    pub(super) fn batch(self, heap: &Heap) -> Addr {
        self.history(heap) + 1
    }
}
