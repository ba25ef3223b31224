//! Calls that keep their constraints. Such a call uses any table of a variant call whose store it entails; the answers
//! that are too general for it fail when they meet its own store.

use chr_core::error::Result;
use chr_core::machine::Machine;
use chr_core::solver::Purpose;
use chr_core::term::Cell;

use super::declaration::Declaration;
use super::encoding::Draft;
use super::extent::{Bounds, FEW_TESTS};
use super::hook::Hook;
use super::solvers::View;
use super::stores::StoreId;
use super::table::TableId;
use super::{Tabling, projection};

/// What becomes of a call.
pub(super) enum Resolved {
    Existing(TableId),
    /// It needs a table of its own, whose generator starts with this store.
    New(StoreId),
}

/// The tables of a call's variants, newest first, each with its store.
pub(super) type Candidates = [(TableId, StoreId)];

impl Tabling {
    /// For a call that keeps only the solvers' constraints. They are tested where they are, and projected only if the
    /// call turns out to need a table.
    pub(super) fn resolve_by_solvers(
        &self,
        machine: &mut Machine,
        candidates: &Candidates,
        variables: &[Cell],
        draft: &mut Draft,
    ) -> Result<Resolved> {
        machine.temporarily(|machine| {
            let mut view = View::new(Purpose::Call, variables);
            let bounds = (candidates.len() > FEW_TESTS).then(|| Bounds::of(machine, variables)).transpose()?;
            for &(table, store) in candidates {
                if let Some(bounds) = &bounds
                    && !bounds.may_lie_within(&self.bounds(machine, store)?)
                {
                    continue;
                }
                let store = self.stores.borrow()[store].clone();
                view.prepare_for(machine, &store.preds)?;
                self.forest.borrow_mut().statistics.entailment_tests += u64::from(!store.preds.is_empty());
                let is_entailed = |machine: &mut Machine| match store.instantiate(&mut machine.heap, variables) {
                    Some(goals) => view.entails(machine, &store.preds, &goals),
                    None => Ok(false),
                };
                if machine.temporarily(is_entailed)? {
                    return Ok(Resolved::Existing(table));
                }
            }
            draft.encode_solvers(machine, &mut view, variables)?;
            Ok(Resolved::New(self.intern_projection(draft)))
        })
    }

    /// For a call that keeps its whole store, projected and then weakened by `abstraction`.
    pub(super) fn resolve_by_store(
        &self,
        machine: &mut Machine,
        declaration: &Declaration,
        abstraction: Option<&Hook>,
        call: &[Cell],
        variables: &[Cell],
    ) -> Result<Resolved> {
        let mut store = machine.temporarily(|machine| self.project_call(machine, declaration, variables))?;
        if let Some(hook) = abstraction {
            store = self.rewritten(machine, hook, store)?;
        }
        let store = self.canonical_form(machine, declaration, store)?;
        // Only now, since a hook may have made tables.
        let candidates = self.forest.borrow().variants(declaration, call);
        for (table, general) in candidates {
            if self.store_entails(machine, declaration, Purpose::Call, store, general)? {
                return Ok(Resolved::Existing(table));
            }
        }
        Ok(Resolved::New(store))
    }

    /// A call's projection may say less than its store. So where the hook does not give one store, it says nothing.
    fn project_call(&self, machine: &mut Machine, declaration: &Declaration, variables: &[Cell]) -> Result<StoreId> {
        let encode = |machine: &mut Machine| {
            self.with_scratch(|scratch| {
                scratch.draft.encode(machine, declaration.options.encoding, Purpose::Call, variables)?;
                Ok(self.intern_projection(&scratch.draft))
            })
        };
        let Some(hook) = &declaration.options.projection else { return encode(machine) };
        let goal = projection::goal(machine, hook, variables);
        let mut run = machine.start(hook.module, goal)?;
        let mut only_solution = || {
            let store = if machine.next_solution(&mut run)? { encode(machine)? } else { StoreId::EMPTY };
            Ok(if machine.next_solution(&mut run)? { StoreId::EMPTY } else { store })
        };
        let store = only_solution();
        machine.keep(run).and(store)
    }
}
