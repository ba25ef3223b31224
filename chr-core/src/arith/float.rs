//! Floats: conversion from exact numbers, and the errors that stand in for infinity and NaN.

use num_traits::ToPrimitive;

use super::{undefined, zero_divisor};
use crate::error::{Fault, Result};
use crate::term::Number;

/// The float nearest to `x`, which may be an infinity.
#[inline]
pub(super) fn nearest(x: &Number) -> f64 {
    match x {
        Number::Int(value) => *value as f64,
        Number::Big(value) => value.to_f64().unwrap_or(f64::NAN),
        Number::Ratio(value) => value.to_f64().unwrap_or(f64::NAN),
        Number::Float(value) => *value,
    }
}

/// `x` as the operand of a float function. SWI-Prolog refuses infinities and NaN here too.
#[inline]
pub(super) fn convert(x: &Number) -> Result<f64> {
    finite(nearest(x))
}

/// `value` as the result of a float function.
#[inline]
pub(super) fn checked(value: f64) -> Result<Number> {
    finite(value).map(Number::Float)
}

#[inline]
fn finite(value: f64) -> Result<f64> {
    if value.is_finite() {
        Ok(value)
    } else if value.is_nan() {
        Err(undefined())
    } else {
        Err(Fault::Evaluation("float_overflow").into())
    }
}

#[inline]
pub(super) fn map(x: &Number, function: impl FnOnce(f64) -> f64) -> Result<Number> {
    checked(function(convert(x)?))
}

#[inline]
pub(super) fn combine(x: &Number, y: &Number, function: impl FnOnce(f64, f64) -> f64) -> Result<Number> {
    checked(function(convert(x)?, convert(y)?))
}

/// `+`, `-` or `*`. These and division do take an infinite operand, and only their result is checked.
#[inline]
pub(super) fn operate(x: &Number, y: &Number, operator: impl FnOnce(f64, f64) -> f64) -> Result<Number> {
    checked(operator(promote(x)?, promote(y)?))
}

pub(super) fn divide(x: &Number, y: &Number) -> Result<Number> {
    let (x, y) = (promote(x)?, promote(y)?);
    if y == 0.0 && x != 0.0 && x.is_finite() { Err(zero_divisor()) } else { checked(x / y) }
}

#[inline]
fn promote(x: &Number) -> Result<f64> {
    if let Number::Float(value) = x { Ok(*value) } else { convert(x) }
}
