//! Numbers to and from text.

use std::fmt::Write;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, Zero};

use super::SyntaxErrorKind::{self, FloatOverflow, IllegalNumber};
use super::chars::is_layout;
use super::quoted::unescape;
use super::token::{Notation, notation_of};
use crate::term::Number;

/// The whole of `text` as a number with an optional sign, as `atom_number/2` reads it.
pub fn parse_number(text: &str) -> Option<Number> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let number = number_value(unsigned, notation_of(unsigned)?).ok()?;
    Some(if text.starts_with('-') { negated(number) } else { number })
}

/// The value of a number token.
pub(super) fn number_value(text: &str, notation: Notation) -> Result<Number, SyntaxErrorKind> {
    let number = match notation {
        Notation::Decimal => integer(text, 10),
        Notation::Prefixed(radix) => integer(&text["0x".len()..], radix.into()),
        Notation::Radix => text.split_once('\'').and_then(|(radix, digits)| integer(digits, radix.parse().ok()?)),
        Notation::Character => character(&text["0'".len()..]).map(|c| Number::Int(u32::from(c).into())),
        Notation::Rational => rational(text),
        Notation::Infinity => Some(Number::Float(f64::INFINITY)),
        Notation::NotANumber => Some(Number::Float(f64::NAN)),
        Notation::Float => match float(text) {
            Some(value) if value.is_infinite() => return Err(FloatOverflow),
            value => value.map(Number::Float),
        },
    };
    number.ok_or(IllegalNumber)
}

pub(super) fn negated(number: Number) -> Number {
    match number {
        Number::Int(value) => value.checked_neg().map_or_else(|| (-BigInt::from(value)).into(), Number::Int),
        Number::Big(value) => (-*value).into(),
        Number::Ratio(value) => (-*value).into(),
        Number::Float(value) => Number::Float(-value),
    }
}

fn integer(text: &str, radix: u32) -> Option<Number> {
    i64::from_str_radix(text, radix).ok().map(Number::Int).or_else(|| big_integer(text, radix).map(Number::from))
}

fn big_integer(text: &str, radix: u32) -> Option<BigInt> {
    let digits: Vec<u8> = text.bytes().filter(u8::is_ascii_alphanumeric).collect();
    by_halves(&digits, radix)
}

/// Converting digit by digit takes quadratic time; joining halves uses fast multiplication.
fn by_halves(digits: &[u8], radix: u32) -> Option<BigInt> {
    const SHORT: usize = 2000;
    if digits.len() <= SHORT {
        return BigInt::parse_bytes(digits, radix);
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    Some(by_halves(high, radix)? * Pow::pow(BigInt::from(radix), low.len()) + by_halves(low, radix)?)
}

fn float(text: &str) -> Option<f64> {
    text.parse().or_else(|_| text.replace(|c| c == '_' || is_layout(c), "").parse()).ok()
}

fn rational(text: &str) -> Option<Number> {
    let (numerator, denominator) = text.split_once('r')?;
    let denominator = big_integer(denominator, 10).filter(|value| !value.is_zero())?;
    Some(BigRational::new(big_integer(numerator, 10)?, denominator).into())
}

fn character(text: &str) -> Option<char> {
    match text.strip_prefix('\\') {
        Some(mut escape) => unescape(&mut escape).ok()?,
        None => text.chars().next(),
    }
}

/// Appends `number` in a form that reads back as the same number.
pub fn write_number(number: &Number, out: &mut String) {
    // Writing to a string cannot fail.
    let _ = match number {
        Number::Int(value) => write!(out, "{value}"),
        Number::Big(value) => write!(out, "{value}"),
        Number::Ratio(value) => write!(out, "{}r{}", value.numer(), value.denom()),
        Number::Float(value) => write_float(*value, out),
    };
}

/// The shortest digits that identify `value`, always with a fraction.
fn write_float(value: f64, out: &mut String) -> std::fmt::Result {
    if value.is_nan() {
        out.write_str("1.5NaN")
    } else if value.is_infinite() {
        out.write_str(if value < 0.0 { "-1.0Inf" } else { "1.0Inf" })
    } else if value == 0.0 || (1e-4..1e15).contains(&value.abs()) {
        write!(out, "{value}{}", if value.fract() == 0.0 { ".0" } else { "" })
    } else {
        let scientific = format!("{value:e}");
        let (mantissa, exponent) = scientific.split_once('e').ok_or(std::fmt::Error)?;
        let fraction = if mantissa.contains('.') { "" } else { ".0" };
        let sign = if exponent.starts_with('-') { "" } else { "+" };
        write!(out, "{mantissa}{fraction}e{sign}{exponent}")
    }
}
