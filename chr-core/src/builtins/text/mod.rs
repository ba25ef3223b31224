//! Atoms, strings and characters.

use crate::machine::Machine;

pub(super) fn install(_: &mut Machine) {}
