//! Integers of any size, and upper bounds made of them.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use chr_core::term::{Cell, Heap, Number};
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::ToPrimitive;

/// An exact integer, which allocates only if it does not fit in a word.
#[derive(Clone, PartialEq, Eq, Debug)]
pub(super) enum Integer {
    Word(i64),
    Big(Box<BigInt>),
}

impl From<Integer> for Number {
    fn from(integer: Integer) -> Number {
        match integer {
            Integer::Word(value) => Number::Int(value),
            Integer::Big(value) => Number::Big(value),
        }
    }
}

impl Integer {
    pub(super) const ZERO: Integer = Integer::Word(0);
    pub(super) const ONE: Integer = Integer::Word(1);

    pub(super) fn from_number(number: Number) -> Option<Integer> {
        match number {
            Number::Int(value) => Some(Integer::Word(value)),
            Number::Big(value) => Some(Integer::Big(value)),
            Number::Ratio(_) | Number::Float(_) => None,
        }
    }

    /// The value of a dereferenced integer.
    #[inline]
    pub(super) fn read(heap: &Heap, cell: Cell) -> Option<Integer> {
        match cell.as_small() {
            Some(value) => Some(Integer::Word(value)),
            None if cell.is_immediate() => None,
            None => Integer::from_number(heap.as_number(cell)?),
        }
    }

    #[inline]
    pub(super) fn write(&self, heap: &mut Heap) -> Cell {
        match self {
            Integer::Word(value) => heap.integer(*value),
            Integer::Big(value) => heap.number(&Number::Big(value.clone())),
        }
    }

    /// The quotient by a positive divisor, rounded down.
    pub(super) fn div_floor(&self, divisor: &Integer) -> Integer {
        self.combine(divisor, i64::checked_div_euclid, |a, b| a.div_floor(&b))
    }

    #[inline]
    fn combine(
        &self,
        other: &Integer,
        on_words: impl Fn(i64, i64) -> Option<i64>,
        on_any: fn(BigInt, BigInt) -> BigInt,
    ) -> Integer {
        match (self, other) {
            (&Integer::Word(a), &Integer::Word(b)) if let Some(result) = on_words(a, b) => Integer::Word(result),
            _ => self.combine_widened(other, on_any),
        }
    }

    #[cold]
    fn combine_widened(&self, other: &Integer, operation: fn(BigInt, BigInt) -> BigInt) -> Integer {
        let result = operation(self.widened(), other.widened());
        result.to_i64().map_or_else(|| Integer::Big(Box::new(result)), Integer::Word)
    }

    #[cold]
    fn widened(&self) -> BigInt {
        match self {
            Integer::Word(value) => BigInt::from(*value),
            Integer::Big(value) => (**value).clone(),
        }
    }
}

impl Add for &Integer {
    type Output = Integer;

    #[inline]
    fn add(self, other: &Integer) -> Integer {
        self.combine(other, i64::checked_add, BigInt::add)
    }
}

impl Sub for &Integer {
    type Output = Integer;

    #[inline]
    fn sub(self, other: &Integer) -> Integer {
        self.combine(other, i64::checked_sub, BigInt::sub)
    }
}

impl Mul for &Integer {
    type Output = Integer;

    #[inline]
    fn mul(self, other: &Integer) -> Integer {
        self.combine(other, i64::checked_mul, BigInt::mul)
    }
}

impl Neg for &Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        &Integer::ZERO - self
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Integer) -> Ordering {
        match (self, other) {
            (Integer::Word(a), Integer::Word(b)) => a.cmp(b),
            _ => self.widened().cmp(&other.widened()),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Integer) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// An upper bound. The tighter of two is the lesser.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(super) enum Bound {
    Finite(Integer),
    Infinite,
}

impl Bound {
    pub(super) const ZERO: Bound = Bound::Finite(Integer::ZERO);
    /// How [`Bound::Infinite`] is written.
    pub(super) const INFINITE_CELL: Cell = Cell::NIL;

    #[inline]
    pub(super) fn read(heap: &Heap, cell: Cell) -> Bound {
        Integer::read(heap, cell).map_or(Bound::Infinite, Bound::Finite)
    }

    #[inline]
    pub(super) fn write(&self, heap: &mut Heap) -> Cell {
        self.finite().map_or(Bound::INFINITE_CELL, |value| value.write(heap))
    }

    #[inline]
    pub(super) fn finite(&self) -> Option<&Integer> {
        match self {
            Bound::Finite(value) => Some(value),
            Bound::Infinite => None,
        }
    }
}

impl Add for &Bound {
    type Output = Bound;

    #[inline]
    fn add(self, other: &Bound) -> Bound {
        match (self, other) {
            (Bound::Finite(a), Bound::Finite(b)) => Bound::Finite(a + b),
            _ => Bound::Infinite,
        }
    }
}
