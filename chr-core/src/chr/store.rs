//! The constraint store: for each constraint a bag, which holds the list of its suspensions and its hash tables.
//!
//! Lists are doubly linked, newest first. A removed suspension keeps its `next`, so a search that stands on it goes
//! on, and sees neither what has been removed nor what has been added since it began.

use std::hint::cold_path;

use super::suspension::{ARGUMENTS, CONSTRAINT, IndexId, Layout, NEXT, PREVIOUS, STATE, Suspension};
use super::{Constraint, ConstraintId, index, waking};
use crate::machine::instruction::{Fields, Search};
use crate::machine::{Machine, Root};
use crate::term::{Addr, Cell, Heap};

/// The cell of a bag that starts the list of all its suspensions.
pub(super) const ALL: usize = 1;
/// The one that holds a suspension for [`reuse`](super::reuse). A cell for each index's table follows.
pub(super) const SPARE: usize = 2;

/// The cell of a bag that holds the table of `index`.
#[inline(always)]
pub(super) fn table_of(bag: Cell, index: IndexId) -> Addr {
    bag.addr() + SPARE + 1 + usize::from(index.0)
}

/// The constraint's bag, if any of its kind has been stored. An empty store is just zero.
#[inline(always)]
pub(super) fn bag(heap: &Heap, constraint: ConstraintId) -> Option<Cell> {
    let (store, place) = (heap[Root::Store.addr()], constraint.0 as usize);
    if store == Cell::ZERO || place >= heap.functor(store).arity() {
        cold_path();
        return None;
    }
    match heap[store.addr() + 1 + place] {
        Cell::ZERO => None,
        bag => Some(bag),
    }
}

/// The live suspensions from `list` on, in the list of all of one constraint's.
pub(super) fn suspensions<'h>(
    heap: &'h Heap,
    list: Cell,
    layout: &Layout,
) -> impl Iterator<Item = Suspension> + use<'h> {
    let (first, next) = (Suspension::from_cell(list), layout.links(None) + NEXT);
    std::iter::successors(first, move |suspension| Suspension::from_cell(heap[suspension.field(next)]))
        .filter(|suspension| suspension.is_alive(heap))
}

#[inline(always)]
pub(super) fn target(link: Cell) -> Addr {
    let (base, offset) = link.link_parts();
    base + offset
}

/// Puts `suspension` where `place` points, in the list whose cells start at `links`.
pub(super) fn link(heap: &mut Heap, place: Cell, suspension: Suspension, links: usize) {
    [NEXT, PREVIOUS].into_iter().for_each(|cell| heap.assign(suspension.field(links + cell), Cell::ZERO));
    link_young(heap, place, suspension, links);
}

/// [`link`], for a suspension whose own cells need no trailing.
#[inline(always)]
pub(super) fn link_young(heap: &mut Heap, place: Cell, suspension: Suspension, links: usize) {
    let next = heap[target(place)];
    heap.assign(target(place), suspension.0);
    heap.cells[suspension.field(links).0..][..2].copy_from_slice(&[next, place]);
    if let Some(next) = Suspension::from_cell(next) {
        heap.assign(next.field(links + PREVIOUS), Cell::link(suspension.0.addr(), links + NEXT));
    }
}

#[inline(always)]
pub(super) fn unlink(heap: &mut Heap, suspension: Suspension, links: usize) {
    let (next, previous) = (heap[suspension.field(links + NEXT)], heap[suspension.field(links + PREVIOUS)]);
    if previous != Cell::ZERO {
        heap.assign(target(previous), next);
        if let Some(next) = Suspension::from_cell(next) {
            heap.assign(next.field(links + PREVIOUS), previous);
        }
    }
}

#[inline(always)]
pub(super) fn unlink_everywhere(heap: &mut Heap, suspension: Suspension, layout: &Layout) {
    unlink(heap, suspension, layout.links(None));
    layout.index_ids().for_each(|index| unlink(heap, suspension, layout.links(Some(index))));
}

impl Constraint {
    /// Gives a suspension the newest identity, and tells its variables of it.
    #[inline(always)]
    pub(super) fn begin_life(&self, heap: &mut Heap, suspension: Suspension, mut is_wakeable: bool) {
        let identity = heap.fresh_identity();
        heap[suspension.field(STATE)] = Suspension::state(identity, is_wakeable);
        for &position in &self.watched {
            let arg = heap[suspension.field(ARGUMENTS + position)];
            if !arg.is_immediate() {
                is_wakeable |= waking::watch_variables(heap, arg, &[suspension]);
                heap[suspension.field(STATE)] = Suspension::state(identity, is_wakeable);
            }
        }
    }

    /// Enters a new suspension in the store.
    #[inline(always)]
    pub(super) fn file(&self, heap: &mut Heap, bag: Cell, suspension: Suspension, is_wakeable: bool) {
        self.begin_life(heap, suspension, is_wakeable);
        link_young(heap, Cell::link(bag.addr(), ALL), suspension, self.layout.links(None));
        for (index, shape) in self.layout.index_ids().zip(&self.layout.indexes) {
            if let Some(key) = shape.key(heap, suspension) {
                index::enter(heap, table_of(bag, index), key, suspension, self.layout.links(Some(index)));
            }
        }
    }
}

impl Machine {
    /// Stores a constraint whose arguments are in registers.
    #[inline(never)]
    pub(crate) fn store_active(&mut self, id: ConstraintId, args: Fields) -> Cell {
        let (bag, suspension) = (self.bag_for(id), self.new_suspension(id));
        self.load_arguments(suspension, args);
        self.chr[id].file(&mut self.heap, bag, suspension, self.chr.records_all_firings);
        suspension.0
    }

    /// The constraint's bag, which is made if need be.
    #[inline(always)]
    pub(super) fn bag_for(&mut self, id: ConstraintId) -> Cell {
        bag(&self.heap, id)
            .unwrap_or_else(|| new_bag(&mut self.heap, id, &self.chr[id].layout, self.chr.constraints.len()))
    }

    /// The caller fills in its dereferenced arguments, and files it.
    #[inline(always)]
    pub(super) fn new_suspension(&mut self, id: ConstraintId) -> Suspension {
        let (fields, heap) = (self.chr[id].layout.fields(), &mut self.heap);
        let suspension = Suspension(heap.zeroed(fields));
        heap[suspension.field(CONSTRAINT)] = id.to_cell();
        suspension
    }

    #[inline(always)]
    pub(super) fn load_arguments(&mut self, suspension: Suspension, args: Fields) {
        self.code.each_field(args, |position, field| {
            self.heap[suspension.field(ARGUMENTS + position)] = self.heap.deref(self.regs[field.reg]);
        });
    }

    /// Removes a constraint, if it has been stored.
    #[inline(always)]
    pub(crate) fn remove_suspension(&mut self, constraint: ConstraintId, suspension: Cell) {
        let Some(suspension) = Suspension::from_cell(suspension).filter(|it| it.is_alive(&self.heap)) else { return };
        self.heap.assign(suspension.field(STATE), Cell::ZERO);
        unlink_everywhere(&mut self.heap, suspension, &self.chr[constraint].layout);
    }

    /// Whether a constraint has not been removed. One that has not been stored yet cannot have been.
    #[inline(always)]
    pub(crate) fn is_alive(&self, suspension: Cell) -> bool {
        Suspension::from_cell(suspension).is_none_or(|suspension| suspension.is_alive(&self.heap))
    }

    /// The newest suspension of a constraint, or zero.
    #[inline(always)]
    pub(crate) fn first_suspension(&self, constraint: ConstraintId) -> Cell {
        bag(&self.heap, constraint).map_or(Cell::ZERO, |bag| self.heap[bag.addr() + ALL])
    }

    /// Whether the store has any constraint of this kind.
    #[inline(always)]
    pub(crate) fn has_any(&self, constraint: ConstraintId) -> bool {
        Suspension::from_cell(self.first_suspension(constraint)).is_some_and(|first| {
            first.is_alive(&self.heap)
                || suspensions(&self.heap, first.0, &self.chr[constraint].layout).next().is_some()
        })
    }

    /// Moves the cursor past `candidate`, and says whether that is a partner.
    #[inline(always)]
    pub(crate) fn take_partner(&mut self, search: Search, candidate: Cell) -> bool {
        let (Search { cursor, links, except, partner, args, .. }, suspension) = (search, Suspension(candidate));
        let cells = self.heap.cells_at(suspension.field(0), usize::from(links) + NEXT + 1);
        self.regs[cursor] = cells[usize::from(links) + NEXT];
        if !Suspension::is_live_state(cells[STATE]) || candidate == self.regs[except] {
            return false;
        }
        self.regs[partner] = candidate;
        // Most candidates are settled by their cells alone, in a loop with no call in it.
        let mut needs_walk = false;
        let has_same_cells = self.code.all_fields(
            args,
            #[inline(always)]
            |position, field| {
                let (cell, reg) = (cells[ARGUMENTS + position], &mut self.regs[field.reg]);
                if field.is_new {
                    *reg = cell;
                } else if cell != *reg {
                    needs_walk = !(cell.is_immediate() && reg.is_immediate());
                    return false;
                }
                true
            },
        );
        has_same_cells || (needs_walk && self.match_fields(suspension.field(ARGUMENTS), args))
    }
}

#[inline(never)]
fn new_bag(heap: &mut Heap, constraint: ConstraintId, layout: &Layout, constraints: usize) -> Cell {
    let mut store = heap[Root::Store.addr()];
    let known = heap.args(store).len();
    if known <= constraint.0 as usize {
        let old = std::mem::replace(&mut store, heap.zeroed(constraints));
        (1..=known).for_each(|offset| heap[store.addr() + offset] = heap[old.addr() + offset]);
        heap.assign(Root::Store.addr(), store);
    }
    let bag = heap.zeroed(SPARE + layout.indexes.len());
    heap.assign(store.addr() + 1 + constraint.0 as usize, bag);
    bag
}
