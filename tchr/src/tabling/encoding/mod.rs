//! Store encodings (section 5 of the paper): a store as flat cells, and back.

mod goal;
mod suspension;

use chr_core::PredId;
use chr_core::chr::Stored;
use chr_core::error::{Fault, Result};
use chr_core::machine::Machine;
use chr_core::solver::Purpose;
use chr_core::term::{Cell, Heap};
use clap::ValueEnum;
pub(super) use goal::call_all;
pub(super) use suspension::History;

use super::scratch::{Variables, few};
use super::solvers::{self, View};

/// What an answer keeps of its store.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug, ValueEnum)]
pub(crate) enum Encoding {
    /// The constraints and their propagation history.
    #[default]
    Suspension,
    /// Only the goals.
    Goal,
}

/// An encoded store.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Store {
    /// A canonical copy, whose roots are the answer's variables and then the goals, oldest first.
    pub(super) cells: Vec<Cell>,
    pub(super) variables: usize,
    /// What each goal calls.
    pub(super) preds: Vec<PredId>,
    /// Empty under the goal encoding.
    pub(super) history: History,
}

impl Store {
    pub(super) fn goals(&self) -> &[Cell] {
        &self.cells[self.variables..][..self.preds.len()]
    }

    pub(super) fn is_empty(&self) -> bool {
        self.preds.is_empty() && !self.binds_variables()
    }

    /// Whether it binds any of the answer's variables, as a hook or a call's projection may have.
    pub(super) fn binds_variables(&self) -> bool {
        let is_first_use = |(position, cell): (usize, &Cell)| cell.is_var() && cell.addr().index() == position;
        !self.cells[..self.variables].iter().enumerate().all(is_first_use)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Store>() + size_of_val(&self.cells[..]) + size_of_val(&self.preds[..]) + self.history.bytes()
    }

    /// Puts its goals on the heap, over the given terms for the answer's variables. `None` if those do not unify.
    #[inline]
    pub(super) fn instantiate(&self, heap: &mut Heap, variables: &[Cell]) -> Option<Variables> {
        let first = heap.restore(&self.cells);
        let unifies =
            variables.iter().take(self.variables).enumerate().all(|(at, &var)| heap.unify(heap[first + at], var));
        unifies.then(|| few(heap.cells_at(first + self.variables, self.preds.len())))
    }
}

/// A [`Store`] that is filled again and again, with the buffers for doing so.
#[derive(Clone, Default)]
pub(super) struct Draft {
    pub(super) store: Store,
    /// Whether a solver has ever had a part in it.
    pub(super) has_met_solver: bool,
    constraints: Vec<Stored>,
    roots: Vec<Cell>,
    all_variables: Vec<Cell>,
}

impl Draft {
    /// Encodes the machine's store, for a call or an answer with these variables: CHR's goals, and then the solvers'.
    pub(super) fn encode(
        &mut self,
        machine: &mut Machine,
        encoding: Encoding,
        purpose: Purpose,
        variables: &[Cell],
    ) -> Result<()> {
        match encoding {
            Encoding::Suspension => suspension::encode(machine, &mut self.constraints, &mut self.store.history),
            Encoding::Goal => goal::encode(machine, &mut self.constraints, &mut self.store.history),
        }
        self.store.preds.clear();
        self.store.preds.extend(self.constraints.iter().map(|constraint| constraint.pred));
        let mut goals: Variables = self.constraints.iter().map(|constraint| constraint.goal).collect();
        self.copy(&mut machine.heap, variables, &goals)?;
        if !solvers::are_in_play(machine, &self.all_variables) {
            return Ok(());
        }
        self.has_met_solver = true;
        // In the order of the copy, so that a variant has them in the same order.
        let projection = View::new(purpose, &self.all_variables).project(machine)?;
        self.store.history.add_goals(projection.len());
        self.store.preds.extend(projection.iter().map(|&(pred, _)| pred));
        goals.extend(projection.into_iter().map(|(_, goal)| goal));
        self.copy(&mut machine.heap, variables, &goals)?;
        if purpose == Purpose::Answer { solvers::expect_only_solvers(machine, &self.all_variables) } else { Ok(()) }
    }

    /// Encodes only the solvers' part of the store.
    pub(super) fn encode_solvers(&mut self, machine: &mut Machine, view: &mut View, variables: &[Cell]) -> Result<()> {
        let (preds, goals): (_, Vec<Cell>) = view.project(machine)?.into_iter().unzip();
        (self.store.preds, self.store.history, self.has_met_solver) = (preds, History::default(), true);
        self.copy(&mut machine.heap, variables, &goals)
    }

    /// Fills in the store's cells.
    pub(super) fn copy(&mut self, heap: &mut Heap, variables: &[Cell], goals: &[Cell]) -> Result<()> {
        self.roots.clear();
        self.roots.extend(variables.iter().chain(goals));
        self.store.variables = variables.len();
        heap.canonical(&self.roots, &mut self.store.cells, &mut self.all_variables)
    }

    /// Refuses goals whose variables have constraints of their own, which the copy has left out.
    pub(super) fn expect_no_attributes(&self, heap: &Heap) -> Result<()> {
        let constrained = self.all_variables.iter().find(|&&var| heap.attributes(var) != Cell::NIL);
        constrained.map_or(Ok(()), |&var| Err(Fault::Type("free_of_attvar", var).into()))
    }
}

/// Makes adding `store` to the machine's the next thing to run, over the given terms for the answer's variables.
#[inline]
pub(super) fn decode(machine: &mut Machine, store: &Store, variables: &[Cell]) -> bool {
    let Some(goals) = store.instantiate(&mut machine.heap, variables) else { return false };
    if store.history.is_empty() {
        goal::call_all(machine, &store.preds, &goals);
    } else {
        suspension::decode(machine, store, &goals);
    }
    true
}
