//! Copying terms out of the heap, and back in.
//!
//! A copy is laid out as the heap is, with its roots first and its addresses counted from zero. Taking one is a
//! breadth-first scan that needs no stack, and putting one back is a block move.

use super::blob::FRACTION;
use super::hash::blob_key;
use super::{Addr, Cell, Header, Heap, Tag, attributed};
use crate::error::{Fault, Result};

/// Terms kept outside the heap, where backtracking and collection leave them alone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Record(Box<[Cell]>);

/// How much of an attributed variable a copy keeps.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Keep {
    /// It becomes a plain variable.
    Nothing,
    /// Its attributes, but no tie to the CHR store.
    Attributes,
    /// Its suspensions too. The store must be among the roots.
    Everything,
}

/// A canonical copy that passes this size is checked for cycles.
const SURELY_FINITE: usize = 1 << 12;

impl From<Vec<Cell>> for Record {
    fn from(copy: Vec<Cell>) -> Record {
        Record(copy.into())
    }
}

impl Record {
    /// The cells, roots first.
    #[inline]
    pub fn cells(&self) -> &[Cell] {
        &self.0
    }

    /// The key under which a clause index files the root at `position`.
    #[inline]
    pub(crate) fn index_key(&self, position: usize) -> Option<Cell> {
        let root = self.0[position];
        match root.tag() {
            _ if root.is_immediate() => Some(root),
            Tag::Compound => Some(self.0[root.addr().0]),
            // It unifies with any number close to it.
            Tag::Blob if matches!(self.0[root.addr().0].header(), Header::Blob { format: FRACTION, .. }) => None,
            Tag::Blob => Some(blob_key(&self.0[root.addr().0..][..=self.0[root.addr().0].raw_words()])),
            _ => None,
        }
    }
}

impl Heap {
    /// Copies `roots` out of the heap, with their sharing and cycles.
    pub fn record(&mut self, roots: &[Cell], keep: Keep) -> Record {
        let mut copy = Vec::with_capacity(roots.len());
        self.record_into(roots, keep, &mut copy);
        copy.into()
    }

    /// [`Heap::record`] into a buffer, which is cleared first.
    pub(crate) fn record_into(&mut self, roots: &[Cell], keep: Keep, copy: &mut Vec<Cell>) {
        copy.clear();
        copy.extend_from_slice(roots);
        self.scan::<true>(copy, keep, usize::MAX, &mut |_| ());
        if keep == Keep::Everything {
            self.resolve_links(copy);
        }
        self.unmark();
    }

    /// Copies `roots` into `copy` so that variants, and only they, give equal cells. Attributes are dropped.
    ///
    /// `variables` receives the variables of `roots`, in an order that variants share.
    #[inline]
    pub fn canonical(&mut self, roots: &[Cell], copy: &mut Vec<Cell>, variables: &mut Vec<Cell>) -> Result<()> {
        copy.clear();
        variables.clear();
        let mut is_flat = true;
        for &root in roots {
            is_flat &= copy.push_mut(self.deref(root)).is_immediate();
        }
        if is_flat || self.try_canonical(copy, variables, SURELY_FINITE) {
            return Ok(());
        }
        roots.iter().try_for_each(|&root| self.expect_acyclic(root))?;
        variables.clear();
        copy.clear();
        copy.extend_from_slice(roots);
        if self.try_canonical(copy, variables, self.limit / 2) { Ok(()) } else { Err(Fault::Resource("memory").into()) }
    }

    fn try_canonical(&mut self, copy: &mut Vec<Cell>, variables: &mut Vec<Cell>, limit: usize) -> bool {
        let finished = self.scan::<false>(copy, Keep::Nothing, limit, &mut |var| variables.push(var));
        self.unmark();
        finished
    }

    /// Puts a copy on the heap, with fresh variables, and returns the address of its first root.
    #[inline]
    pub fn restore(&mut self, copy: &[Cell]) -> Addr {
        let base = self.top();
        self.cells.extend_from_slice(copy);
        let block = &mut self.cells[base.0..];
        let mut at = 0;
        while let Some(cell) = block.get_mut(at) {
            at += 1 + cell.raw_words();
            *cell = cell.relocated(|addr| base + addr.0);
        }
        base
    }

    /// [`Heap::restore`] for a canonical copy. `variables` receives them in the order that [`Heap::canonical`] gave.
    #[inline]
    pub fn restore_canonical(&mut self, copy: &[Cell], variables: &mut impl Extend<Cell>) -> Addr {
        let (base, mut at) = (self.restore(copy), 0);
        while let Some(&cell) = copy.get(at) {
            if cell == Cell::pointer(Tag::Ref, Addr(at)) {
                variables.extend([self[base + at]]);
            }
            at += 1 + cell.raw_words();
        }
        base
    }

    /// Puts a record of one term on the heap, and returns that term.
    pub fn restore_term(&mut self, record: &Record) -> Cell {
        let root = self.restore(record.cells());
        self[root]
    }

    /// Translates the heap cells in `copy`, appending what they point at. Gives up once `copy` passes `limit`.
    #[inline(always)]
    fn scan<const SHARE: bool>(
        &mut self,
        copy: &mut Vec<Cell>,
        keep: Keep,
        limit: usize,
        found_variable: &mut impl FnMut(Cell),
    ) -> bool {
        let mut at = 0;
        while at < copy.len() {
            let cell = self.deref(copy[at]);
            let end = Addr(copy.len());
            copy[at] = match cell.tag() {
                Tag::Int | Tag::Atom | Tag::Link => cell,
                Tag::Header => match cell.header() {
                    Header::Forward { to, attributed: true } => Cell::pointer(Tag::Attributed, to),
                    Header::Forward { to, attributed: false } => Cell::pointer(Tag::Ref, to),
                    _ => cell,
                },
                Tag::Attributed if self.keeps_attributes(cell, keep) => {
                    self.set_mark(cell.addr(), Header::Forward { to: end, attributed: true }.into());
                    copy.extend_from_slice(&self.cells[cell.addr().0..][..attributed::SIZE]);
                    if keep == Keep::Attributes {
                        copy[end.0 + attributed::WATCHERS] = Cell::ZERO;
                        copy[end.0 + attributed::IDENTITY] = Cell::ZERO;
                    }
                    Cell::pointer(Tag::Attributed, end)
                }
                Tag::Ref | Tag::Attributed => {
                    found_variable(cell);
                    self.set_mark(cell.addr(), Header::Forward { to: Addr(at), attributed: false }.into());
                    Cell::pointer(Tag::Ref, Addr(at))
                }
                Tag::Blob => {
                    copy.extend_from_slice(self.blob_cells(cell));
                    Cell::pointer(Tag::Blob, end)
                }
                Tag::Compound => match self[cell.addr()].header() {
                    Header::Forward { to, .. } => Cell::pointer(Tag::Compound, to),
                    _ if end.0 > limit => return false,
                    _ => {
                        copy.extend_from_slice(&self.cells[cell.addr().0..][..=self.functor(cell).arity()]);
                        if SHARE {
                            self.set_mark(cell.addr(), Header::Forward { to: end, attributed: false }.into());
                        }
                        Cell::pointer(Tag::Compound, end)
                    }
                },
            };
            at += 1 + cell.raw_words();
        }
        true
    }

    #[inline]
    fn keeps_attributes(&self, var: Cell, keep: Keep) -> bool {
        keep == Keep::Everything || (keep == Keep::Attributes && self[var.addr() + attributed::ATTRIBUTES] != Cell::NIL)
    }

    /// Points each link at the copy of its compound. A link to one that was not copied will never be followed.
    fn resolve_links(&self, copy: &mut [Cell]) {
        let mut at = 0;
        while let Some(cell) = copy.get_mut(at) {
            at += 1 + cell.raw_words();
            if cell.tag() == Tag::Link {
                let (base, offset) = cell.link_parts();
                *cell = match self.cells.get(base.0).filter(|base| base.tag() == Tag::Header).map(|base| base.header())
                {
                    Some(Header::Forward { to, .. }) => Cell::link(to, offset),
                    _ => Cell::ZERO,
                };
            }
        }
    }
}
