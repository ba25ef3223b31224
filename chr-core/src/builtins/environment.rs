//! The operating system, the clock and statistics.

use crate::machine::Machine;

pub(super) fn install(_: &mut Machine) {}
