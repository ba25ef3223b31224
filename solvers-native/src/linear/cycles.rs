//! Choosing pivots over floats. Large ones keep errors small, but only Bland's rule cannot cycle, and rounding can
//! defeat even that.

use chr_core::error::Fault;
use chr_core::term::Heap;
use rustc_hash::FxHashSet;

use super::coefficient::Coefficient;
use super::node::{Node, Side};
use super::store::Step;

/// A pivot is at least this part of the largest that would do.
const PIVOT_SHARE: f64 = 0.5;
/// Most runs are shorter than this, and record nothing.
const UNWATCHED_PIVOTS: usize = 8;

/// A basis, as the parameters that have come or gone since the watch began, each with its resting side. In order.
type Basis = Vec<(Node, Option<Side>)>;

/// Watches one run of pivots for a return to a basis. In an exact field it does nothing.
#[derive(Default)]
pub(super) struct CycleWatch {
    pivots: usize,
    basis: Basis,
    seen: FxHashSet<Basis>,
    has_cycled: bool,
}

impl CycleWatch {
    /// The least magnitude that a pivot among `coefficients` may have. `None` if Bland's rule may take any.
    #[inline]
    pub(super) fn least_pivot<C: Coefficient>(&self, coefficients: impl Iterator<Item = C>) -> Option<C> {
        let share = C::ZERO.approximate(|_| PIVOT_SHARE).filter(|_| !self.has_cycled)?;
        Some(coefficients.map(|coefficient| coefficient.magnitude()).max_by(C::order)?.times(&share))
    }

    /// Notes that `leaving` is about to rest at `side`, in the place of `entering`. A second cycle is an error.
    #[inline]
    pub(super) fn note<C: Coefficient>(&mut self, heap: &Heap, leaving: Node, side: Side, entering: Node) -> Step {
        self.pivots += 1;
        if !C::IS_APPROXIMATE || self.pivots <= UNWATCHED_PIVOTS {
            return Ok(());
        }
        for change in [(leaving, Some(side)), (entering, entering.resting_side(heap))] {
            match self.basis.binary_search(&change) {
                Ok(position) => drop(self.basis.remove(position)),
                Err(position) => self.basis.insert(position, change),
            }
        }
        if !self.seen.insert(self.basis.clone()) {
            if self.has_cycled {
                return Err(Fault::Evaluation("precision_lost").into());
            }
            self.has_cycled = true;
            self.seen.clear();
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::coefficient::Real;
    use super::super::node::Bound;
    use super::*;

    #[test]
    fn a_cycle_brings_in_blands_rule_and_a_second_is_an_error() {
        let mut heap = Heap::default();
        let mut pair = [Node::new(&mut heap), Node::new(&mut heap)];
        for node in pair {
            node.set_bound(&mut heap, Side::Lower, Some(&Bound { value: Real::ZERO, is_strict: false }));
        }
        let mut watch = CycleWatch::default();
        let mut is_free = Vec::new();
        while is_free.len() < 100 && watch.note::<Real>(&heap, pair[0], Side::Lower, pair[1]).is_ok() {
            is_free.push(watch.least_pivot([Real::ONE].into_iter()).is_none());
            pair.reverse();
        }
        assert_eq!(is_free[UNWATCHED_PIVOTS..], [false, false, true, true, true]);
    }
}
