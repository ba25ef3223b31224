//! Working space, so that a call or an answer seldom allocates.

use std::sync::Arc;

use chr_core::term::Cell;
use smallvec::SmallVec;

use super::Tabling;
use super::declaration::Declaration;
use super::encoding::Draft;

pub(super) type Variables = SmallVec<[Cell; 8]>;

/// Copies a handful of cells, with no call to `memcpy`.
#[inline]
pub(super) fn few(cells: &[Cell]) -> Variables {
    let mut copy = Variables::new();
    cells.iter().for_each(|&cell| copy.push(cell));
    copy
}

#[derive(Clone, Default)]
pub(super) struct Scratch {
    /// The template's terms, their canonical copy, and their variables.
    pub(super) values: Vec<Cell>,
    pub(super) term: Vec<Cell>,
    pub(super) variables: Vec<Cell>,
    pub(super) draft: Draft,
    /// That of the last answer, since cloning an `Arc` costs as much as finding a duplicate.
    pub(super) declaration: Option<Arc<Declaration>>,
}

/// Boxed, so that taking one moves a word.
pub(super) type Spares = SmallVec<[Box<Scratch>; 2]>;

impl Tabling {
    #[inline]
    pub(super) fn with_scratch<T>(&self, work: impl FnOnce(&mut Scratch) -> T) -> T {
        let mut scratch = self.scratch.borrow_mut().pop().unwrap_or_default();
        let result = work(&mut scratch);
        self.scratch.borrow_mut().push(scratch);
        result
    }
}
