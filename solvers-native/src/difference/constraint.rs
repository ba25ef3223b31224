//! Constraints as a program writes them: telling them to the store, and asking it about them.

use chr_core::atom;
use chr_core::error::{Fault, Result};
use chr_core::machine::Machine;
use chr_core::term::{Cell, Heap, View};

use super::closure::{self, Point};
use super::expression::{Difference, wrong_shape};
use super::integer::{Bound, Integer};
use super::layout::Member;

/// How a difference compares with zero.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    Equal,
    AtMost,
    Less,
}

/// `difference relation 0`.
pub(super) struct Constraint {
    difference: Difference,
    relation: Relation,
}

impl Constraint {
    pub(super) fn read(machine: &mut Machine, goal: Cell) -> Result<Constraint> {
        let heap = &mut machine.heap;
        let (left, relation, right) = match heap.view(goal) {
            View::Compound(name, &[a, b]) if name == atom!("#>=") => (b, Relation::AtMost, a),
            View::Compound(name, &[a, b]) if name == atom!("#=<") => (a, Relation::AtMost, b),
            View::Compound(name, &[a, b]) if name == atom!("#=") => (a, Relation::Equal, b),
            View::Compound(name, &[a, b]) if name == atom!("#<") => (a, Relation::Less, b),
            View::Compound(name, &[a, b]) if name == atom!("#>") => (b, Relation::Less, a),
            View::Compound(name, &[a]) if name == atom!("diff_integer") => (a, Relation::Equal, a),
            View::Var(_) => return Err(Fault::Instantiation.into()),
            _ => return Err(wrong_shape(heap, goal)),
        };
        Ok(Constraint { difference: Difference::read(machine, left, right, goal)?, relation })
    }

    /// Adds it to the store, and says whether that is still satisfiable.
    pub(super) fn post(&self, heap: &mut Heap) -> Result<bool> {
        let Some(limit) = self.limit() else { return Ok(false) };
        for &variable in &self.difference.cancelled {
            Point::declare(heap, variable)?;
        }
        let Difference { plus, minus, .. } = self.difference;
        if self.relation == Relation::Equal {
            for (variable, other, shift) in [(plus, minus, limit.clone()), (minus, plus, -&limit)] {
                if let Some(variable) = variable
                    && Member::of(heap, variable)?.is_none()
                {
                    let point = declare(heap, other)?.shifted(&shift);
                    return Ok(closure::define(heap, variable, &point));
                }
            }
        }
        let (left, right) = (declare(heap, plus)?, declare(heap, minus)?.shifted(&limit));
        match self.relation {
            Relation::Equal => closure::equate(heap, &left, &right),
            Relation::AtMost | Relation::Less => closure::order(heap, &left, &right),
        }
    }

    /// Whether every solution of the store satisfies it.
    pub(super) fn is_entailed(&self, heap: &Heap) -> Result<bool> {
        let (Some(limit), Some((plus, minus))) = (self.limit(), known_points(heap, &self.difference)?) else {
            return Ok(false);
        };
        let is_reached = || minus.distance(heap, &plus) <= Bound::Finite(-&limit);
        Ok((self.relation != Relation::Equal || is_reached()) && plus.distance(heap, &minus) <= Bound::Finite(limit))
    }

    /// The integer that `plus - minus` must equal, or must not pass. An equation may have none.
    fn limit(&self) -> Option<Integer> {
        let Difference { scale, constant, .. } = &self.difference;
        let scaled = if self.relation == Relation::Less { -&(constant + &Integer::ONE) } else { -constant };
        let limit = scaled.div_floor(scale);
        (self.relation != Relation::Equal || &limit * scale == scaled).then_some(limit)
    }
}

/// The greatest value that the store allows a difference, if there is one.
pub(super) fn supremum(heap: &Heap, difference: &Difference) -> Result<Option<Integer>> {
    let distance = known_points(heap, difference)?.map_or(Bound::Infinite, |(plus, minus)| plus.distance(heap, &minus));
    Ok(distance.finite().map(|distance| &(distance * &difference.scale) + &difference.constant))
}

fn declare(heap: &mut Heap, variable: Option<Cell>) -> Result<Point> {
    variable.map_or(Ok(Point::ZERO), |variable| Point::declare(heap, variable))
}

/// The two ends of a difference, unless one of its variables is not even known to be an integer.
fn known_points(heap: &Heap, difference: &Difference) -> Result<Option<(Point, Point)>> {
    for &variable in &difference.cancelled {
        if Member::of(heap, variable)?.is_none() {
            return Ok(None);
        }
    }
    let known = |variable: Option<Cell>| match variable {
        Some(variable) => Member::of(heap, variable).map(|member| member.map(|member| Point::of(heap, member))),
        None => Ok(Some(Point::ZERO)),
    };
    Ok(known(difference.plus)?.zip(known(difference.minus)?))
}
