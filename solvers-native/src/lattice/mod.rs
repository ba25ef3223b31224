//! The lattice solver.

pub(crate) fn install(_: &mut chr_core::machine::Machine) {}
