//! Powers, which stay exact whenever they can.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, ToPrimitive};

use super::{Arithmetic, float, lengthy, operand, undefined, zero_divisor};
use crate::error::Result;
use crate::term::{Heap, Number};

impl Arithmetic {
    pub(super) fn power(&self, heap: &mut Heap, base: Number, exponent: Number) -> Result<Number> {
        use Number::{Big, Float, Int, Ratio};
        match (&base, &exponent) {
            // SWI-Prolog answers these with an integer, whatever the type of the other operand.
            (Int(1), _) | (_, Int(0) | Float(0.0)) => Ok(Int(1)),
            (Int(0) | Float(0.0), _) if is_negative(&exponent) => Err(zero_divisor()),
            (_, Float(exponent)) if exponent.is_nan() => Err(undefined()),
            (Int(0), _) => Ok(Int(0)),
            (_, Ratio(exponent)) => self.fractional_power(base, exponent),
            (Float(_), _) | (_, Float(_)) => float::combine(&base, &exponent, f64::powf),
            (Int(2.. | ..=-2) | Big(_), _) if is_negative(&exponent) && !self.prefer_rationals => {
                float::combine(&base, &exponent, f64::powf)
            }
            _ => self.exact_power(operand::rational(heap, base)?, &operand::integer(heap, exponent)?),
        }
    }

    /// `base` must not be zero.
    fn exact_power(&self, base: BigRational, exponent: &BigInt) -> Result<Number> {
        if base.abs().is_one() {
            return Ok(if exponent.is_even() { Number::Int(1) } else { base.into() });
        }
        let times = exponent.magnitude().to_u64().unwrap_or(u64::MAX);
        self.ensure_bits(((log2(base.numer()) + log2(base.denom())) * times as f64) as u64)?;
        let (numerator, denominator) = if exponent.is_negative() { base.recip() } else { base }.into_raw();
        Ok(BigRational::new_raw(self.natural_power(numerator, times)?, self.natural_power(denominator, times)?).into())
    }

    /// Factors of two are shifted in rather than multiplied.
    fn natural_power(&self, base: BigInt, times: u64) -> Result<BigInt> {
        let twos = base.trailing_zeros().unwrap_or_default();
        Ok(lengthy::power(base >> twos, times, &self.deadline)? << twos.saturating_mul(times))
    }

    fn fractional_power(&self, base: Number, exponent: &BigRational) -> Result<Number> {
        let negative = is_negative(&base);
        if negative && exponent.denom().is_even() {
            return Err(undefined());
        }
        if let Some(root) = exact_root(&base, exponent.denom()) {
            return self.exact_power(root, exponent.numer());
        }
        let sign = if negative && exponent.numer().is_odd() { -1.0 } else { 1.0 };
        float::combine(&base, &exponent.clone().into(), |base, exponent| sign * base.abs().powf(exponent))
    }
}

/// `powm/3`.
pub(super) fn modular(heap: &mut Heap, base: Number, exponent: Number, modulus: Number) -> Result<Number> {
    let base = operand::natural(heap, base)?;
    Ok(base.modpow(&operand::natural(heap, exponent)?, &operand::positive(heap, modulus)?).into())
}

/// The root of an exact number, if it is a fraction. An even root needs a positive `x`.
fn exact_root(x: &Number, degree: &BigInt) -> Option<BigRational> {
    if let Number::Float(_) = x {
        return None;
    }
    let root = |value: BigInt| {
        if value.magnitude().is_one() {
            return Some(value);
        }
        let degree = degree.to_u32()?;
        Some(value.nth_root(degree)).filter(|root| Pow::pow(root, degree) == value)
    };
    let (numerator, denominator) = x.to_ratio()?.into_raw();
    Some(BigRational::new_raw(root(numerator)?, root(denominator)?))
}

/// Near enough to estimate the size of a power.
fn log2(x: &BigInt) -> f64 {
    x.magnitude().to_u64().map_or(x.bits() as f64, |word| (word as f64).log2())
}

fn is_negative(x: &Number) -> bool {
    match x {
        Number::Int(value) => *value < 0,
        Number::Big(value) => value.is_negative(),
        Number::Ratio(value) => value.is_negative(),
        Number::Float(value) => *value < 0.0,
    }
}
