//! Adding, finding and removing clauses.

use crate::error::Result;
use crate::machine::database::Purpose;
use crate::machine::{Flow, Machine};
use crate::program::{Definition, End, Origin};
use crate::term::{Atom, Cell};

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("assert(:)", |machine, args| assert(machine, args[0], End::Back));
    machine.builtin("assertz(:)", |machine, args| assert(machine, args[0], End::Back));
    machine.builtin("asserta(:)", |machine, args| assert(machine, args[0], End::Front));
    machine.native("retract(:)", retract, 0);
}

fn assert(machine: &mut Machine, clause: Cell, end: End) -> Result<bool> {
    machine.add_clause(Atom::USER, clause, Origin::Assert(end)).map(|_| true)
}

fn retract(machine: &mut Machine, _: u32) -> Result<Flow> {
    let (module, clause) = machine.strip_module(Atom::USER, machine.arg(0));
    let [head, body] = machine.heap.matches(clause, Atom::NECK).unwrap_or([clause, Atom::TRUE.into()]);
    let (module, head) = machine.strip_module(module, head);
    let pred = machine.modifiable(module, machine.heap.expect_callable(head)?)?;
    match machine.program[pred].definition {
        Definition::Dynamic(_) => machine.match_clauses(pred, Purpose::Retract, head, body),
        Definition::Undefined => Ok(Flow::Fail),
        _ => Err(machine.cannot_modify(pred)),
    }
}
