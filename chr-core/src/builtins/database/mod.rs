//! The program as data: its clauses, what is declared about its predicates, and what can be asked about them.

mod clauses;
mod declarations;
mod modules;
mod reflection;

use crate::machine::Machine;

pub(super) fn install(machine: &mut Machine) {
    clauses::install(machine);
    declarations::install(machine);
    modules::install(machine);
    reflection::install(machine);
}
