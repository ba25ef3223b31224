//! The numeric directives.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, Signed};

/// No double has more decimals than this, and Rust's formatting refuses a precision far above it.
const MAX_DECIMALS: usize = 1100;

/// `value` with a point before its last `decimals` digits.
pub(super) fn with_point(value: &BigInt, decimals: usize) -> String {
    let mut digits = value.magnitude().to_string();
    if decimals > 0 {
        digits.insert_str(0, &"0".repeat((decimals + 1).saturating_sub(digits.len())));
        digits.insert(digits.len() - decimals, '.');
    }
    if value.is_negative() { format!("-{digits}") } else { digits }
}

/// Puts `separator` between each `size` digits of the whole part of `number`.
pub(super) fn grouped(number: &str, size: usize, separator: char) -> String {
    let (first, point) = (usize::from(number.starts_with('-')), number.find('.').unwrap_or(number.len()));
    let mut text = String::new();
    for (at, c) in number.char_indices() {
        if size > 0 && first < at && at < point && (point - at).is_multiple_of(size) {
            text.push(separator);
        }
        text.push(c);
    }
    text
}

/// `~Nf` of an integer or a fraction.
pub(super) fn exact_fixed(value: &BigRational, decimals: usize) -> String {
    with_point(&(value * Pow::pow(BigInt::from(10), decimals)).round().to_integer(), decimals)
}

/// C's `%.Nf`.
pub(super) fn fixed(value: f64, decimals: usize) -> String {
    let known = decimals.min(MAX_DECIMALS);
    not_finite(value).unwrap_or_else(|| format!("{value:.known$}{}", "0".repeat(decimals - known)))
}

/// C's `%.Ne`.
pub(super) fn scientific(value: f64, decimals: usize) -> String {
    not_finite(value).unwrap_or_else(|| {
        let (mantissa, exponent) = scientific_parts(value, decimals);
        format!("{mantissa}e{exponent:+03}")
    })
}

/// C's `%.Ng`.
pub(super) fn general(value: f64, digits: usize) -> String {
    let trimmed = |text: String| match text.contains('.') {
        true => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => text,
    };
    let decimals = digits.saturating_sub(1);
    not_finite(value).unwrap_or_else(|| match scientific_parts(value, decimals) {
        (_, exponent) if (-4..=decimals as i64).contains(&exponent) => {
            trimmed(fixed(value, (decimals as i64 - exponent) as usize))
        }
        (mantissa, exponent) => format!("{}e{exponent:+03}", trimmed(mantissa)),
    })
}

fn scientific_parts(value: f64, decimals: usize) -> (String, i64) {
    let known = decimals.min(MAX_DECIMALS);
    let text = format!("{value:.known$e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
    (format!("{mantissa}{}", "0".repeat(decimals - known)), exponent.parse().unwrap_or_default())
}

fn not_finite(value: f64) -> Option<String> {
    (!value.is_finite()).then(|| value.to_string().to_lowercase())
}
