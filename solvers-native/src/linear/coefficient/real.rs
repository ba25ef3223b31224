//! Floats, compared with a tolerance.
//!
//! Pivots multiply rounding errors, which would soon pass the tolerance. So the solver computes with pairs of floats,
//! which have twice the digits, and rounds to one float only to give a value.

use std::cmp::Ordering;

use chr_core::atom;
use chr_core::error::Result;
use chr_core::term::{Atom, Cell, Heap, Number};
use num_traits::ToPrimitive;
use twofloat::TwoFloat;

use super::{Coefficient, Image};

/// The [`tolerance`] of `library(clpr)`, unless another is set.
pub const DEFAULT_TOLERANCE: f64 = 1e-10;
/// Coefficients cancel if they leave no more than this part of themselves.
const CANCELLATION: f64 = 1e-10;
/// A sum that is no more than this part of its operands is taken for rounding error, and is zero.
const ROUNDING: f64 = 1e-14;

thread_local! {
    /// Comparisons are made far from any machine, so an engine sets this on its thread whenever it starts to run.
    static TOLERANCE: std::cell::Cell<f64> = const { std::cell::Cell::new(DEFAULT_TOLERANCE) };
}

/// How close two values must be to count as equal.
#[inline]
pub fn tolerance() -> f64 {
    TOLERANCE.get()
}

/// Sets the [`tolerance`] for the machines of this thread.
pub fn set_tolerance(tolerance: f64) {
    TOLERANCE.set(tolerance);
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Real(TwoFloat);

impl Real {
    const fn new(value: f64) -> Real {
        Real(TwoFloat::from_f64(value))
    }

    /// Adding zero turns `-0.0`, which would not unify with `0.0`, into that.
    #[inline]
    pub(in crate::linear) fn rounded(self) -> f64 {
        self.0.hi() + 0.0
    }

    /// The integer that it equals within the tolerance. A negative number has no other powers.
    fn as_integer(self) -> Option<f64> {
        let nearest = self.rounded().round();
        self.compare(&Real::new(nearest)).is_eq().then_some(nearest)
    }

    #[inline]
    fn sum(self, other: Real, noise: f64) -> Real {
        let sum = Real(self.0 + other.0);
        let is_noise = sum.rounded().abs() < noise * self.rounded().abs();
        if is_noise && !(self.is_exact_integer() && other.is_exact_integer()) { Real::ZERO } else { sum }
    }

    /// Whether it is whole, and small enough that floats have its neighbours too.
    #[inline]
    fn is_exact_integer(self) -> bool {
        let value = self.rounded();
        self.0.lo() == 0.0 && value.abs() <= Heap::MAX_WHOLE_REAL as f64 && value == value as i64 as f64
    }
}

impl Coefficient for Real {
    const ZERO: Self = Real::new(0.0);
    const ONE: Self = Real::new(1.0);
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
        value.is_finite().then_some(Real::new(value))
    }

    #[inline]
    fn from_literal(heap: &Heap, term: Cell) -> Option<Self> {
        Self::from_value(heap, term)
    }

    #[inline]
    fn to_term(&self, heap: &mut Heap) -> Cell {
        if heap.tolerance().is_some() { heap.real(self.rounded()) } else { heap.float(self.rounded()) }
    }

    #[inline]
    fn store(&self, heap: &mut Heap) -> Cell {
        if self.0.lo() == 0.0 {
            return self.to_term(heap);
        }
        let parts = [heap.float(self.rounded()), heap.float(self.0.lo())];
        heap.compound(Atom::INTERNAL, &parts)
    }

    #[inline]
    fn load(heap: &Heap, stored: Cell) -> Self {
        let float = |cell| heap.as_real(cell).unwrap_or_default();
        if stored.is_compound() {
            Real(TwoFloat::new_add(float(heap.arg(stored, 0)), float(heap.arg(stored, 1))))
        } else {
            Real::new(float(stored))
        }
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        self.sum(*other, ROUNDING)
    }

    #[inline]
    fn merged(&self, other: &Self) -> Self {
        self.sum(*other, CANCELLATION)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Real(self.0 * other.0)
    }

    #[inline]
    fn over(&self, other: &Self) -> Self {
        // Long division, since the crate's quotient of two pairs has only the digits of one float.
        let first = self.0 / other.0.hi();
        Real(if other.0.lo() == 0.0 { first } else { first + (self.0 - first * other.0) / other.0.hi() })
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
        self.rounded().total_cmp(&other.rounded())
    }

    #[inline]
    fn compare(&self, other: &Self) -> Ordering {
        if self.minus(other).rounded().abs() <= tolerance() { Ordering::Equal } else { self.order(other) }
    }

    fn residue(&self, other: &Self) -> Option<Self> {
        self.compare(other).is_eq().then(|| Real(self.0 - other.0))
    }

    #[inline]
    fn is_finite(&self) -> bool {
        self.rounded().is_finite()
    }

    fn power(&self, exponent: &Self, _: &Heap) -> Result<Image<Self>> {
        let (base, exponent) =
            (self.rounded(), exponent.as_integer().filter(|_| self.sign().is_le()).unwrap_or(exponent.rounded()));
        let power = base.powf(exponent);
        let is_undefined = power.is_nan() || (base == 0.0 && exponent < 0.0);
        Ok(if is_undefined { Image::Undefined } else { Image::Value(Real::new(power)) })
    }

    fn logarithm(&self, base: &Self, _: &Heap) -> Result<Image<Self>> {
        Ok(Image::Value(Real::new(self.rounded().log2() / base.rounded().log2())))
    }

    fn is_even(&self) -> Option<bool> {
        self.as_integer().map(|integer| integer % 2.0 == 0.0)
    }

    fn approximate(&self, function: impl FnOnce(f64) -> f64) -> Option<Self> {
        Some(Real::new(function(self.rounded())))
    }
}
