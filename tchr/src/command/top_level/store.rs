//! The store that lasts from one query to the next.
//!
//! Every request runs inside one outer run. To keep an answer is to leave its state there, with every solver's
//! constraints and the propagation history, and to clear the store is to undo that run.

use chr_core::error::Result;
use chr_core::machine::{Machine, Run};
use chr_core::syntax::NamedVariable;
use chr_core::term::Cell;
use dialects::Query;
use rustc_hash::FxHashSet;

use crate::command::driver::Driver;

pub(super) struct Store {
    /// `None` once it is closed.
    outer: Option<Run>,
    /// The variables of earlier queries that constraints are still on, and whose names still mean them.
    variables: Vec<NamedVariable>,
}

impl Store {
    pub(super) fn open(machine: &mut Machine) -> Result<Store> {
        let is_kept = machine.keeps_store();
        machine.expect_new_rules(is_kept);
        Ok(Store { outer: Some(machine.open()?), variables: Vec::new() })
    }

    pub(super) fn close(&mut self, machine: &mut Machine) -> Result<()> {
        self.variables.clear();
        self.outer.take().map_or(Ok(()), |outer| machine.discard(outer))
    }

    pub(super) fn clear(&mut self, machine: &mut Machine) -> Result<()> {
        self.close(machine)?;
        machine.collect_between_runs();
        Store::open(machine).map(|empty| *self = empty)
    }

    /// Gives the kept variables to a query: those that it names are its own, and its answers tell of them all.
    pub(super) fn lend_variables(&self, Driver { machine, dialect, .. }: &mut Driver, query: &mut Query) {
        let mut variables = self.variables.clone();
        for own in &query.variables {
            match self.variables.iter().find(|kept| kept.name == own.name) {
                Some(kept) => _ = machine.heap.unify(own.var, kept.var),
                None => variables.push(*own),
            }
        }
        dialect.set_variables(machine, query, variables);
    }

    /// Takes the variables of a query that has had the kept ones lent to it.
    pub(super) fn adopt_variables(&mut self, variables: Vec<NamedVariable>) {
        self.variables = variables;
    }

    /// Applies any new rules, and frees the names that are no longer needed. Says whether the store still holds.
    pub(super) fn renew(&mut self, machine: &mut Machine) -> Result<bool> {
        if !machine.renew_store()? {
            return Ok(false);
        }
        let in_store: FxHashSet<Cell> = machine.temporarily(|machine| {
            let mut stored = Vec::new();
            machine.snapshot(&mut stored, None);
            let goals: Vec<Cell> = stored.iter().map(|constraint| constraint.goal).collect();
            Ok(machine.heap.variables(&goals).into_iter().collect())
        })?;
        let (heap, mut seen) = (&machine.heap, FxHashSet::default());
        // Variables that have become one go by the last of their names, as in an answer.
        self.variables.reverse();
        self.variables.retain(|variable| {
            let var = heap.deref(variable.var);
            var.is_var() && (in_store.contains(&var) || heap.attributes(var) != Cell::NIL) && seen.insert(var)
        });
        self.variables.reverse();
        Ok(true)
    }
}
