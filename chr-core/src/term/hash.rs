//! Hashing of cells, for indexes and tables.

use super::{Cell, Heap, Tag};

/// Folds `word` into `hash`, so that every bit of each affects every bit of the result.
#[inline(always)]
pub fn mix(hash: u64, word: u64) -> u64 {
    let product = u128::from(hash ^ word ^ 0x243F_6A88_85A3_08D3) * 0x9E37_79B9_7F4A_7C15;
    product as u64 ^ (product >> 64) as u64
}

/// The hash of a flat sequence of cells.
#[inline]
pub fn hash_cells(cells: &[Cell]) -> u64 {
    cells.iter().fold(0, |hash, cell| mix(hash, cell.bits()))
}

/// Atoms and small integers side by side in 63 bits, if each fits in an equal share of them.
#[inline]
pub fn pack_cells(cells: &[Cell]) -> Option<u64> {
    let share = *[63, 62, 31, 21, 15, 12, 10].get(cells.len())?;
    // Of the tag, one bit tells the two kinds apart. It goes on top, so that neighbours stay neighbours.
    let squeeze = |cell: &Cell| {
        let (value, kind) = (cell.bits() >> 3, cell.bits() >> 1 & 1);
        (cell.is_immediate() && value >> (share - 1) == 0).then_some(kind << (share - 1) | value)
    };
    cells.iter().try_fold(0, |packed, cell| Some(packed << share | squeeze(cell)?))
}

impl Heap {
    /// What clause indexes know a dereferenced term by. Terms that unify have the same key, unless one has none.
    #[inline(always)]
    pub(crate) fn index_key(&self, term: Cell) -> Option<Cell> {
        match term.tag() {
            Tag::Int | Tag::Atom => Some(term),
            Tag::Compound => Some(self[term.addr()]),
            Tag::Blob => Some(self.close_integer(term).unwrap_or_else(|| blob_key(self.blob_cells(term)))),
            _ => None,
        }
    }
}

pub(super) fn blob_key(cells: &[Cell]) -> Cell {
    Cell::small(hash_cells(cells) as i64)
}
