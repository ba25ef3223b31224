//! `library(clplat)`: constraints over finite lattices.
//!
//! Each variable has a lower and an upper bound, and edges to the variables above and below it. Lower bounds flow up
//! the edges and upper bounds down. That decides the order constraints in any lattice, distributive or not: give the
//! variables of a set that is closed upwards their upper bounds, and the others their lower, and you have a solution.
//!
//! Operations only narrow bounds, so one stays in the store, and in answers, until the bounds fix its value.

mod application;
mod declaration;
mod entailment;
mod expression;
mod graph;
mod lattices;
mod node;
mod operation;
mod order;
mod pending;
mod predicates;
mod projection;
mod search;
mod store;

use chr_core::atom;
use chr_core::error::{Fault, Result};
use chr_core::load::Library;
use chr_core::machine::Machine;
use chr_core::solver::{Purpose, Solver};
use chr_core::term::{Atom, Cell, Heap};

use lattices::{Lattice, Lattices};
use node::Node;
use store::Store;

const LIBRARY: Library = Library { name: "clplat", text: include_str!("../../library/clplat.pl"), autoload: false };

pub(crate) fn install(machine: &mut Machine) {
    machine.add_extension(Lattices::default());
    machine.add_solver(LatticeSolver);
    machine.add_libraries(&[LIBRARY]);
    declaration::install(machine);
    predicates::install(machine);
}

/// The name of the library, the attribute and the root.
fn module() -> Atom {
    atom!("clplat")
}

struct LatticeSolver;

impl Solver for LatticeSolver {
    fn name(&self) -> Atom {
        module()
    }

    fn wake(&self, machine: &mut Machine, attribute: Cell, value: Cell) -> Result<bool> {
        let node = Node::read(&machine.heap, attribute).ok_or(Fault::Type("clplat_attribute", attribute))?;
        let lattice = Lattice::named(machine, node.lattice(&machine.heap))?;
        Store::update(machine, &lattice, |store| store.bind(node, value))
    }

    fn project(
        &self,
        machine: &mut Machine,
        purpose: Purpose,
        variables: &[Cell],
        _: Cell,
        goals: &mut Vec<Cell>,
    ) -> Result<()> {
        projection::project(machine, purpose, variables, goals)
    }

    fn admits(&self, _: &Heap, value: Cell) -> bool {
        value.is_immediate()
    }

    fn entails(&self, machine: &mut Machine, _: Purpose, _: Cell, goals: &[Cell]) -> Result<bool> {
        // A goal whose variable has been bound to something that is no element is just not entailed.
        Ok(goals.iter().all(|&goal| entailment::is_entailed(machine, goal).unwrap_or(false)))
    }
}
