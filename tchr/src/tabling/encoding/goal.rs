//! The goal encoding (section 5.2): an answer keeps only goals, and using it calls them.
//!
//! Propagation rules then fire again, so it suits solvers whose rules absorb duplicates.

use chr_core::PredId;
use chr_core::chr::Stored;
use chr_core::machine::Machine;
use chr_core::term::Cell;

use super::History;

pub(super) fn encode(machine: &mut Machine, constraints: &mut Vec<Stored>, history: &mut History) {
    machine.snapshot(constraints, None);
    history.clear();
}

/// Makes calling `goals`, in order, the next thing to run.
#[inline]
pub(in crate::tabling) fn call_all(machine: &mut Machine, preds: &[PredId], goals: &[Cell]) {
    preds.iter().zip(goals).rev().for_each(|(&pred, &goal)| machine.push_call(pred, goal));
}
