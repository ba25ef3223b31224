//! The clauses of one predicate, with an index on any argument that a call has needed one for.
//!
//! A scan sees the clauses as they were when it began. So an erased clause stays linked for as long as an older scan
//! is open, and is unlinked as soon as none is: a queue kept in the database never walks over its own past.

use std::ops::Index;

use rustc_hash::FxHashMap;

use crate::machine::Level;
use crate::term::{Atom, Cell, Heap, Record};

/// Only this many arguments can be indexed.
const MOST_KEYS: usize = u32::BITS as usize;
/// A chain this short is scanned, and not indexed further.
const SHORT_CHAIN: u32 = 8;
/// A predicate of more facts than this is left as data, and not compiled.
const MOST_COMPILED_FACTS: u32 = 32;

/// A moment in the life of the database.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) struct Generation(pub(super) u64);

const NEVER: Generation = Generation(u64::MAX);

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct ClauseId(u32);

impl Default for ClauseId {
    fn default() -> Self {
        NONE
    }
}

/// Ends a chain.
const NONE: ClauseId = ClauseId(u32::MAX);

/// Where a new clause goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    /// Before the others.
    Front,
    /// After them.
    Back,
}

/// The arguments of a call, some of which have index keys.
#[derive(Clone, Copy)]
pub(crate) struct Keys<'a> {
    pub(crate) heap: &'a Heap,
    pub(crate) args: &'a [Cell],
}

impl Keys<'_> {
    #[inline(always)]
    fn at(self, position: usize) -> Option<Cell> {
        self.heap.index_key(self.heap.deref(self.args[position]))
    }

    #[inline(always)]
    fn bound(self) -> Positions {
        let is_bound = |arg: &Cell| !self.heap.deref(*arg).is_var();
        Positions(self.args.iter().take(MOST_KEYS).rfold(0, |bits, arg| bits << 1 | u32::from(is_bound(arg))))
    }
}

/// Some of the first arguments, a bit each.
#[derive(Clone, Copy)]
struct Positions(u32);

impl Iterator for Positions {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let first = (self.0 != 0).then(|| self.0.trailing_zeros() as usize);
        self.0 &= self.0.wrapping_sub(1);
        first
    }
}

#[derive(Clone)]
pub(crate) struct Clause {
    /// Its roots are the head's arguments, and then the body.
    pub(crate) record: Record,
    /// The file that it was loaded from.
    pub(crate) file: Option<Atom>,
    /// When it was added, and negative if that was at the front: so these order the clauses.
    rank: i64,
    erased: Generation,
}

impl Clause {
    pub(crate) fn is_erased(&self) -> bool {
        self.erased != NEVER
    }

    pub(crate) fn bytes(&self) -> usize {
        // Its place in an index, and the allocator's own header.
        const OVERHEAD: usize = 80;
        OVERHEAD + size_of::<Clause>() + size_of_val(self.record.cells())
    }

    fn added(&self) -> Generation {
        Generation(self.rank.unsigned_abs())
    }

    #[inline(always)]
    fn suits(&self, cursor: &Cursor, keys: Keys) -> bool {
        let agrees =
            |position| self.record.index_key(position).is_none_or(|own| keys.at(position).is_none_or(|key| key == own));
        (self.added()..self.erased).contains(&cursor.generation)
            && (cursor.unchecked.0 == 0 || { cursor.unchecked }.all(agrees))
    }
}

#[derive(Clone, Copy, Default)]
struct Chain {
    first: ClauseId,
    last: ClauseId,
    len: u32,
}

#[derive(Clone, Copy, Default)]
struct Neighbours {
    previous: ClauseId,
    next: ClauseId,
}

/// The clauses, in chains by the key of one argument.
#[derive(Clone, Default)]
struct ArgumentIndex {
    /// `None` for the index that has every clause in one chain.
    position: Option<usize>,
    keyed: FxHashMap<Cell, Chain>,
    /// The clauses that any key may match.
    open: Chain,
    neighbours: Vec<Neighbours>,
}

impl ArgumentIndex {
    fn key(&self, clause: &Clause) -> Option<Cell> {
        clause.record.index_key(self.position?)
    }

    fn link(&mut self, id: ClauseId, clause: &Clause, end: End) {
        let chain = match self.key(clause) {
            Some(key) => self.keyed.entry(key).or_default(),
            None => &mut self.open,
        };
        let own = match end {
            End::Front => Neighbours { previous: NONE, next: chain.first },
            End::Back => Neighbours { previous: chain.last, next: NONE },
        };
        if self.neighbours.len() <= id.0 as usize {
            self.neighbours.resize(id.0 as usize + 1, Neighbours::default());
        }
        join(chain, &mut self.neighbours, own.previous, id);
        join(chain, &mut self.neighbours, id, own.next);
        chain.len += 1;
    }

    fn unlink(&mut self, id: ClauseId, clause: &Clause) {
        let key = self.key(clause);
        let chain = key.and_then(|key| self.keyed.get_mut(&key)).unwrap_or(&mut self.open);
        let Neighbours { previous, next } = self.neighbours[id.0 as usize];
        join(chain, &mut self.neighbours, previous, next);
        chain.len -= 1;
        if let (Some(key), 0) = (key, chain.len) {
            self.keyed.remove(&key);
        }
    }

    #[inline]
    fn next(&self, id: ClauseId) -> ClauseId {
        self.neighbours[id.0 as usize].next
    }
}

fn join(chain: &mut Chain, neighbours: &mut [Neighbours], left: ClauseId, right: ClauseId) {
    *neighbours.get_mut(left.0 as usize).map_or(&mut chain.first, |left| &mut left.next) = right;
    *neighbours.get_mut(right.0 as usize).map_or(&mut chain.last, |right| &mut right.previous) = left;
}

/// Where a scan stands: at the next clause that suits it, in each of the two chains that it merges.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    pub(crate) generation: Generation,
    index: u8,
    /// The bound arguments, but for the one that the index vouches for.
    unchecked: Positions,
    heads: [ClauseId; 2],
}

impl Cursor {
    pub(crate) const CELLS: usize = 4;

    pub(crate) fn is_finished(&self) -> bool {
        self.heads == [NONE; 2]
    }

    pub(crate) fn to_cells(self) -> [Cell; Cursor::CELLS] {
        let index = (self.unchecked.0 as usize) << u8::BITS | usize::from(self.index);
        [self.generation.0 as usize, index, self.heads[0].0 as usize, self.heads[1].0 as usize].map(Cell::count)
    }

    pub(crate) fn from_cells(cells: &[Cell]) -> Cursor {
        let heads = [cells[2], cells[3]].map(|cell| ClauseId(cell.to_count() as u32));
        let (index, unchecked) = (cells[1].to_count() as u8, Positions((cells[1].to_count() >> u8::BITS) as u32));
        Cursor { generation: Generation(cells[0].to_count() as u64), index, unchecked, heads }
    }
}

/// A scan that may still have a choice point.
#[derive(Clone)]
struct Scan {
    level: Level,
    generation: Generation,
    /// Erased clauses that it may yet visit.
    erased: Vec<ClauseId>,
}

#[derive(Clone)]
pub(crate) struct Clauses {
    slots: Vec<Option<Clause>>,
    free: Vec<ClauseId>,
    /// The first has every clause in order.
    indexes: Vec<ArgumentIndex>,
    /// Oldest first, as their choice points are.
    scans: Vec<Scan>,
    has_had_rules: bool,
    /// Calls since the last change.
    steady_calls: u64,
    /// How often it has been steady. Code is never freed, so each time takes twice as many calls as the last.
    times_steady: u32,
}

impl Default for Clauses {
    fn default() -> Self {
        let indexes = vec![ArgumentIndex::default()];
        Clauses {
            slots: Vec::new(),
            free: Vec::new(),
            indexes,
            scans: Vec::new(),
            has_had_rules: false,
            steady_calls: 0,
            times_steady: 0,
        }
    }
}

impl Index<ClauseId> for Clauses {
    type Output = Clause;

    #[inline]
    fn index(&self, id: ClauseId) -> &Clause {
        let Some(clause) = &self.slots[id.0 as usize] else { unreachable!("a clause outlives the scans that see it") };
        clause
    }
}

impl Clauses {
    /// Whether there are so many facts, and nothing else, that compiling them would gain nothing.
    pub(crate) fn is_fact_table(&self) -> bool {
        !self.has_had_rules && self.indexes[0].open.len > MOST_COMPILED_FACTS
    }

    /// Whether a dynamic predicate has gone unchanged through enough calls to be worth compiling.
    #[inline]
    pub(crate) fn is_steady(&self) -> bool {
        const CALLS_PER_CLAUSE: u64 = 50;
        let enough = (CALLS_PER_CLAUSE * (u64::from(self.indexes[0].open.len) + 4)) << self.times_steady.min(24);
        self.steady_calls >= enough && !self.is_fact_table()
    }

    /// Says whether this call makes it steady.
    #[inline]
    pub(crate) fn count_call(&mut self) -> bool {
        let was_steady = self.is_steady();
        self.steady_calls += 1;
        self.is_steady() && !was_steady
    }

    /// Must come before each change. Says whether the clauses were steady, and so may have code that is now stale.
    #[inline]
    pub(crate) fn unsettle(&mut self) -> bool {
        let was_steady = self.is_steady();
        self.times_steady += u32::from(was_steady);
        self.steady_calls = 0;
        was_steady
    }

    /// The clauses that have not been erased, in order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (ClauseId, &Clause)> {
        self.linked().map(|id| (id, &self[id])).filter(|(_, clause)| !clause.is_erased())
    }

    fn linked(&self) -> impl Iterator<Item = ClauseId> {
        let (all, present) = (&self.indexes[0], |id| (id != NONE).then_some(id));
        std::iter::successors(present(all.open.first), move |&id| present(all.next(id)))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.iter().next().is_none()
    }

    pub(crate) fn last(&self) -> Option<ClauseId> {
        let (all, present) = (&self.indexes[0], |id| (id != NONE).then_some(id));
        let previous = |id: &ClauseId| present(all.neighbours[id.0 as usize].previous);
        std::iter::successors(present(all.open.last), previous).find(|&id| !self[id].is_erased())
    }

    /// Two numbers that stand for this clause, and for none that later takes its slot.
    pub(crate) fn serial(&self, id: ClauseId) -> [Cell; 2] {
        [Cell::count(id.0 as usize), Cell::small(self[id].rank)]
    }

    /// The clause with this [`Clauses::serial`], unless it has been erased.
    pub(crate) fn with_serial(&self, serial: [Cell; 2]) -> Option<ClauseId> {
        let id = ClauseId(u32::try_from(serial[0].as_small()?).ok()?);
        let clause = self.slots.get(id.0 as usize)?.as_ref()?;
        (!clause.is_erased() && self.serial(id) == serial).then_some(id)
    }

    pub(crate) fn add(
        &mut self,
        record: Record,
        arity: usize,
        file: Option<Atom>,
        end: End,
        now: Generation,
    ) -> ClauseId {
        self.has_had_rules |= record.cells()[arity] != Atom::TRUE.into();
        let rank = if end == End::Front { -(now.0 as i64) } else { now.0 as i64 };
        let id = self.free.pop().unwrap_or_else(|| {
            self.slots.push(None);
            ClauseId(self.slots.len() as u32 - 1)
        });
        let clause = self.slots[id.0 as usize].insert(Clause { record, file, rank, erased: NEVER });
        self.indexes.iter_mut().for_each(|index| index.link(id, clause, end));
        id
    }

    pub(crate) fn erase(&mut self, id: ClauseId, now: Generation) {
        if let Some(clause) = &mut self.slots[id.0 as usize] {
            clause.erased = now;
            self.dispose(id);
        }
    }

    fn dispose(&mut self, id: ClauseId) {
        let added = self[id].added();
        if let Some(scan) = self.scans.last_mut().filter(|scan| scan.generation >= added) {
            scan.erased.push(id);
        } else if let Some(clause) = self.slots[id.0 as usize].take() {
            self.indexes.iter_mut().for_each(|index| index.unlink(id, &clause));
            self.free.push(id);
        }
    }

    /// Forgets the newest scans, up to the first that `is_open`.
    #[inline]
    pub(crate) fn close_scans(&mut self, is_open: impl Fn(Level, Generation) -> bool) {
        while let Some(scan) = self.scans.pop_if(|scan| !is_open(scan.level, scan.generation)) {
            scan.erased.into_iter().for_each(|id| self.dispose(id));
        }
    }

    /// Starts a scan, whose choice point will be at `level`, along the shortest chain that is worth having.
    #[inline(always)]
    pub(crate) fn open(&mut self, keys: Keys, generation: Generation, level: Level) -> Cursor {
        let bound = keys.bound();
        let mut cursor = Cursor { generation, index: 0, unchecked: bound, heads: [self.indexes[0].open.first, NONE] };
        let mut len = self.indexes[0].open.len;
        for (position, key) in bound.filter_map(|position| Some((position, keys.at(position)?))) {
            if len <= SHORT_CHAIN {
                break;
            }
            let number = self.index_on(position);
            let index = &self.indexes[number];
            let keyed = index.keyed.get(&key).copied().unwrap_or_default();
            if keyed.len + index.open.len < len {
                len = keyed.len + index.open.len;
                (cursor.index, cursor.heads) = (number as u8, [keyed.first, index.open.first]);
                cursor.unchecked = Positions(bound.0 & !(1 << position));
            }
        }
        cursor.heads = cursor.heads.map(|head| self.first_suitable(head, &cursor, keys));
        self.scans.push(Scan { level, generation, erased: Vec::new() });
        cursor
    }

    /// Takes the clause that the cursor is at, and moves it on.
    #[inline(always)]
    pub(crate) fn advance(&self, cursor: &mut Cursor, keys: Keys) -> Option<ClauseId> {
        let side = match cursor.heads {
            [NONE, NONE] => return None,
            [_, NONE] => 0,
            [NONE, _] => 1,
            [keyed, open] => usize::from(self[open].rank < self[keyed].rank),
        };
        let id = cursor.heads[side];
        cursor.heads[side] = self.first_suitable(self.indexes[usize::from(cursor.index)].next(id), cursor, keys);
        Some(id)
    }

    #[inline(always)]
    fn first_suitable(&self, mut id: ClauseId, cursor: &Cursor, keys: Keys) -> ClauseId {
        while id != NONE && !self[id].suits(cursor, keys) {
            id = self.indexes[usize::from(cursor.index)].next(id);
        }
        id
    }

    fn index_on(&mut self, position: usize) -> usize {
        self.indexes.iter().position(|index| index.position == Some(position)).unwrap_or_else(|| {
            let mut index = ArgumentIndex { position: Some(position), ..ArgumentIndex::default() };
            self.linked().for_each(|id| index.link(id, &self[id], End::Back));
            self.indexes.push(index);
            self.indexes.len() - 1
        })
    }
}
