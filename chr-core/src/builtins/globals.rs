//! Global variables, counters and the recorded database.

use crate::machine::Machine;

#[derive(Default)]
pub(super) struct State;

pub(super) fn install(_: &mut Machine) {}
