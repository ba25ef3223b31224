//! Relations between numbers that work in more than one direction.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::arith::{Binary, is_evaluable};
use crate::error::{Exception, Fault, Result};
use crate::machine::Machine;
use crate::term::{Atom, Cell, Heap, Number};

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("succ/2", succ);
    machine.builtin("plus/3", plus);
    machine.builtin("divmod/4", divmod);
    machine.builtin("nth_integer_root_and_remainder/4", root_and_remainder);
    machine.test_builtin("$is_evaluable/1", |machine, args| {
        Ok(machine.heap.as_callable(machine.strip_module(Atom::USER, args[0]).1).is_some_and(is_evaluable))
    });
}

fn expect_big(heap: &Heap, term: Cell) -> Result<BigInt> {
    match heap.as_number(term) {
        Some(Number::Int(value)) => Ok(value.into()),
        Some(Number::Big(value)) => Ok(*value),
        _ => Err(Exception::expected("integer", term)),
    }
}

fn expect_natural(heap: &Heap, term: Cell) -> Result<BigInt> {
    let value = expect_big(heap, term)?;
    if value.is_negative() { Err(Fault::Type("not_less_than_zero", term).into()) } else { Ok(value) }
}

fn unify_big(heap: &mut Heap, term: Cell, value: BigInt) -> bool {
    let value = heap.number(&value.into());
    heap.unify(term, value)
}

fn succ(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (heap, low, high) = (&mut machine.heap, args[0], args[1]);
    match (low.as_small(), high.as_small()) {
        (Some(low @ 0..), _) if high.is_var() => {
            let next = heap.integer(low + 1);
            Ok(heap.unify(high, next))
        }
        (_, Some(high @ 0..)) if low.is_var() => Ok(high > 0 && heap.unify_immediate(low, Cell::small(high - 1))),
        _ if low.is_var() && high.is_var() => Err(Fault::Instantiation.into()),
        _ if low.is_var() => Ok(unify_big(heap, low, expect_natural(heap, high)? - 1)),
        _ => {
            let next = expect_natural(heap, low)? + 1;
            Ok(if high.is_var() { unify_big(heap, high, next) } else { expect_natural(heap, high)? == next })
        }
    }
}

fn plus(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (operation, a, b, result) = match *args {
        [x, y, sum] if x.is_var() => (Binary::Subtract, sum, y, x),
        [x, y, sum] if y.is_var() => (Binary::Subtract, sum, x, y),
        _ => (Binary::Add, args[0], args[1], args[2]),
    };
    let heap = &mut machine.heap;
    let [a, b] = [a, b].map(|term| heap.as_number(term).ok_or_else(|| Exception::expected("integer", term)));
    let value = machine.arithmetic.binary(heap, operation, a?, b?)?;
    let value = heap.number(&value);
    Ok(heap.unify(result, value))
}

fn divmod(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let heap = &mut machine.heap;
    if let (Some(dividend), Some(divisor @ 1..)) = (args[0].as_small(), args[1].as_small()) {
        let (quotient, remainder) = dividend.div_mod_floor(&divisor);
        return Ok(heap.unify(args[2], Cell::small(quotient)) && heap.unify(args[3], Cell::small(remainder)));
    }
    let (dividend, divisor) = (expect_big(heap, args[0])?, expect_big(heap, args[1])?);
    if divisor.is_zero() {
        return Err(Fault::Evaluation("zero_divisor").into());
    }
    let (quotient, remainder) = dividend.div_mod_floor(&divisor);
    Ok(unify_big(heap, args[2], quotient) && unify_big(heap, args[3], remainder))
}

fn root_and_remainder(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let heap = &mut machine.heap;
    let (degree, power) = (heap.expect_integer(args[0])?, expect_big(heap, args[1])?);
    if degree < 1 {
        return Err(Fault::Type("not_less_than_one", args[0]).into());
    }
    if power.is_negative() && degree.is_even() {
        return Err(Fault::Evaluation("undefined").into());
    }
    let (root, remainder) = match u32::try_from(degree) {
        Ok(degree) if u64::from(degree) <= power.bits() => {
            let root = power.nth_root(degree);
            let remainder = power - root.pow(degree);
            (root, remainder)
        }
        _ => (power.signum(), &power - power.signum()),
    };
    Ok(unify_big(heap, args[2], root) && unify_big(heap, args[3], remainder))
}
