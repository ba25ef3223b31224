//! Variants, instances, and unifications that are only tried.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Cell, Heap, Tag, TrailEntry};

/// How many pairs of compounds a variant test meets before it starts to remember them.
const UNREMEMBERED_PAIRS: usize = 1 << 12;

impl Heap {
    /// Unifies two terms, or else leaves them as they were: if they differ, or with `None` if a goal would wake.
    #[inline]
    pub(crate) fn unify_quietly(&mut self, a: Cell, b: Cell) -> Option<bool> {
        let (mark, boundary, woken) = (self.mark(), self.boundary, self.woken.len());
        self.boundary = mark.top;
        let unifies = self.unify(a, b);
        let outcome = (!unifies || self.woken.len() == woken).then_some(unifies);
        if outcome != Some(true) {
            self.undo(mark);
            self.woken.truncate(woken);
        }
        self.boundary = boundary;
        outcome
    }

    /// Each variable that unifying two terms would bind, with its value. `None` if they do not unify.
    pub(crate) fn unifier(&mut self, a: Cell, b: Cell) -> Option<Vec<[Cell; 2]>> {
        self.speculate(|heap| {
            let start = heap.trail.len();
            let binding = |heap: &Heap, entry: &TrailEntry| [entry.old, heap[entry.addr]];
            heap.unify(a, b).then(|| heap.trail[start..].iter().map(|entry| binding(heap, entry)).collect())
        })
    }

    /// Unifies two terms unless that would put a variable inside its own value.
    pub(crate) fn unify_finitely(&mut self, a: Cell, b: Cell) -> bool {
        let (start, boundary) = (self.trail.len(), self.boundary);
        self.boundary = self.top();
        let unifies = self.unify(a, b);
        self.boundary = boundary;
        let bound = self.trail[start..].iter().map(|entry| entry.old);
        let suspects: Vec<Cell> = bound.filter(|&var| unifies && self.deref(var).is_compound()).collect();
        if suspects.is_empty() {
            return unifies;
        }
        // A cycle that was there before is no fault of this unification.
        let values = self.list(&suspects);
        !self.is_cyclic(values) || suspects.into_iter().all(|var| !self.leads_back_to(var))
    }

    /// Whether the value of a variable that has been bound mentions that variable.
    fn leads_back_to(&mut self, var: Cell) -> bool {
        let value = std::mem::replace(&mut self[var.addr()], var);
        let is_inside = self.variables(&[value]).contains(&var);
        self[var.addr()] = value;
        is_inside
    }

    /// Whether binding only the variables of `general` can make it identical to `specific`.
    pub(crate) fn subsumes(&mut self, general: Cell, specific: Cell) -> bool {
        let variables = self.variables(&[specific]);
        self.speculate(|heap| {
            heap.unify(general, specific)
                && variables.iter().all(|&var| heap.deref(var).is_var())
                && heap.variables(&variables).len() == variables.len()
        })
    }

    /// Whether two terms are equal up to a renaming of their variables, whose attributes must be variants too.
    pub(crate) fn are_variants(&self, a: Cell, b: Cell) -> bool {
        let (mut forwards, mut backwards) = (FxHashMap::default(), FxHashMap::default());
        let (mut met, mut compounds) = (FxHashSet::default(), 0);
        let mut pending: smallvec::SmallVec<[(Cell, Cell); 16]> = smallvec::smallvec![(a, b)];
        while let Some((a, b)) = pending.pop() {
            let (a, b) = (self.deref(a), self.deref(b));
            let agree = match (a.tag(), b.tag()) {
                _ if a.is_var() && b.is_var() => {
                    let earlier = (forwards.insert(a, b), backwards.insert(b, a));
                    if earlier == (None, None) {
                        pending.push((self.attributes(a), self.attributes(b)));
                    }
                    earlier == (None, None) || earlier == (Some(b), Some(a))
                }
                (Tag::Compound, Tag::Compound) if self.functor(a) == self.functor(b) => {
                    compounds += 1;
                    if compounds < UNREMEMBERED_PAIRS || met.insert((a, b)) {
                        pending.extend(self.args(a).iter().copied().zip(self.args(b).iter().copied()).rev());
                    }
                    true
                }
                (Tag::Blob, Tag::Blob) => self.blob_cells(a) == self.blob_cells(b),
                _ => a == b,
            };
            if !agree {
                return false;
            }
        }
        true
    }
}
