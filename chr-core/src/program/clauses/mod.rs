//! The clauses of one predicate, with an index on any argument that a call has needed one for.
//!
//! A scan sees the clauses as they were when it began. So an erased clause stays linked for as long as an older scan
//! is open, and is unlinked as soon as none is: a queue kept in the database never walks over its own past.

mod index;
mod scan;

use std::ops::Index;

use index::ArgumentIndex;
use scan::Scan;
pub(crate) use scan::{Cursor, Keys};

use crate::term::{Atom, Cell, Record};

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
}
