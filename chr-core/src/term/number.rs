//! Numbers off the heap, as arithmetic and the reader handle them.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

/// A number in its smallest representation: the `From` conversions keep it so.
#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    /// An integer that fits in a machine word.
    Int(i64),
    /// Any other integer.
    Big(Box<BigInt>),
    /// A fraction in lowest terms whose denominator is above 1.
    Ratio(Box<BigRational>),
    /// A double.
    Float(f64),
}

impl From<BigInt> for Number {
    fn from(value: BigInt) -> Number {
        value.to_i64().map_or_else(|| Number::Big(Box::new(value)), Number::Int)
    }
}

impl From<BigRational> for Number {
    fn from(value: BigRational) -> Number {
        if value.is_integer() { value.into_raw().0.into() } else { Number::Ratio(Box::new(value)) }
    }
}

impl Number {
    /// The exact value, which infinities and NaN do not have.
    pub fn to_ratio(&self) -> Option<BigRational> {
        match self {
            Number::Int(value) => Some(BigInt::from(*value).into()),
            Number::Big(value) => Some((**value).clone().into()),
            Number::Ratio(value) => Some((**value).clone()),
            Number::Float(value) => BigRational::from_float(*value),
        }
    }

    /// The nearest float, which is infinite for a number beyond their range.
    pub fn to_nearest_float(&self) -> f64 {
        match self {
            Number::Int(value) => *value as f64,
            Number::Big(value) => value.to_f64().unwrap_or(f64::NAN),
            Number::Ratio(value) => value.to_f64().unwrap_or(f64::NAN),
            Number::Float(value) => *value,
        }
    }

    /// Compares by exact value, whatever the types. `None` if either is NaN.
    pub fn compare(&self, other: &Number) -> Option<Ordering> {
        const EXACT_IN_A_FLOAT: u64 = 1 << 53;
        match (self, other) {
            (Number::Int(a), Number::Int(b)) => Some(a.cmp(b)),
            (Number::Big(a), Number::Big(b)) => Some(a.cmp(b)),
            (Number::Float(a), Number::Float(b)) => a.partial_cmp(b),
            (Number::Float(a), Number::Int(b)) if b.unsigned_abs() <= EXACT_IN_A_FLOAT => a.partial_cmp(&(*b as f64)),
            (Number::Float(a), _) if !a.is_finite() => a.partial_cmp(&0.0),
            (Number::Int(_) | Number::Big(_) | Number::Ratio(_), Number::Float(_)) => {
                other.compare(self).map(Ordering::reverse)
            }
            _ => Some(self.to_ratio()?.cmp(&other.to_ratio()?)),
        }
    }
}
