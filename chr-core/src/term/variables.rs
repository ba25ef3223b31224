//! The variables of a term, and whether it has a cycle.

use std::ops::ControlFlow;

use smallvec::SmallVec;

use super::{Cell, Functor, Header, Heap, Tag};
use crate::error::{Fault, Result};

const SEEN: Cell = Cell::ZERO;

impl Heap {
    /// The distinct unbound variables of `terms`, in the order met from the left.
    pub fn variables(&mut self, terms: &[Cell]) -> Vec<Cell> {
        let mut variables = Vec::new();
        self.each_variable(terms, |var| variables.push(var));
        variables
    }

    /// Calls `visit` on each distinct unbound variable of `terms`, from the left.
    #[inline]
    pub(crate) fn each_variable(&mut self, terms: &[Cell], mut visit: impl FnMut(Cell)) {
        let _: ControlFlow<()> = self.walk_variables(terms, |var| {
            visit(var);
            ControlFlow::Continue(())
        });
    }

    /// The leftmost unbound variable of `term`.
    #[inline]
    pub(crate) fn first_variable(&mut self, term: Cell) -> Option<Cell> {
        self.walk_variables(&[term], ControlFlow::Break).break_value()
    }

    /// Whether `term` has no unbound variable.
    #[inline]
    pub fn is_ground(&mut self, term: Cell) -> bool {
        let term = self.deref(term);
        if term.is_compound() { self.first_variable(term).is_none() } else { !term.is_var() }
    }

    fn walk_variables<T>(&mut self, terms: &[Cell], mut visit: impl FnMut(Cell) -> ControlFlow<T>) -> ControlFlow<T> {
        let mut pending: SmallVec<[Cell; 16]> = terms.iter().rev().copied().collect();
        let mut outcome = ControlFlow::Continue(());
        while outcome.is_continue()
            && let Some(term) = pending.pop()
        {
            let term = self.deref(term);
            if term.is_var() {
                outcome = visit(term);
                self.set_mark(term.addr(), SEEN);
            } else if term.is_compound() && self[term.addr()] != SEEN {
                pending.extend(self.args(term).iter().rev().copied().filter(|arg| !arg.is_immediate()));
                self.set_mark(term.addr(), SEEN);
            }
        }
        self.unmark();
        outcome
    }

    /// The type error for a cyclic term.
    pub fn expect_acyclic(&mut self, term: Cell) -> Result<()> {
        if self.is_cyclic(term) { Err(Fault::Type("acyclic_term", term).into()) } else { Ok(()) }
    }

    /// Whether `term` contains itself, or a subterm that does.
    pub fn is_cyclic(&mut self, term: Cell) -> bool {
        enum Step {
            Enter(Cell),
            Leave(Cell),
        }
        let on_path = Cell::from(Header::Forward { to: self.top(), attributed: false });
        let (mut pending, mut cyclic) = (vec![Step::Enter(term)], false);
        while !cyclic && let Some(step) = pending.pop() {
            match step {
                Step::Leave(term) => self[term.addr()] = SEEN,
                Step::Enter(term) => {
                    let term = self.deref(term);
                    if term.tag() != Tag::Compound || self[term.addr()] == SEEN {
                        continue;
                    }
                    cyclic = self[term.addr()] == on_path;
                    if !cyclic {
                        let arity = Functor::from_cell(self[term.addr()]).arity();
                        pending.push(Step::Leave(term));
                        pending.extend((1..=arity).map(|offset| Step::Enter(self[term.addr() + offset])));
                        self.set_mark(term.addr(), on_path);
                    }
                }
            }
        }
        self.unmark();
        cyclic
    }
}
