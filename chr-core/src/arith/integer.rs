//! Functions on integers of any size.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Arithmetic, lengthy};
use crate::error::Result;

impl Arithmetic {
    pub(super) fn product(&self, x: BigInt, y: BigInt) -> Result<BigInt> {
        self.ensure_bits(x.bits() + y.bits())?;
        lengthy::product(x, y, &self.deadline)
    }

    pub(super) fn lcm(&self, x: BigInt, y: BigInt) -> Result<BigInt> {
        if x.is_zero() { Ok(x) } else { self.product(x.abs() / gcd(&x, &y), y.abs()) }
    }

    /// Shifts to the left, or to the right if `places` is negative.
    pub(super) fn shift(&self, x: BigInt, places: BigInt) -> Result<BigInt> {
        let distance = places.magnitude().to_u64().unwrap_or(u64::MAX);
        if places.is_negative() || x.is_zero() {
            let distance = distance.min(x.bits());
            return Ok(x >> distance);
        }
        self.ensure_bits(x.bits().saturating_add(distance))?;
        Ok(x << distance)
    }
}

/// The greatest common divisor, by Lehmer's method: the library's own works through its operands a bit at a time.
pub fn gcd(x: &BigInt, y: &BigInt) -> BigInt {
    let (mut large, mut small) = if x.magnitude() < y.magnitude() { (y.abs(), x.abs()) } else { (x.abs(), y.abs()) };
    loop {
        match small.to_u64() {
            Some(0) => return large,
            Some(word) => return word.gcd(&(large % word).to_u64().unwrap_or_default()).into(),
            None => {}
        }
        (large, small) = match leading_steps(&large, &small) {
            Some([(a, b), (c, d)]) => (&large * a + &small * b, large * c + small * d),
            None => {
                let remainder = large % &small;
                (small, remainder)
            }
        };
    }
}

/// The matrix for as many of Euclid's steps as the leading bits decide, if they decide any (Knuth, 4.5.2 L).
fn leading_steps(large: &BigInt, small: &BigInt) -> Option<[(i64, i64); 2]> {
    /// Leaves room in a word for the sums below.
    const LEADING_BITS: u64 = 61;
    let dropped = large.bits() - LEADING_BITS;
    let (mut x, mut y) = ((large >> dropped).to_i64()?, (small >> dropped).to_i64()?);
    let (mut a, mut b, mut c, mut d) = (1, 0, 0, 1);
    while y + c != 0 && y + d != 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then_some([(a, b), (c, d)])
}
