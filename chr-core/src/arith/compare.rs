//! Arithmetic comparison.

use std::cmp::Ordering;

use super::float;
use crate::term::Number;

/// Compares as `<` and `=:=` do. `None` if either number is NaN.
///
/// An exact number that meets a float is first rounded to one, so `2**70 + 1 =:= 2.0**70`.
/// [`Number::compare`] is the exact comparison.
#[inline]
pub fn compare(x: &Number, y: &Number) -> Option<Ordering> {
    match (x, y) {
        (Number::Int(x), Number::Int(y)) => Some(x.cmp(y)),
        (Number::Float(x), Number::Float(y)) => x.partial_cmp(y),
        (exact, Number::Float(y)) => compare_mixed(exact, *y),
        (Number::Float(x), exact) => compare_mixed(exact, *x).map(Ordering::reverse),
        _ => x.compare(y),
    }
}

fn compare_mixed(exact: &Number, float: f64) -> Option<Ordering> {
    // However large, an exact number falls short of infinity.
    if float.is_infinite() { 0.0.partial_cmp(&float) } else { float::nearest(exact).partial_cmp(&float) }
}

/// Whichever number lies further to `side`. NaN always loses.
pub(super) fn extreme(side: Ordering, x: Number, y: Number) -> Number {
    let is_negative_zero = |x: &Number| matches!(x, Number::Float(x) if *x == 0.0 && x.is_sign_negative());
    let is_float = |x: &Number| matches!(x, Number::Float(_));
    let keep_x = match compare(&x, &y).map(|order| order.then(is_negative_zero(&y).cmp(&is_negative_zero(&x)))) {
        None => matches!(y, Number::Float(y) if y.is_nan()),
        Some(Ordering::Equal) => is_float(&x),
        Some(order) => order == side,
    };
    if keep_x { x } else { y }
}
