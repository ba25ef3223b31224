//! Checks on the type and range of an operand. The heap is for the culprit of an error.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::zero_divisor;
use crate::error::{Fault, Result};
use crate::term::{Heap, Number};

pub(super) fn integer(heap: &mut Heap, x: Number) -> Result<BigInt> {
    match x {
        Number::Int(value) => Ok(value.into()),
        Number::Big(value) => Ok(*value),
        _ => Err(Fault::Type("integer", heap.number(&x)).into()),
    }
}

pub(super) fn divisor(heap: &mut Heap, x: Number) -> Result<BigInt> {
    let value = integer(heap, x)?;
    if value.is_zero() { Err(zero_divisor()) } else { Ok(value) }
}

pub(super) fn natural(heap: &mut Heap, x: Number) -> Result<BigInt> {
    let value = integer(heap, x)?;
    if value.is_negative() { out_of_range(heap, "not_less_than_zero", value) } else { Ok(value) }
}

pub(super) fn positive(heap: &mut Heap, x: Number) -> Result<BigInt> {
    let value = integer(heap, x)?;
    if value.is_positive() { Ok(value) } else { out_of_range(heap, "not_less_than_one", value) }
}

pub(super) fn rational(heap: &mut Heap, x: Number) -> Result<BigRational> {
    match x {
        Number::Int(value) => Ok(BigInt::from(value).into()),
        Number::Big(value) => Ok((*value).into()),
        Number::Ratio(value) => Ok(*value),
        Number::Float(value) => Err(Fault::Type("rational", heap.float(value)).into()),
    }
}

fn out_of_range(heap: &mut Heap, domain: &'static str, value: BigInt) -> Result<BigInt> {
    Err(Fault::Domain(domain, heap.number(&value.into())).into())
}
