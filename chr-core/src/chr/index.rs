//! Hash indexes over suspensions.
//!
//! A table is a compound on the heap: a count, then slots of a key and the chain of suspensions that have it. The key
//! is a 60-bit hash, and the rule's own matching settles what it leaves open. A variable hashes by its identity, so
//! an index needs no mode declaration; when the variable is bound, its suspensions move to their new chains.

use smallvec::SmallVec;

use super::ConstraintId;
use super::store::{bag, link, link_young, table_of, target, unlink};
use super::suspension::{ARGUMENTS, IndexId, KEY, Layout, NEXT, PREVIOUS, Suspension};
use crate::machine::Machine;
use crate::machine::instruction::Fields;
use crate::term::{Addr, Cell, Functor, Heap, Tag, attributed, hash_cells, mix};

/// The cell that counts the slots in use. A slot stays in use when its chain empties, since keys tend to come back.
const USED: usize = 1;
const SLOTS: usize = 2;
const FEWEST_SLOTS: usize = 4;
/// No more of a term than this is hashed, so hashing ends on a cyclic one.
const MOST_HASHED_CELLS: usize = 200;

/// 2^64 over the golden ratio, whose multiples lie evenly apart.
const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;

/// A moved suspension goes no further into a chain than this, or binding many variables to one value is quadratic.
const DEEPEST_INSERTION: usize = 256;

/// The way to a part of a constraint: an argument, and then an argument of each compound in turn.
#[derive(Clone, PartialEq, Eq, Debug)]
pub(super) struct Path {
    pub(super) argument: usize,
    pub(super) steps: Vec<(usize, Functor)>,
}

/// The parts of a constraint that make up an index's key.
#[derive(Clone, PartialEq, Eq, Debug)]
pub(super) struct KeyShape(pub(super) Vec<Path>);

impl KeyShape {
    /// `None` if the suspension lacks one of the parts: no search through this index could match it.
    #[inline(always)]
    pub(super) fn key(&self, heap: &Heap, suspension: Suspension) -> Option<Cell> {
        let mut hash = 0;
        for path in &self.0 {
            let mut part = heap.deref(heap[suspension.field(ARGUMENTS + path.argument)]);
            for &(position, functor) in &path.steps {
                part = (part.is_compound() && heap.functor(part) == functor).then(|| heap.arg(part, position))?;
            }
            hash = mix_term(heap, hash, part);
        }
        Some(as_key(hash))
    }
}

/// An integer that is never zero, which marks a free slot.
#[inline(always)]
fn as_key(hash: u64) -> Cell {
    Cell::small(((hash ^ hash >> 32) << 1 | 1) as i64)
}

/// Keys that differ by one in their last constant get neighbouring slots, so a dense range fills its cache lines.
#[inline(always)]
fn mix_term(heap: &Heap, hash: u64, term: Cell) -> u64 {
    if term.is_immediate() {
        hash.wrapping_mul(SPREAD).wrapping_add(term.bits().rotate_right(3))
    } else {
        mix_pointer(heap, hash, term)
    }
}

#[inline(never)]
fn mix_pointer(heap: &Heap, hash: u64, term: Cell) -> u64 {
    if term.is_compound() { mix_compound(heap, hash, term) } else { mix(hash, outermost(heap, term)) }
}

#[inline(never)]
fn mix_compound(heap: &Heap, mut hash: u64, term: Cell) -> u64 {
    let (mut pending, mut allowance) = (SmallVec::<[Cell; 8]>::new(), MOST_HASHED_CELLS);
    let mut next = Some(term);
    while let Some(compound) = next.take().or_else(|| pending.pop()) {
        let args = heap.args(compound);
        let args = &args[..args.len().min(allowance)];
        allowance -= args.len();
        hash = mix(hash, heap[compound.addr()].bits());
        for arg in args.iter().map(|&arg| heap.deref(arg)) {
            hash = mix(hash, outermost(heap, arg));
            if arg.is_compound() {
                next.replace(arg).into_iter().for_each(|earlier| pending.push(earlier));
            }
        }
    }
    hash
}

#[inline(always)]
fn outermost(heap: &Heap, term: Cell) -> u64 {
    if term.is_immediate() {
        return term.bits();
    }
    match term.tag() {
        Tag::Attributed => heap[term.addr() + attributed::IDENTITY].bits() | Tag::Attributed as u64,
        Tag::Compound => heap[term.addr()].bits(),
        Tag::Blob => hash_cells(heap.blob_cells(term)),
        tag => tag as u64,
    }
}

#[inline(always)]
fn slot_count(heap: &Heap, table: Cell) -> usize {
    heap.functor(table).arity() / 2
}

/// The offset of the slot that has `key`, or of the free slot where it would go.
///
/// Past the next slot it takes strides of the key's own, since a dense range of keys is one long run.
#[inline(always)]
fn probe(heap: &Heap, table: Cell, key: Cell) -> usize {
    let mask = slot_count(heap, table) - 1;
    let (mut slot, mut stride) = (key.to_count() >> 1, 1);
    loop {
        let offset = SLOTS + 2 * (slot & mask);
        let found = heap[table.addr() + offset];
        if found == key || found == Cell::ZERO {
            return offset;
        }
        slot = slot.wrapping_add(stride);
        stride = (key.bits().wrapping_mul(SPREAD) >> 32) as usize | 1;
    }
}

/// Puts a young suspension at the start of the chain for `key`.
#[inline(always)]
pub(super) fn enter(heap: &mut Heap, holder: Addr, key: Cell, suspension: Suspension, links: usize) {
    let chain = chain_for(heap, holder, key, links);
    heap[suspension.field(links + KEY)] = key;
    link_young(heap, chain, suspension, links);
}

/// A link to the start of the chain for `key`, in the table that `holder` holds. Makes both if need be.
#[inline(always)]
fn chain_for(heap: &mut Heap, holder: Addr, key: Cell, links: usize) -> Cell {
    let table = heap[holder];
    if table != Cell::ZERO {
        let offset = probe(heap, table, key);
        if heap[table.addr() + offset] == key {
            return Cell::link(table.addr(), offset + 1);
        }
    }
    new_chain(heap, holder, key, links)
}

#[inline(never)]
fn new_chain(heap: &mut Heap, holder: Addr, key: Cell, links: usize) -> Cell {
    let mut table = heap[holder];
    if table == Cell::ZERO || is_crowded(heap, table) {
        table = rebuilt(heap, table, links);
        heap.assign(holder, table);
    }
    let offset = probe(heap, table, key);
    heap.assign(table.addr() + offset, key);
    heap.assign(table.addr() + USED, Cell::count(heap[table.addr() + USED].to_count() + 1));
    Cell::link(table.addr(), offset + 1)
}

/// Past half full, a table is rebuilt at a random moment. At a fixed size, a search that crossed that size and
/// backtracked would pay for the whole table in every branch.
fn is_crowded(heap: &mut Heap, table: Cell) -> bool {
    let (used, slots) = (heap[table.addr() + USED].to_count() + 1, slot_count(heap, table));
    let is_due = |draw: usize| mix(0, draw as u64) as usize & (slots - 1) < 32;
    used * 8 > slots * 7 || (used * 2 > slots && is_due(heap.fresh_identity()))
}

/// A table with the chains of `old` that are not empty, and room for as many again.
fn rebuilt(heap: &mut Heap, old: Cell, links: usize) -> Cell {
    let slots = if old == Cell::ZERO { 0 } else { slot_count(heap, old) };
    let chains = || (0..slots).map(|slot| old.addr() + SLOTS + 2 * slot);
    let used = chains().filter(|&slot| heap[slot + 1] != Cell::ZERO).count();
    // A table that has filled once is likely to see more keys pass through.
    let wanted = if slots == 0 { FEWEST_SLOTS } else { (3 * used).max((2 * slots).min(32)) };
    let table = heap.zeroed(1 + 2 * wanted.next_power_of_two());
    heap[table.addr() + USED] = Cell::count(used);
    for slot in chains() {
        if let Some(first) = Suspension::from_cell(heap[slot + 1]) {
            let offset = probe(heap, table, heap[slot]);
            heap[table.addr() + offset] = heap[slot];
            heap[table.addr() + offset + 1] = first.0;
            heap.assign(first.field(links + PREVIOUS), Cell::link(table.addr(), offset + 1));
        }
    }
    table
}

/// Moves a suspension to the chains for the keys that it has now, keeping them newest first.
///
/// Suspensions with one key move together, so a search that stands among them follows them.
pub(super) fn refile(heap: &mut Heap, constraint: ConstraintId, layout: &Layout, suspension: Suspension) {
    for (index, shape) in layout.index_ids().zip(&layout.indexes) {
        let links = layout.links(Some(index));
        let changed = shape.key(heap, suspension).filter(|&key| key != heap[suspension.field(links + KEY)]);
        let (Some(key), Some(bag)) = (changed, bag(heap, constraint)) else { continue };
        unlink(heap, suspension, links);
        let mut place = chain_for(heap, table_of(bag, index), key, links);
        for _ in 0..DEEPEST_INSERTION {
            let is_newer = |other: &Suspension| other.identity(heap) > suspension.identity(heap);
            let Some(newer) = Suspension::from_cell(heap[target(place)]).filter(is_newer) else { break };
            place = Cell::link(newer.0.addr(), links + NEXT);
        }
        heap.assign(suspension.field(links + KEY), key);
        link(heap, place, suspension, links);
    }
}

impl Machine {
    /// The newest suspension whose key in `index` is that of the given registers, or zero.
    #[inline(always)]
    pub(crate) fn look_up(&mut self, constraint: ConstraintId, index: IndexId, parts: Fields) -> Cell {
        let heap = &self.heap;
        let table = bag(heap, constraint).map_or(Cell::ZERO, |bag| heap[table_of(bag, index)]);
        if table == Cell::ZERO {
            return Cell::ZERO;
        }
        let mut hash = 0;
        self.code.each_field(
            parts,
            #[inline(always)]
            |_, part| {
                if self.regs[part.reg].is_var() {
                    // The search compares the register with each candidate, which is quickest with no binding between.
                    self.regs[part.reg] = heap.deref(self.regs[part.reg]);
                }
                hash = mix_term(heap, hash, self.regs[part.reg]);
            },
        );
        heap[table.addr() + probe(heap, table, as_key(hash)) + 1]
    }
}
