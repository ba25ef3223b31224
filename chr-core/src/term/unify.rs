//! Unification and identity, and the walk over two terms that they share with ordering.

use std::ops::ControlFlow;

use super::{Cell, Functor, Heap, Tag};

/// How many pairs of compounds a walk meets before it starts guarding against cycles and sharing.
const UNGUARDED_PAIRS: usize = 256;

impl Heap {
    /// Unifies two terms. After a failure, some bindings may remain for backtracking to undo.
    #[inline(always)]
    pub fn unify(&mut self, a: Cell, b: Cell) -> bool {
        let (a, b) = (self.deref(a), self.deref(b));
        if a == b {
            true
        } else if a.is_compound() && b.is_compound() {
            self.unify_compounds(a, b)
        } else {
            self.unify_leaves(a, b)
        }
    }

    /// Unifies `term` with an atom or a small integer.
    #[inline(always)]
    pub fn unify_immediate(&mut self, term: Cell, immediate: Cell) -> bool {
        let term = self.deref(term);
        if term.is_var() {
            self.bind(term, immediate);
            return true;
        }
        term == immediate || (term.tag() == Tag::Blob && self.are_close(term, immediate))
    }

    /// Whether two terms are identical, as `==` has it.
    #[inline(always)]
    pub fn identical(&mut self, a: Cell, b: Cell) -> bool {
        a == b || if b.is_immediate() { self.deref(a) == b } else { self.identical_through_pointers(a, b) }
    }

    #[inline(never)]
    fn identical_through_pointers(&mut self, a: Cell, b: Cell) -> bool {
        let (a, b) = (self.deref(a), self.deref(b));
        a == b || (a.tag() == b.tag() && matches!(a.tag(), Tag::Compound | Tag::Blob) && self.identical_contents(a, b))
    }

    #[inline(never)]
    fn identical_contents(&mut self, a: Cell, b: Cell) -> bool {
        // Keys are often small records of constants, which need no walk.
        let is_copy = a.is_compound() && self[a.addr()] == self[b.addr()] && self.args(a).iter().eq(self.args(b));
        is_copy || self.all_pairs(a, b, |heap, a, b| heap.same_blob(a, b))
    }

    #[inline(never)]
    fn unify_compounds(&mut self, a: Cell, b: Cell) -> bool {
        self.all_pairs(a, b, Heap::unify_leaves)
    }

    /// Unifies two different dereferenced terms that are not compounds with the same functor.
    #[inline(always)]
    fn unify_leaves(&mut self, a: Cell, b: Cell) -> bool {
        match (a.is_var(), b.is_var()) {
            (true, false) => self.bind(a, b),
            (false, true) => self.bind(b, a),
            (false, false) => return (a.tag() == Tag::Blob || b.tag() == Tag::Blob) && self.unify_atomic(a, b),
            // A plain variable goes first, so that nothing wakes needlessly, and then the younger.
            (true, true) if (a.tag() == Tag::Ref, a.addr()) > (b.tag() == Tag::Ref, b.addr()) => self.bind(a, b),
            (true, true) => self.bind(b, a),
        }
        true
    }

    #[inline(never)]
    fn unify_atomic(&self, a: Cell, b: Cell) -> bool {
        self.same_blob(a, b) || self.are_close(a, b)
    }

    #[inline]
    fn same_blob(&self, a: Cell, b: Cell) -> bool {
        a.tag() == Tag::Blob && b.tag() == Tag::Blob && self.blob_cells(a) == self.blob_cells(b)
    }

    #[inline(always)]
    fn all_pairs(&mut self, a: Cell, b: Cell, mut accept: impl FnMut(&mut Heap, Cell, Cell) -> bool) -> bool {
        let differ = |heap: &mut Heap, a, b| {
            if accept(heap, a, b) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        self.walk_pairs(a, b, differ).is_continue()
    }

    /// Walks two terms in step, from the left, and calls `differ` wherever they do not have the same functor or cell.
    ///
    /// A long walk redirects each compound to its counterpart, so that it meets no pair twice.
    #[inline(always)]
    pub(super) fn walk_pairs<T>(
        &mut self,
        a: Cell,
        b: Cell,
        mut differ: impl FnMut(&mut Heap, Cell, Cell) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let (mut next, mut compounds) = (Some((a, b)), 0);
        let mut outcome = ControlFlow::Continue(());
        while let Some((a, b)) = next.take().or_else(|| self.pairs.pop()) {
            let (a, b) = (self.redirected(a), self.redirected(b));
            if a == b {
                continue;
            }
            if !(a.is_compound() && b.is_compound() && self[a.addr()] == self[b.addr()]) {
                outcome = differ(self, a, b);
                if outcome.is_break() {
                    self.pairs.clear();
                }
                continue;
            }
            let arity = Functor::from_cell(self[a.addr()]).arity();
            for offset in (2..=arity).rev() {
                self.pairs.push((self[a.addr() + offset], self[b.addr() + offset]));
            }
            next = (arity > 0).then(|| (self[a.addr() + 1], self[b.addr() + 1]));
            compounds += 1;
            if compounds > UNGUARDED_PAIRS {
                self.set_mark(a.addr(), b);
            }
        }
        self.unmark();
        outcome
    }

    #[inline(always)]
    fn redirected(&self, term: Cell) -> Cell {
        let mut term = self.deref(term);
        while term.is_compound() && self[term.addr()].is_compound() {
            term = self[term.addr()];
        }
        term
    }
}
