//! Inequalities, by the simplex method for bounded variables (Dutertre and de Moura).
//!
//! Every bound is treated as strict: a parameter rests an infinitesimal inside one of its bounds, and each basic node
//! must then be at least that far inside its own. If that can be arranged, no inequality is an equation in disguise. If
//! it cannot, the row that is stuck shows either a contradiction, or which bounds hold with equality (Bromberger and
//! Weidenbach). So the solutions always have full dimension in the parameters. It follows that a form is constant only
//! if it expands to a constant, and that a disequality can fail only when its node is fixed.

use std::cmp::Ordering;

use chr_core::term::{Cell, Heap};

use super::coefficient::Coefficient;
use super::cycles::CycleWatch;
use super::node::{Bound, List, Node, Row, Side};
use super::store::{Step, Store, require, require_finite};

/// A number plus a multiple of the infinitesimal.
pub(super) struct Point<C> {
    pub(super) real: C,
    drift: C,
}

impl<C: Coefficient> Point<C> {
    pub(super) const ZERO: Self = Point { real: C::ZERO, drift: C::ZERO };

    /// The point just inside a bound of `node`.
    pub(super) fn limit(heap: &Heap, node: Node, side: Side) -> Option<Self> {
        let drift = if side == Side::Lower { C::ONE } else { C::ONE.negated() };
        Some(Point { real: node.bound(heap, side)?.value, drift })
    }

    /// The value of `node` in the tableau's present solution.
    pub(super) fn of(heap: &Heap, node: Node) -> Self {
        let resting = |parameter: Node| Point::<C>::limit(heap, parameter, parameter.resting_side(heap)?);
        let Some(row) = node.row(heap) else { return resting(node).unwrap_or(Point::ZERO) };
        let mut sum = Point { real: row.constant::<C>(heap), drift: C::ZERO };
        for (parameter, coefficient) in row.terms::<C>(heap) {
            if let Some(point) = resting(parameter) {
                sum.real = sum.real.plus(&point.real.times(&coefficient));
                sum.drift = sum.drift.plus(&point.drift.times(&coefficient));
            }
        }
        sum
    }

    /// How far a variable goes to take a node, in which it has `coefficient`, from here to `target`.
    pub(super) fn distance(&self, target: &Self, direction: Side, coefficient: &C) -> Self {
        let rate = if direction == Side::Upper { coefficient.clone() } else { coefficient.negated() };
        Point { real: target.real.minus(&self.real).over(&rate), drift: target.drift.minus(&self.drift).over(&rate) }
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        self.real.compare(&other.real).then_with(|| self.drift.compare(&other.drift))
    }
}

impl<C: Coefficient> Store<'_, C> {
    /// Adds a bound to a node that is not fixed.
    pub(super) fn restrict(&mut self, node: Node, side: Side, bound: &Bound<C>) -> Step {
        require_finite(bound.value.is_finite())?;
        if node.keeps_within(self.heap(), side, bound) {
            return Ok(());
        }
        if let Some(opposite) = node.bound::<C>(self.heap(), side.opposite()) {
            require(bound.admits(side, &opposite.value))?;
            if bound.value.compare(&opposite.value).is_eq() {
                return self.assign(node, &opposite.value);
            }
            // A parameter stays where it is, so that no row changes its value.
            if !node.has_bound(self.heap(), side) {
                node.rest_at(self.heap_mut(), side.opposite());
            }
        }
        node.set_bound(self.heap_mut(), side, Some(bound));
        self.wake_delays(node);
        if node.row(self.heap()).is_some() {
            self.suspect(node);
        } else if node.resting_side(self.heap()) == Some(side) {
            self.suspect_users(node);
        }
        Ok(())
    }

    /// Takes away a bound.
    pub(super) fn release(&mut self, node: Node, side: Side) {
        node.set_bound::<C>(self.heap_mut(), side, None);
        self.suspect_users(node);
    }

    #[inline]
    pub(super) fn suspect(&mut self, basic: Node) {
        if basic.is_bounded(self.heap()) {
            self.suspects.push(basic);
        }
    }

    fn suspect_users(&mut self, parameter: Node) {
        if parameter.has(self.heap(), List::Users) {
            self.users(parameter).into_iter().for_each(|(user, _)| self.suspect(user));
        }
    }

    /// Pivots until every basic node is inside its bounds.
    ///
    /// Both choices follow one order, which is Bland's rule against cycling: unbounded nodes first, then the youngest.
    pub(super) fn restore_feasibility(&mut self) -> Step {
        let mut watch = CycleWatch::default();
        while let Some((node, row, side)) = self.next_violation()? {
            let heap = self.heap();
            let can_help = |(parameter, coefficient): &(Node, C)| {
                parameter.resting_side(heap) != Some(side.opposite().through(coefficient))
            };
            let least = watch.least_pivot(row.terms(heap).filter(can_help).map(|term| term.1));
            let is_large =
                |term: &(Node, C)| least.as_ref().is_none_or(|least| term.1.magnitude().order(least).is_ge());
            let helpers = row.terms(heap).filter(can_help).filter(is_large).map(|(parameter, _)| parameter);
            match helpers.max_by_key(|&parameter| (!parameter.is_bounded(heap), parameter)) {
                Some(entering) => {
                    watch.note::<C>(heap, node, side, entering)?;
                    self.pivot(node, side, entering)?;
                }
                None => self.collapse(node, row, side)?,
            }
        }
        Ok(())
    }

    /// The youngest basic node that is out of bounds, and the bound that it breaks.
    fn next_violation(&mut self) -> Step<Option<(Node, Row, Side)>> {
        self.suspects.sort_unstable();
        self.suspects.dedup();
        while let Some(node) = self.suspects.pop() {
            let heap = self.heap();
            let Some(row) = node.row(heap).filter(|row| !row.is_constant(heap)) else { continue };
            let value = Point::<C>::of(heap, node);
            require_finite(value.real.is_finite())?;
            for side in Side::BOTH {
                if Point::limit(heap, node, side).is_some_and(|limit| side.inwards(value.compare(&limit)).is_lt()) {
                    return Ok(Some((node, row, side)));
                }
            }
        }
        Ok(None)
    }

    /// Each parameter of `row` is doing all it can. If that just reaches the bound, none of them can do less.
    fn collapse(&mut self, node: Node, row: Row, side: Side) -> Step {
        let best = Point::<C>::of(self.heap(), node).real;
        require(node.bound(self.heap(), side).is_some_and(|bound| bound.admits(side, &best)))?;
        let resting = |&[parameter, _]: &[Cell; 2]| (Node(parameter), Point::of(self.heap(), Node(parameter)).real);
        self.assign_parameters(row.cells(self.heap()).iter().map(resting).collect())
    }
}
