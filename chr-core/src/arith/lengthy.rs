//! Products and powers of millions of digits, in pieces, with a look at the deadline before each.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Pow};

use crate::deadline::Deadline;
use crate::error::Result;

/// A product of two numbers of this size takes some hundredths of a second.
const PIECE_BITS: u64 = 1 << 20;

#[inline]
pub(super) fn product(x: BigInt, y: BigInt, deadline: &Deadline) -> Result<BigInt> {
    if is_short(x.bits(), y.bits()) || deadline.time.is_none() {
        return Ok(x * y);
    }
    Ok(BigInt::from_biguint(x.sign() * y.sign(), karatsuba(x.magnitude(), y.magnitude(), deadline)?))
}

pub(super) fn power(base: BigInt, times: u64, deadline: &Deadline) -> Result<BigInt> {
    if times < 2 || base.bits().saturating_mul(times) <= PIECE_BITS || base.magnitude().is_one() {
        return Ok(base.pow(times));
    }
    let root = power(base.clone(), times / 2, deadline)?;
    let square = product(root.clone(), root, deadline)?;
    if times.is_multiple_of(2) { Ok(square) } else { product(square, base, deadline) }
}

fn is_short(x_bits: u64, y_bits: u64) -> bool {
    x_bits.saturating_mul(y_bits) <= PIECE_BITS * PIECE_BITS
}

/// A little slower than the library's method, so it is only for a run with a time limit.
fn karatsuba(x: &BigUint, y: &BigUint, deadline: &Deadline) -> Result<BigUint> {
    if is_short(x.bits(), y.bits()) {
        return deadline.check().map(|()| x * y);
    }
    let half = x.bits().max(y.bits()) / 2;
    let split = |number: &BigUint| (number >> half, number & ((BigUint::one() << half) - 1_u32));
    let ((x_high, x_low), (y_high, y_low)) = (split(x), split(y));
    let (high, low) = (karatsuba(&x_high, &y_high, deadline)?, karatsuba(&x_low, &y_low, deadline)?);
    let middle = karatsuba(&(x_high + x_low), &(y_high + y_low), deadline)? - &high - &low;
    Ok((((high << half) + middle) << half) + low)
}
