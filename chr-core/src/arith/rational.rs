//! Fractions. Sums and products cancel before they multiply, which keeps each gcd small (Knuth, 4.5.1).

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::integer::gcd;
use super::{Arithmetic, Binary, undefined, zero_divisor};
use crate::error::{Fault, Result};
use crate::term::Number;

impl Arithmetic {
    pub(super) fn rational_sum(&self, x: BigRational, y: BigRational) -> Result<Number> {
        let ((a, b), (c, d)) = (x.into_raw(), y.into_raw());
        let shared = gcd(&b, &d);
        let b = b / &shared;
        let numerator = self.product(a, &d / &shared)? + self.product(c, b.clone())?;
        let common = gcd(&numerator, &shared);
        Ok(BigRational::new_raw(numerator / &common, self.product(b, d / common)?).into())
    }

    pub(super) fn rational_product(&self, x: BigRational, y: BigRational) -> Result<Number> {
        let ((a, b), (c, d)) = (x.into_raw(), y.into_raw());
        let (ad, cb) = (gcd(&a, &d), gcd(&c, &b));
        Ok(BigRational::new_raw(self.product(a / &ad, c / &cb)?, self.product(b / cb, d / ad)?).into())
    }

    pub(super) fn rational_quotient(&self, x: BigRational, y: BigRational) -> Result<Number> {
        if y.is_zero() { Err(zero_divisor()) } else { self.rational_product(x, y.recip()) }
    }
}

/// `+`, `-`, `*` or `rdiv` in machine arithmetic, if every numerator and denominator is a word.
pub(super) fn small(op: Binary, x: &Number, y: &Number) -> Option<Number> {
    let ((a, b), (c, d)) = (small_parts(x)?, small_parts(y)?);
    let (numerator, denominator) = match op {
        Binary::Add => (a * d + c * b, b * d),
        Binary::Subtract => (a * d - c * b, b * d),
        Binary::Multiply => (a * c, b * d),
        Binary::RationalDivide if c != 0 => (a * d * c.signum(), b * c.abs()),
        _ => return None,
    };
    let common = if denominator == 1 { 1 } else { numerator.gcd(&denominator) };
    Some(BigRational::new_raw((numerator / common).into(), (denominator / common).into()).into())
}

/// A numerator and denominator that are words, widened so that their cross products add without overflow.
fn small_parts(x: &Number) -> Option<(i128, i128)> {
    match x {
        Number::Int(value) => Some(((*value).into(), 1)),
        Number::Ratio(value) => Some((value.numer().to_i64()?.into(), value.denom().to_i64()?.into())),
        _ => None,
    }
}

/// The exact value of a float.
pub(super) fn exact(x: f64) -> Result<BigRational> {
    BigRational::from_float(x)
        .ok_or_else(|| if x.is_nan() { undefined() } else { Fault::Evaluation("rational_overflow").into() })
}

/// The first convergent of the continued fraction of `x` that rounds to `x`.
pub fn rationalize(x: f64) -> Result<BigRational> {
    let (mut dividend, mut divisor) = exact(x)?.into_raw();
    let mut older = (BigInt::zero(), BigInt::one());
    let mut newer = (BigInt::one(), BigInt::zero());
    loop {
        let (term, remainder) = dividend.div_mod_floor(&divisor);
        let convergent = BigRational::new_raw(&term * &newer.0 + older.0, term * &newer.1 + older.1);
        if remainder.is_zero() || convergent.to_f64() == Some(x) {
            return Ok(convergent);
        }
        (older, newer) = (newer, convergent.into_raw());
        (dividend, divisor) = (divisor, remainder);
    }
}
