//! Relations between numbers that work in more than one direction.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::arith::{evaluables, is_evaluable};
use crate::error::{Exception, Fault, Result};
use crate::machine::{Flow, Machine};
use crate::term::{Atom, Cell, Heap, Number};

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("succ/2", succ);
    machine.builtin("plus/3", plus);
    machine.builtin("divmod/4", divmod);
    machine.builtin("nth_integer_root_and_remainder/4", root_and_remainder);
    machine.native("current_arithmetic_function/1", current_function, 0);
}

fn current_function(machine: &mut Machine, _: u32) -> Result<Flow> {
    let (_, head) = machine.strip_module(Atom::USER, machine.arg(0));
    if !head.is_var() {
        return Ok(is_evaluable(machine.heap.expect_callable(head)?).into());
    }
    let heads = evaluables().map(|functor| machine.general_head(functor)).collect();
    Ok(machine.unify_with_each(head, heads))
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
    if value.is_negative() { Err(Fault::Domain("not_less_than_zero", term).into()) } else { Ok(value) }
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
    let heap = &mut machine.heap;
    let (a, sign, b, result) = match *args {
        [x, y, sum] if x.is_var() => (sum, -1, y, x),
        [x, y, sum] if y.is_var() => (sum, -1, x, y),
        _ => (args[0], 1, args[1], args[2]),
    };
    let value = match (a.as_small(), b.as_small()) {
        (Some(a), Some(b)) => heap.integer(a + sign * b),
        _ => heap.number(&(expect_big(heap, a)? + sign * expect_big(heap, b)?).into()),
    };
    Ok(heap.unify(result, value) || expect_big(heap, result).map(|_| false)?)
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
        return Err(Fault::Domain("not_less_than_one", args[0]).into());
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
