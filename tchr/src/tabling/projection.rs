//! Projection (section 7 of the paper): the user's predicate drops what concerns only local variables.

use chr_core::machine::Machine;
use chr_core::term::Cell;

use super::hook::Hook;

/// The goal that projects the store onto the distinct unbound variables of `terms`. Each solution is one projection.
pub(super) fn goal(machine: &mut Machine, hook: &Hook, terms: &[Cell]) -> Cell {
    let variables = machine.heap.variables(terms);
    let variables = machine.heap.list(&variables);
    hook.goal(&mut machine.heap, &[variables])
}
