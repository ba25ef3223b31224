//! Answer projection (section 7 of the paper): the user's predicate drops what concerns only local variables.

use chr_core::error::Result;
use chr_core::machine::{Flow, Machine};
use chr_core::term::Cell;

use super::hook::Hook;

/// Goes on with `hook` on the answer's distinct unbound variables. Each of its solutions is one answer.
pub(super) fn project(machine: &mut Machine, hook: &Hook, template: Cell) -> Result<Flow> {
    let variables = machine.heap.variables(&[template]);
    let variables = machine.heap.list(&variables);
    let goal = hook.goal(&mut machine.heap, &[variables]);
    machine.call(hook.module, goal)
}
