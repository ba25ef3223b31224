//! The name and the arguments of a term.

use super::{expect_compound, expect_size};
use crate::error::{Exception, Fault, Result};
use crate::machine::{Flow, Machine};
use crate::term::{Addr, Cell, Functor, Heap};

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("functor/3", functor);
    machine.builtin("compound_name_arity/3", compound_name_arity);
    machine.builtin("=../2", univ);
    machine.builtin("compound_name_arguments/3", compound_name_arguments);
    machine.native("arg/3", arg, 0);
    machine.builtin("setarg/3", |machine, args| replace_argument(&mut machine.heap, args, Heap::assign));
    machine.builtin("nb_linkarg/3", |machine, args| replace_argument(&mut machine.heap, args, Heap::assign_for_good));
    machine.builtin("nb_setarg/3", |machine, args| {
        let copy = machine.duplicate(args[2])?;
        replace_argument(&mut machine.heap, &[args[0], args[1], copy], Heap::assign_for_good)
    });
}

fn functor(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (heap, term, name, arity) = (&mut machine.heap, args[0], args[1], args[2]);
    if !term.is_var() {
        let (own_name, own_arity) = name_and_arity(heap, term)?;
        return Ok(heap.unify(name, own_name) && heap.unify_immediate(arity, Cell::count(own_arity)));
    }
    expect_atomic(name)?;
    let built = match expect_size(heap, arity)? {
        0 => name,
        arity => skeleton(heap, name, arity)?,
    };
    Ok(heap.unify(term, built))
}

fn compound_name_arity(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (heap, term, name, arity) = (&mut machine.heap, args[0], args[1], args[2]);
    if term.is_var() {
        let built = skeleton(heap, name, expect_size(heap, arity)?)?;
        return Ok(heap.unify(term, built));
    }
    let functor = heap.functor(expect_compound(term)?);
    Ok(heap.unify_immediate(name, functor.name().into()) && heap.unify_immediate(arity, Cell::count(functor.arity())))
}

fn univ(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (heap, term, list) = (&mut machine.heap, args[0], args[1]);
    if !term.is_var() {
        let (name, _) = name_and_arity(heap, term)?;
        let arguments = argument_list(heap, term);
        let parts = heap.cons(name, arguments);
        return match heap.skip_list(list) {
            (_, tail) if tail.is_var() || tail == Cell::NIL => Ok(heap.unify(list, parts)),
            (_, tail) => Err(Fault::Type("list", tail).into()),
        };
    }
    let built = match heap.expect_list(list)?[..] {
        [] => return Err(Fault::Domain("non_empty_list", list).into()),
        [name] => expect_atomic(name)?,
        [name, ref arguments @ ..] => heap.compound(heap.expect_atom(name)?, arguments),
    };
    Ok(heap.unify(term, built))
}

fn compound_name_arguments(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (heap, term, name, list) = (&mut machine.heap, args[0], args[1], args[2]);
    if term.is_var() {
        let arguments = heap.expect_list(list)?;
        let built = heap.compound(heap.expect_atom(name)?, &arguments);
        return Ok(heap.unify(term, built));
    }
    let own_name = heap.functor(expect_compound(term)?).name();
    let arguments = argument_list(heap, term);
    Ok(heap.unify_immediate(name, own_name.into()) && heap.unify(list, arguments))
}

fn expect_atomic(term: Cell) -> Result<Cell> {
    if term.is_var() || term.is_compound() { Err(Exception::expected("atomic", term)) } else { Ok(term) }
}

/// As the standard has them, which knows no compound without arguments.
#[inline]
fn name_and_arity(heap: &Heap, term: Cell) -> Result<(Cell, usize)> {
    if !term.is_compound() {
        return Ok((term, 0));
    }
    match heap.functor(term) {
        functor if functor.arity() == 0 => Err(Fault::Domain("compound_non_zero_arity", term).into()),
        functor => Ok((functor.name().into(), functor.arity())),
    }
}

fn skeleton(heap: &mut Heap, name: Cell, arity: usize) -> Result<Cell> {
    let name = heap.expect_atom(name)?;
    if arity > Functor::MAX_ARITY {
        return Err(Fault::Resource("memory").into());
    }
    heap.ensure_room(arity)?;
    Ok(heap.skeleton(Functor::new(name, arity)))
}

fn argument_list(heap: &mut Heap, term: Cell) -> Cell {
    (0..heap.args(term).len()).rfold(Cell::NIL, |rest, position| heap.cons(heap.arg(term, position), rest))
}

fn arg(machine: &mut Machine, _: u32) -> Result<Flow> {
    let args = machine.args();
    if args[0].is_var() {
        return expect_compound(args[1]).map(|_| arguments_from(machine, args, 0));
    }
    known_argument(machine, &args).map(Flow::from)
}

/// `arg/3` with its number bound.
pub(crate) fn known_argument(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let heap = &mut machine.heap;
    Ok(argument_addr(heap, args[0], expect_compound(args[1])?)?.is_some_and(|addr| heap.unify(args[2], heap[addr])))
}

pub(super) fn next_argument(machine: &mut Machine, _: u32) -> Result<Flow> {
    Ok(arguments_from(machine, machine.args(), machine.arg(3).to_count()))
}

fn arguments_from(machine: &mut Machine, [number, term, value]: [Cell; 3], position: usize) -> Flow {
    let (arity, next) = (machine.heap.functor(term).arity(), Cell::count(position + 1));
    if position + 1 < arity {
        machine.push_choice(machine.builtins.terms.next_argument, &[number, term, value, next]);
    }
    let heap = &mut machine.heap;
    (position < arity && heap.unify_immediate(number, next) && heap.unify(value, heap.arg(term, position))).into()
}

/// Where a term keeps the argument that `number` counts to from one, if it has so many.
#[inline]
fn argument_addr(heap: &Heap, number: Cell, term: Cell) -> Result<Option<Addr>> {
    let number = expect_size(heap, number)?;
    Ok((1..=heap.args(term).len()).contains(&number).then(|| term.addr() + number))
}

/// A variable that lives in the argument's own cell takes the new value too, as it does in SWI-Prolog.
#[inline]
fn replace_argument(heap: &mut Heap, args: &[Cell], assign: impl FnOnce(&mut Heap, Addr, Cell)) -> Result<bool> {
    let Some(addr) = argument_addr(heap, args[0], args[1])? else { return Ok(false) };
    heap.known_ground.before_change(args[1]);
    assign(heap, addr, args[2]);
    Ok(true)
}
