//! Directed rounding, for `roundtoward/2`.
//!
//! Rust cannot change the processor's rounding mode, so a result is rounded to nearest and then corrected: by
//! comparison with the exact result where there is one, and otherwise by a step in the direction asked for.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::Pow;

use super::{Binary, Constant, Unary, float};
use crate::error::{Fault, Result};
use crate::term::{Cell, Heap, Number};

/// Which way an inexact float goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rounding {
    Nearest,
    Up,
    Down,
    TowardZero,
}

impl Rounding {
    pub(super) fn from_term(heap: &Heap, term: Cell) -> Result<Rounding> {
        match heap.expect_atom(term)?.name() {
            "to_nearest" => Ok(Rounding::Nearest),
            "to_positive" => Ok(Rounding::Up),
            "to_negative" => Ok(Rounding::Down),
            "to_zero" => Ok(Rounding::TowardZero),
            _ => Err(Fault::Domain("round", term).into()),
        }
    }

    /// Corrects the value of `constant`.
    pub(super) fn constant(self, constant: Constant, value: Number) -> Result<Number> {
        match (constant, &value) {
            // Both lie just above their nearest floats.
            (Constant::Pi | Constant::E, &Number::Float(nearest)) => self.correct(nearest, Some(Ordering::Greater)),
            _ => Ok(value),
        }
    }

    /// Corrects the value of `op(x)`.
    pub(super) fn unary(self, op: Unary, x: &Number, value: Number) -> Result<Number> {
        use Unary::*;
        let Number::Float(nearest) = value else { return Ok(value) };
        let side = match op {
            Plus | Eval | Negate | Abs | Sign | IntegerPart | FractionalPart | Round | Truncate | Floor | Ceiling => {
                return Ok(value);
            }
            Float => x.compare(&value),
            Sqrt => value.to_ratio().and_then(|root| x.compare(&root.pow(2_u32).into())),
            _ => None,
        };
        self.correct(nearest, side)
    }

    /// Corrects the value of `op(x, y)`.
    pub(super) fn binary(self, op: Binary, x: &Number, y: &Number, value: Number) -> Result<Number> {
        let (&Number::Float(nearest), Some(x), Some(y)) = (&value, x.to_ratio(), y.to_ratio()) else {
            return Ok(value);
        };
        let exact = match op {
            Binary::Min | Binary::Max | Binary::CopySign | Binary::NextToward => return Ok(value),
            Binary::Add => x + y,
            Binary::Subtract => x - y,
            Binary::Multiply => x * y,
            Binary::Divide => x / y,
            _ => return self.correct(nearest, None),
        };
        self.round(exact, value)
    }

    /// Starts afresh from `exact`, because `value` was computed from operands that were themselves rounded.
    fn round(self, exact: BigRational, value: Number) -> Result<Number> {
        let exact = Number::from(exact);
        if exact.compare(&value) == Some(Ordering::Equal) {
            return Ok(value);
        }
        let nearest = float::nearest(&exact);
        self.correct(nearest, exact.compare(&Number::Float(nearest)))
    }

    /// `side` is how the exact result compares with `nearest`, if that is known.
    fn correct(self, nearest: f64, side: Option<Ordering>) -> Result<Number> {
        let direction = match self {
            Rounding::Up => Ordering::Greater,
            Rounding::Down => Ordering::Less,
            Rounding::TowardZero if nearest < 0.0 => Ordering::Greater,
            Rounding::TowardZero if nearest > 0.0 => Ordering::Less,
            Rounding::TowardZero | Rounding::Nearest => Ordering::Equal,
        };
        float::checked(match direction {
            _ if side.is_some_and(|side| side != direction) => nearest,
            Ordering::Greater => nearest.next_up(),
            Ordering::Less => nearest.next_down(),
            Ordering::Equal => nearest,
        })
    }
}
