//! Going through the clauses that may match a call, as they were when it began.

use super::index::ArgumentIndex;
use super::{Clause, ClauseId, Clauses, End, Generation, NONE};
use crate::machine::Level;
use crate::term::{Cell, Heap};

/// Only this many arguments can be indexed.
const MOST_KEYS: usize = u32::BITS as usize;
/// A chain this short is scanned, and not indexed further.
const SHORT_CHAIN: u32 = 8;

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

impl Clause {
    #[inline(always)]
    fn suits(&self, cursor: &Cursor, keys: Keys) -> bool {
        let agrees =
            |position| self.record.index_key(position).is_none_or(|own| keys.at(position).is_none_or(|key| key == own));
        (self.added()..self.erased).contains(&cursor.generation)
            && (cursor.unchecked.0 == 0 || { cursor.unchecked }.all(agrees))
    }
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
pub(super) struct Scan {
    level: Level,
    pub(super) generation: Generation,
    /// Erased clauses that it may yet visit.
    pub(super) erased: Vec<ClauseId>,
}

impl Clauses {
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
