//! From a template and the store, when a clause has succeeded, to an answer: flat cells and an interned store.

use std::sync::Arc;

use chr_core::error::Result;
use chr_core::machine::Machine;
use chr_core::solver::Purpose;
use chr_core::term::Cell;

use super::answers::Answer;
use super::declaration::Declaration;
use super::encoding::Draft;
use super::scratch::Scratch;
use super::stores::StoreId;
use super::table::TableId;
use super::{Tabling, solvers};

impl Tabling {
    /// Offers `table` the answer that the template and the store now hold.
    #[inline]
    pub(super) fn add_answer(&self, machine: &mut Machine, table: TableId, template: Cell) -> Result<()> {
        let mut buffer = [Cell::ZERO; 6];
        match constants(machine, template, &mut buffer) {
            Some(term) if self.forest.borrow()[table].has_only_facts() => {
                self.admit_fact(machine, table, Answer { term, width: term.len(), store: StoreId::EMPTY })
            }
            Some(term) if self.is_plainly_beaten(table, term) => Ok(()),
            _ => {
                self.with_scratch(|scratch| self.add_any_answer(machine, table, template, scratch))?;
                self.account(machine);
                Ok(())
            }
        }
    }

    #[inline(never)]
    fn add_any_answer(
        &self,
        machine: &mut Machine,
        table: TableId,
        template: Cell,
        scratch: &mut Scratch,
    ) -> Result<()> {
        let declaration = {
            let own = &self.forest.borrow()[table].declaration;
            scratch.declaration.take().filter(|last| Arc::ptr_eq(last, own)).unwrap_or_else(|| Arc::clone(own))
        };
        let outcome = self.add_answer_under(machine, table, &declaration, template, scratch);
        scratch.declaration = Some(declaration);
        outcome
    }

    #[inline]
    fn add_answer_under(
        &self,
        machine: &mut Machine,
        table: TableId,
        declaration: &Declaration,
        template: Cell,
        scratch: &mut Scratch,
    ) -> Result<()> {
        let Scratch { values, term, variables, draft, .. } = scratch;
        values.clear();
        machine.heap.args(template).iter().for_each(|&value| values.push(value));
        if !declaration.aggregates.is_empty() {
            return self.aggregate(machine, table, declaration, scratch);
        }
        self.canonical_term(&mut machine.heap, values, term, variables)?;
        let mut store = StoreId::EMPTY;
        if has_constraints(machine, variables) {
            draft.encode(machine, declaration.options.encoding, Purpose::Answer, variables)?;
            store = self.intern_projection(draft);
            store = self.canonical_form(machine, declaration, store)?;
        }
        self.admit(machine, table, declaration, Answer { term, width: values.len(), store })
    }

    /// Interns a store that has just been projected, and counts it.
    pub(super) fn intern_projection(&self, draft: &Draft) -> StoreId {
        self.forest.borrow_mut().statistics.projections += 1;
        self.has_met_solver.update(|before| before || draft.has_met_solver);
        self.stores.borrow_mut().intern(&draft.store)
    }
}

/// The template's values, if they are a few atoms and small integers, and no constraint is in play.
#[inline]
fn constants<'b>(machine: &Machine, template: Cell, buffer: &'b mut [Cell]) -> Option<&'b [Cell]> {
    let values = machine.heap.args(template);
    let copy = buffer.get_mut(..values.len()).filter(|_| !has_constraints(machine, &[]))?;
    for (cell, &value) in copy.iter_mut().zip(values) {
        *cell = Some(machine.heap.deref(value)).filter(|value| value.is_immediate())?;
    }
    Some(copy)
}

/// Whether an answer with these variables may have a store. If not, it costs nothing to have none.
#[inline]
pub(super) fn has_constraints(machine: &Machine, variables: &[Cell]) -> bool {
    !machine.store_is_untouched() || solvers::are_in_play(machine, variables)
}
