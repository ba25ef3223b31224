//! Functions on machine words. `None` leaves the case to the general code: an overflow, an error, or another type.

use num_integer::Integer;

use super::{Binary, Unary};

#[inline(always)]
pub(super) fn unary(op: Unary, x: i64) -> Option<i64> {
    match op {
        Unary::Negate => x.checked_neg(),
        Unary::Abs => x.checked_abs(),
        Unary::Sign => Some(x.signum()),
        Unary::Complement => Some(!x),
        Unary::Msb => x.checked_ilog2().map(i64::from),
        Unary::Lsb => (x > 0).then(|| x.trailing_zeros().into()),
        Unary::Popcount => (x >= 0).then(|| x.count_ones().into()),
        _ => None,
    }
}

#[inline(always)]
pub(super) fn binary(op: Binary, x: i64, y: i64) -> Option<i64> {
    match op {
        Binary::Add => x.checked_add(y),
        Binary::Subtract => x.checked_sub(y),
        Binary::Multiply => x.checked_mul(y),
        Binary::IntDivide => x.checked_div(y),
        Binary::Rem => x.checked_rem(y),
        Binary::FloorDivide => x.checked_rem(y).map(|rest| x / y - i64::from(opposes(rest, y))),
        Binary::Mod => x.checked_rem(y).map(|rest| if opposes(rest, y) { rest + y } else { rest }),
        Binary::Min => Some(x.min(y)),
        Binary::Max => Some(x.max(y)),
        Binary::Power => x.checked_pow(y.try_into().ok()?),
        Binary::Gcd => x.unsigned_abs().gcd(&y.unsigned_abs()).try_into().ok(),
        Binary::And => Some(x & y),
        Binary::Or => Some(x | y),
        Binary::Xor => Some(x ^ y),
        Binary::ShiftLeft => x.checked_shl(y.try_into().ok()?).filter(|shifted| shifted >> y == x),
        Binary::ShiftRight => (y >= 0).then(|| x >> y.min(63)),
        Binary::GetBit => (x >= 0 && y >= 0).then(|| x >> y.min(63) & 1),
        _ => None,
    }
}

/// Whether a remainder's sign is against the divisor's, so that truncating and flooring disagree.
#[inline(always)]
fn opposes(remainder: i64, divisor: i64) -> bool {
    remainder != 0 && (remainder < 0) != (divisor < 0)
}
