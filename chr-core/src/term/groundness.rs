//! Remembering which compounds are ground, so that a search for variables need not go into them again.
//!
//! A constraint often carries a large term that each firing changes a little. No declaration has to say it is ground.

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

use super::heap::NEWEST_FINDING;
use super::{Addr, Cell, Header, Heap, Tag};

/// A term with fewer ground compounds than this is quicker to search again.
const WORTH_REMEMBERING: usize = 16;

/// What searches have found, until the next collection.
///
/// Backtracking can unbind a variable or free a compound. It also restores the number of the newest finding, which is
/// kept on the heap, and the next search forgets those after it.
#[derive(Clone, Default)]
pub(crate) struct KnownGround {
    compounds: FixedBitSet,
    /// The same, oldest first.
    found: Vec<Addr>,
    findings: Vec<Finding>,
}

#[derive(Clone, Copy)]
struct Finding {
    number: usize,
    /// How many compounds had been found before it.
    start: usize,
}

impl KnownGround {
    pub(crate) fn clear(&mut self) {
        self.forget_from(0);
        self.findings.clear();
    }

    /// Must come before an argument of `compound` is replaced.
    #[inline(always)]
    pub(crate) fn before_change(&mut self, compound: Cell) {
        if self.compounds.contains(compound.addr().0) {
            self.clear();
        }
    }

    fn forget_from(&mut self, start: usize) {
        self.found.drain(start..).for_each(|compound| self.compounds.remove(compound.0));
    }
}

enum Step {
    Enter(Cell),
    /// The compound is ground if the count of doubts is still this.
    Leave(Addr, usize),
}

impl Heap {
    /// [`Heap::each_variable`], in time that does not depend on the parts that earlier calls have found ground.
    pub(crate) fn each_variable_remembering(&mut self, term: Cell, mut visit: impl FnMut(Cell)) {
        let newest = self[NEWEST_FINDING].to_count();
        while let Some(undone) = self.known_ground.findings.pop_if(|finding| finding.number > newest) {
            self.known_ground.forget_from(undone.start);
        }
        let (start, seen) = (self.known_ground.found.len(), Header::Forward { to: Addr(0), attributed: false }.into());
        let (mut doubts, mut is_extension) = (0, false);
        let mut pending: SmallVec<[Step; 16]> = smallvec::smallvec![Step::Enter(term)];
        while let Some(step) = pending.pop() {
            let term = match step {
                Step::Enter(term) => self.deref(term),
                Step::Leave(compound, before) if before == doubts => {
                    self.known_ground.compounds.grow_and_insert(compound.0);
                    self.known_ground.found.push(compound);
                    continue;
                }
                Step::Leave(..) => continue,
            };
            match term.tag() {
                Tag::Compound if self.known_ground.compounds.contains(term.addr().0) => is_extension = true,
                Tag::Compound if self[term.addr()] != seen => {
                    pending.push(Step::Leave(term.addr(), doubts));
                    for &arg in self.args(term).iter().rev().filter(|arg| !arg.is_immediate()) {
                        pending.push(Step::Enter(arg));
                    }
                    self.set_mark(term.addr(), seen);
                }
                Tag::Ref | Tag::Attributed => {
                    doubts += 1;
                    visit(term);
                    self.set_mark(term.addr(), seen);
                }
                // A compound or a variable that has been met before.
                Tag::Compound | Tag::Header => doubts += 1,
                Tag::Int | Tag::Atom | Tag::Blob | Tag::Link => {}
            }
        }
        self.unmark();
        if self.known_ground.found.len() - start < if is_extension { 1 } else { WORTH_REMEMBERING } {
            return self.known_ground.forget_from(start);
        }
        let number = self.fresh_identity();
        self.known_ground.findings.push(Finding { number, start });
        self.assign(NEWEST_FINDING, Cell::count(number));
    }
}
