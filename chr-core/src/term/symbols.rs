//! Reading a canonical copy without putting it on the heap.

use smallvec::SmallVec;

use super::{Addr, Cell, Functor, Tag};

/// One node of a term.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Symbol<'c> {
    /// A variable, known by its place in the copy.
    Var(Addr),
    /// An atom or a small integer.
    Immediate(Cell),
    /// The cells of any other atomic term.
    Blob(&'c [Cell]),
    /// A compound, whose arguments follow.
    Functor(Functor),
}

/// The symbols of some `roots` of a copy made by [`Heap::canonical`](super::Heap::canonical), in prefix order.
pub fn symbols<'c>(copy: &'c [Cell], roots: &[Cell]) -> impl Iterator<Item = Symbol<'c>> + use<'c> {
    let mut pending: SmallVec<[Cell; 16]> = roots.iter().rev().copied().collect();
    std::iter::from_fn(move || {
        let cell = pending.pop()?;
        let start = cell.addr().0;
        Some(match cell.tag() {
            Tag::Ref => Symbol::Var(cell.addr()),
            Tag::Blob => Symbol::Blob(&copy[start..][..=copy[start].raw_words()]),
            Tag::Compound => {
                let functor = Functor::from_cell(copy[start]);
                pending.extend(copy[start + 1..][..functor.arity()].iter().rev().copied());
                Symbol::Functor(functor)
            }
            _ => Symbol::Immediate(cell),
        })
    })
}
