//! Store encodings (section 5 of the paper): a store as flat cells, and back.

mod goal;
mod suspension;

use chr_core::PredId;
use chr_core::chr::Stored;
use chr_core::error::Result;
use chr_core::machine::Machine;
use chr_core::term::{Cell, Heap};
use clap::ValueEnum;
pub(super) use goal::call_all;
pub(super) use suspension::History;

use super::answer::{Variables, expect_no_attributes, few};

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

    /// Whether it says nothing: it has no goal, and binds none of the answer's variables.
    pub(super) fn is_empty(&self) -> bool {
        let is_first_use = |(position, cell): (usize, &Cell)| cell.is_var() && cell.addr().index() == position;
        self.preds.is_empty() && self.cells.iter().enumerate().all(is_first_use)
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
#[derive(Default)]
pub(super) struct Draft {
    pub(super) store: Store,
    constraints: Vec<Stored>,
    roots: Vec<Cell>,
    all_variables: Vec<Cell>,
}

impl Draft {
    /// Encodes the machine's store, for an answer with these variables.
    pub(super) fn encode(&mut self, machine: &mut Machine, encoding: Encoding, variables: &[Cell]) -> Result<()> {
        match encoding {
            Encoding::Suspension => suspension::encode(machine, &mut self.constraints, &mut self.store.history),
            Encoding::Goal => goal::encode(machine, &mut self.constraints, &mut self.store.history),
        }
        self.store.preds.clear();
        self.store.preds.extend(self.constraints.iter().map(|constraint| constraint.pred));
        let goals: Variables = self.constraints.iter().map(|constraint| constraint.goal).collect();
        self.copy(&mut machine.heap, variables, &goals)
    }

    /// Fills in the store's cells.
    pub(super) fn copy(&mut self, heap: &mut Heap, variables: &[Cell], goals: &[Cell]) -> Result<()> {
        self.roots.clear();
        self.roots.extend(variables.iter().chain(goals));
        self.store.variables = variables.len();
        heap.canonical(&self.roots, &mut self.store.cells, &mut self.all_variables)?;
        expect_no_attributes(heap, &self.all_variables)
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
