//! The predicates by which a program takes part in its own loading and printing.

use crate::error::Result;
use crate::machine::Machine;
use crate::term::{Atom, Cell, Functor};

/// `user` has these from the start, for any file to add to.
const HOOKS: [(&str, usize); 6] = [
    ("term_expansion", 2),
    ("goal_expansion", 2),
    ("file_search_path", 2),
    ("library_directory", 1),
    ("portray", 1),
    ("message_hook", 3),
];

impl Machine {
    pub(super) fn declare_hooks(&mut self) {
        for (name, arity) in HOOKS {
            if let Ok(pred) = self.predicate(Atom::USER, Functor::new(Atom::new(name), arity))
                && self.make_dynamic(pred).is_ok()
            {
                self.properties(pred).is_multifile = true;
            }
        }
    }

    /// Whether any module has a clause for `functor`.
    #[inline]
    pub(crate) fn has_hook(&self, functor: Functor) -> bool {
        self.namesakes(functor).any(|pred| self.program[pred].clauses().is_some_and(|clauses| !clauses.is_empty()))
    }

    /// Whether a hook of this name, with or without source positions, may apply to the file that is being loaded.
    #[inline]
    pub(super) fn has_expansion(&self, name: Atom) -> bool {
        [2, 4].into_iter().any(|arity| self.has_hook(Functor::new(name, arity))) && !self.loader.is_loading_library()
    }

    /// What the library predicate `step` makes of `term`.
    pub(super) fn expand(&mut self, step: &str, term: Cell) -> Result<Cell> {
        let expanded = self.heap.var();
        let goal = self.heap.term(step, &[term, expanded]);
        Ok(if self.once(Atom::SYSTEM, goal)? { self.heap.deref(expanded) } else { term })
    }
}
