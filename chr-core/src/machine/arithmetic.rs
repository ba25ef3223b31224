//! The arithmetic instructions: small integers inline, and all else through [`crate::arith`].

use std::cmp::Ordering;

use super::Machine;
use super::instruction::Reg;
use crate::arith::{self, Binary, Unary};
use crate::error::Result;
use crate::term::{Cell, Number};

impl Machine {
    /// The value of an arithmetic expression.
    pub fn number(&mut self, expression: Cell) -> Result<Number> {
        self.arithmetic.evaluate(&mut self.heap, expression)
    }

    #[inline(always)]
    pub(crate) fn evaluate(&mut self, expression: Cell) -> Result<Cell> {
        let expression = self.heap.deref(expression);
        if self.heap.is_number(expression) {
            return Ok(expression);
        }
        let value = self.number(expression)?;
        Ok(self.heap.number(&value))
    }

    #[inline(always)]
    pub(super) fn binary(&mut self, op: Binary, dst: Reg, a: Reg, b: Reg) -> Result<()> {
        self.regs[dst] = match self.small_pair(a, b).and_then(|(a, b)| small_binary(op, a, b)) {
            Some(scaled) => Cell::from_bits(scaled as u64),
            None => self.general_binary(op, self.regs[a], self.regs[b])?,
        };
        Ok(())
    }

    #[inline(always)]
    pub(super) fn unary(&mut self, op: Unary, a: Reg) -> Result<Cell> {
        let small = self.small_pair(a, a).and_then(|(a, _)| match op {
            Unary::Negate => a.checked_neg(),
            Unary::Abs => a.checked_abs(),
            _ => None,
        });
        small.map_or_else(|| self.general_unary(op, self.regs[a]), |scaled| Ok(Cell::from_bits(scaled as u64)))
    }

    /// How the values of two expressions compare. `None` if one is NaN.
    #[inline(always)]
    pub(super) fn order(&mut self, a: Reg, b: Reg) -> Result<Option<Ordering>> {
        match self.small_pair(a, b) {
            Some((a, b)) => Ok(Some(a.cmp(&b))),
            None => self.general_compare(self.regs[a], self.regs[b]),
        }
    }

    /// Two small integers as their cells hold them, which is scaled by eight.
    #[inline(always)]
    fn small_pair(&mut self, a: Reg, b: Reg) -> Option<(i64, i64)> {
        let scaled = |a: Cell, b: Cell| {
            Cell::from_bits(a.bits() | b.bits()).as_small().map(|_| (a.bits() as i64, b.bits() as i64))
        };
        scaled(self.regs[a], self.regs[b]).or_else(|| {
            std::hint::cold_path();
            scaled(self.deref_in_place(a), self.deref_in_place(b))
        })
    }

    #[inline(always)]
    fn float_pair(&self, a: Cell, b: Cell) -> Option<(f64, f64)> {
        self.heap.as_float(a).zip(self.heap.as_float(b))
    }

    #[inline(never)]
    fn general_binary(&mut self, op: Binary, a: Cell, b: Cell) -> Result<Cell> {
        if let Some(value) = self.float_pair(a, b).and_then(|(a, b)| float_binary(op, a, b)) {
            return Ok(self.heap.float(value));
        }
        let (a, b) = (self.number(a)?, self.number(b)?);
        let value = self.arithmetic.binary(&mut self.heap, op, a, b)?;
        Ok(self.heap.number(&value))
    }

    #[inline(never)]
    fn general_unary(&mut self, op: Unary, a: Cell) -> Result<Cell> {
        let a = self.number(a)?;
        let value = self.arithmetic.unary(&mut self.heap, op, a)?;
        Ok(self.heap.number(&value))
    }

    #[inline(never)]
    fn general_compare(&mut self, a: Cell, b: Cell) -> Result<Option<Ordering>> {
        if let Some((a, b)) = self.float_pair(a, b) {
            return Ok(a.partial_cmp(&b));
        }
        Ok(arith::compare(&self.number(a)?, &self.number(b)?))
    }
}

/// The operations that work on scaled integers. `None` leaves the case, overflow included, to the general code.
#[inline(always)]
pub(crate) fn small_binary(op: Binary, a: i64, b: i64) -> Option<i64> {
    const SCALE: i64 = Cell::small(1).bits() as i64;
    match op {
        Binary::Add => a.checked_add(b),
        Binary::Subtract => a.checked_sub(b),
        Binary::Multiply => a.checked_mul(b >> SCALE.trailing_zeros()),
        // A narrow division is several times quicker on many processors.
        Binary::Mod if b > 0 && (a | b) >> 32 == 0 => Some((a as u32 % b as u32).into()),
        Binary::Mod if b > 0 => Some(a.rem_euclid(b)),
        Binary::IntDivide if b > 0 => Some(a / b * SCALE),
        Binary::Min => Some(a.min(b)),
        Binary::Max => Some(a.max(b)),
        _ => None,
    }
}

/// The operations on two floats that cannot go wrong unless the result says so.
#[inline(always)]
fn float_binary(op: Binary, a: f64, b: f64) -> Option<f64> {
    let value = match op {
        Binary::Add => a + b,
        Binary::Subtract => a - b,
        Binary::Multiply => a * b,
        _ => return None,
    };
    value.is_finite().then_some(value)
}
