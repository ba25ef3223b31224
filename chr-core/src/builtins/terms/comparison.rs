//! Comparing two terms: by order, by shape, and by whether they unify.

use std::cmp::Ordering;

use crate::atom;
use crate::error::{Fault, Result};
use crate::machine::Machine;
use crate::term::{Atom, Cell};

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("compare/3", compare);
    machine.test_builtin("@</2", |machine, args| Ok(machine.heap.compare(args[0], args[1]).is_lt()));
    machine.test_builtin("@>/2", |machine, args| Ok(machine.heap.compare(args[0], args[1]).is_gt()));
    machine.test_builtin("@=</2", |machine, args| Ok(machine.heap.compare(args[0], args[1]).is_le()));
    machine.test_builtin("@>=/2", |machine, args| Ok(machine.heap.compare(args[0], args[1]).is_ge()));
    machine.test_builtin("=@=/2", |machine, args| Ok(machine.heap.are_variants(args[0], args[1])));
    machine.test_builtin("\\=@=/2", |machine, args| Ok(!machine.heap.are_variants(args[0], args[1])));
    machine.test_builtin("subsumes_term/2", |machine, args| Ok(machine.heap.subsumes(args[0], args[1])));
    machine.test_builtin("?=/2", |machine, args| {
        Ok(machine.heap.unifier(args[0], args[1]).is_none_or(|bindings| bindings.is_empty()))
    });
    machine.test_builtin("same_term/2", |machine, args| {
        Ok(args[0] == args[1] || (!args[0].is_compound() && machine.heap.identical(args[0], args[1])))
    });
    machine.builtin("unify_with_occurs_check/2", |machine, args| Ok(machine.heap.unify_finitely(args[0], args[1])));
    machine.builtin("unifiable/3", unifiable);
}

fn compare(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (heap, order) = (&mut machine.heap, args[0]);
    let symbol = match heap.compare(args[1], args[2]) {
        Ordering::Less => atom!("<"),
        Ordering::Equal => Atom::EQUALS,
        Ordering::Greater => atom!(">"),
    };
    if heap.unify_immediate(order, symbol.into()) {
        return Ok(true);
    }
    match heap.expect_atom(order)?.name() {
        "<" | "=" | ">" => Ok(false),
        _ => Err(Fault::Domain("order", order).into()),
    }
}

fn unifiable(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let heap = &mut machine.heap;
    let Some(bindings) = heap.unifier(args[0], args[1]) else { return Ok(false) };
    let latest_first = bindings.iter().fold(Cell::NIL, |earlier, binding| {
        let equation = heap.compound(Atom::EQUALS, binding);
        heap.cons(equation, earlier)
    });
    Ok(heap.unify(args[2], latest_first))
}
