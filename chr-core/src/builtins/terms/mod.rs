//! Inspecting, building, copying and ordering terms.

use crate::machine::Machine;

pub(super) fn install(_: &mut Machine) {}
