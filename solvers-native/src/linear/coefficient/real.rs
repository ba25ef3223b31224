//! Floats, compared with a tolerance.

use std::cmp::Ordering;

use chr_core::atom;
use chr_core::error::Result;
use chr_core::term::{Atom, Cell, Heap, Number};
use num_traits::ToPrimitive;

use super::{Coefficient, Image};

/// Values this close are equal. Coefficients cancel if they leave no more than this part of themselves.
const TOLERANCE: f64 = 1e-10;
/// A sum that is no more than this part of its operands is taken for rounding error, and is zero.
const ROUNDING: f64 = 1e-14;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Real(f64);

impl Real {
    fn sum(self, other: Real, noise: f64) -> Real {
        let sum = self.0 + other.0;
        Real(if sum.abs() < noise * self.0.abs() { 0.0 } else { sum })
    }
}

impl Coefficient for Real {
    const ZERO: Self = Real(0.0);
    const ONE: Self = Real(1.0);
    const VALUE_TYPE: &str = "real";
    const EXPRESSION_TYPE: &str = "clpr_expression";
    const CONSTRAINT_TYPE: &str = "clpr_constraint";
    const IS_APPROXIMATE: bool = true;

    #[inline]
    fn module() -> Atom {
        atom!("clpr")
    }

    fn rival() -> Atom {
        atom!("clpq")
    }

    #[inline]
    fn from_value(heap: &Heap, term: Cell) -> Option<Self> {
        let value = match heap.as_number(term)? {
            Number::Int(value) => value as f64,
            Number::Float(value) => value,
            Number::Big(value) => value.to_f64()?,
            Number::Ratio(value) => value.to_f64()?,
        };
        value.is_finite().then_some(Real(value))
    }

    #[inline]
    fn from_literal(heap: &Heap, term: Cell) -> Option<Self> {
        Self::from_value(heap, term)
    }

    /// Adding zero turns `-0.0`, which would not unify with `0.0`, into that.
    #[inline]
    fn to_term(&self, heap: &mut Heap) -> Cell {
        heap.float(self.0 + 0.0)
    }

    #[inline]
    fn store(&self, heap: &mut Heap) -> Cell {
        self.to_term(heap)
    }

    #[inline]
    fn load(heap: &Heap, stored: Cell) -> Self {
        Real(heap.as_float(stored).unwrap_or_default())
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        self.sum(*other, ROUNDING)
    }

    #[inline]
    fn merged(&self, other: &Self) -> Self {
        self.sum(*other, TOLERANCE)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Real(self.0 * other.0)
    }

    #[inline]
    fn over(&self, other: &Self) -> Self {
        Real(self.0 / other.0)
    }

    #[inline]
    fn negated(&self) -> Self {
        Real(-self.0)
    }

    #[inline]
    fn sign(&self) -> Ordering {
        self.order(&Real::ZERO)
    }

    #[inline]
    fn order(&self, other: &Self) -> Ordering {
        (self.0 + 0.0).total_cmp(&(other.0 + 0.0))
    }

    #[inline]
    fn compare(&self, other: &Self) -> Ordering {
        if self.minus(other).0.abs() <= TOLERANCE { Ordering::Equal } else { self.order(other) }
    }

    #[inline]
    fn is_finite(&self) -> bool {
        self.0.is_finite()
    }

    fn power(&self, exponent: &Self, _: &Heap) -> Result<Image<Self>> {
        let power = self.0.powf(exponent.0);
        let is_undefined = power.is_nan() || (self.0 == 0.0 && exponent.0 < 0.0);
        Ok(if is_undefined { Image::Undefined } else { Image::Value(Real(power)) })
    }

    fn logarithm(&self, base: &Self, _: &Heap) -> Result<Image<Self>> {
        Ok(Image::Value(Real(self.0.log2() / base.0.log2())))
    }

    fn is_even(&self) -> Option<bool> {
        (self.0.fract() == 0.0).then_some(self.0 % 2.0 == 0.0)
    }

    fn approximate(&self, function: impl FnOnce(f64) -> f64) -> Option<Self> {
        Some(Real(function(self.0)))
    }
}
