//! Copying a term whose variables are constrained, as `findall/3` and `copy_term/2` do.
//!
//! A copy is in no store. So that it does not stand for more than the original, its variables carry the constraints
//! as an attribute, and `library(chr_store)` calls them when one of those variables is bound.

use rustc_hash::{FxHashMap, FxHashSet};

use super::suspension::Suspension;
use super::waking::add_watchers;
use crate::atom;
use crate::error::Result;
use crate::machine::Machine;
use crate::term::{Atom, Cell, Keep, Record, Tag};

impl Machine {
    /// Copies `term` into a buffer, with its attributes and constraints.
    #[inline]
    pub(crate) fn copy_out_into(&mut self, term: Cell, copy: &mut Vec<Cell>) {
        if self.store_is_untouched() || self.heap.is_ground(term) {
            return self.heap.record_into(&[term], Keep::Attributes, copy);
        }
        let constraints = self.constraints_around(term);
        let goal = |suspension| {
            let stored = self.stored(suspension);
            self.heap.compound(Atom::COLON, &[self.name_of(stored.pred).0.into(), stored.goal])
        };
        let goals: Vec<Cell> = constraints.into_iter().map(goal).collect();
        self.heap.speculate(|heap| {
            let mut carried = FxHashMap::<Cell, Vec<Cell>>::default();
            for goal in goals {
                let is_called = heap.var();
                let pending = heap.compound(Atom::MINUS, &[is_called, goal]);
                heap.each_variable(&[goal], |var| carried.entry(var).or_default().push(pending));
            }
            for (var, pending) in carried {
                let attribute = [atom!("chr_store").into(), heap.list(&pending), heap.attributes(var)];
                let attributes = heap.compound(atom!("att"), &attribute);
                heap.set_attributes(var, attributes);
            }
            heap.record_into(&[term], Keep::Attributes, copy);
        });
    }

    /// Copies `term` out of the heap, with its attributes and constraints.
    pub(crate) fn copy_out(&mut self, term: Cell) -> Record {
        let mut copy = Vec::new();
        self.copy_out_into(term, &mut copy);
        copy.into()
    }

    /// A copy of `term` with fresh variables, which have the attributes and constraints of its own.
    #[inline]
    pub(crate) fn duplicate(&mut self, term: Cell) -> Result<Cell> {
        if term.is_immediate() {
            return Ok(term);
        }
        let copy = self.copy_out(term);
        self.heap.ensure_room(copy.cells().len())?;
        let root = self.heap.restore(copy.cells());
        self.adopt_copies(root)?;
        Ok(self.heap[root])
    }

    /// The suspensions on the variables of `term`, on their variables in turn, and so on. Oldest first.
    fn constraints_around(&mut self, term: Cell) -> Vec<Suspension> {
        let (mut pending, mut seen, mut found) = (vec![term], FxHashSet::default(), Vec::new());
        while !pending.is_empty() {
            let variables = self.heap.variables(&std::mem::take(&mut pending));
            let mut watchers = Vec::new();
            for var in variables.into_iter().filter(|&var| var.tag() == Tag::Attributed && seen.insert(var)) {
                pending.push(self.heap.attributes(var));
                add_watchers(&self.heap, var, &mut watchers);
            }
            for suspension in watchers.into_iter().filter(|suspension| seen.insert(suspension.0)) {
                let arity = self.chr[suspension.constraint(&self.heap)].layout.arity;
                pending.extend_from_slice(suspension.arguments(&self.heap, arity));
                found.push(suspension);
            }
        }
        found.sort_unstable_by_key(|suspension| suspension.identity(&self.heap));
        found
    }
}
