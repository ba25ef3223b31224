//! Canonical forms (section 8.1 of the paper), and what they share with combination: a hook that rewrites goal lists.

use std::sync::Arc;

use chr_core::PredId;
use chr_core::error::Result;
use chr_core::machine::Machine;
use chr_core::term::{Atom, Cell, Functor};

use super::Tabling;
use super::declaration::Declaration;
use super::encoding::Store;
use super::hook::Hook;
use super::scratch::Variables;
use super::stores::StoreId;

impl Tabling {
    /// The form in which the predicate's tables keep and compare `store`.
    #[inline]
    pub(super) fn canonical_form(
        &self,
        machine: &mut Machine,
        declaration: &Declaration,
        store: StoreId,
    ) -> Result<StoreId> {
        declaration.options.canonical_form.as_ref().map_or(Ok(store), |hook| self.rewritten(machine, hook, store))
    }

    /// What a hook of two arguments makes of a store, or that store if it is empty or the hook fails.
    pub(super) fn rewritten(&self, machine: &mut Machine, hook: &Hook, store: StoreId) -> Result<StoreId> {
        if store == StoreId::EMPTY {
            return Ok(store);
        }
        if let Some(&known) = self.cache.borrow().rewrites.get(&(hook.id, store)) {
            return Ok(known);
        }
        let canonical = self.rewrite(machine, hook, &[store])?.unwrap_or(store);
        self.cache.borrow_mut().rewrites.insert((hook.id, store), canonical);
        Ok(canonical)
    }

    /// Calls `hook` on the goal list of each store, and returns the list that it gives as a store.
    ///
    /// A goal that it passes on from the first store keeps its history.
    pub(super) fn rewrite(&self, machine: &mut Machine, hook: &Hook, inputs: &[StoreId]) -> Result<Option<StoreId>> {
        let inputs: Vec<Arc<Store>> = inputs.iter().map(|&id| Arc::clone(&self.stores.borrow()[id])).collect();
        machine.temporarily(|machine| {
            machine.set_store_aside();
            let count = inputs.iter().map(|store| store.variables).max().unwrap_or_default();
            let variables: Variables = (0..count).map(|_| machine.heap.var()).collect();
            let goals: Option<Vec<_>> =
                inputs.iter().map(|store| store.instantiate(&mut machine.heap, &variables)).collect();
            let Some(goals) = goals else { return Ok(None) };
            let mut arguments: Vec<Cell> = goals.iter().map(|goals| machine.heap.list(goals)).collect();
            let result = *arguments.push_mut(machine.heap.var());
            if !hook.holds(machine, &arguments)? {
                return Ok(None);
            }

            let mut unclaimed: Vec<(usize, Cell)> = goals[0].iter().copied().enumerate().collect();
            let (mut origins, mut preds, mut results) = (Vec::new(), Vec::new(), Vec::new());
            for goal in machine.heap.expect_list(result)? {
                let same = unclaimed.iter().position(|&(_, old)| machine.heap.identical(old, goal));
                let origin = same.map(|at| unclaimed.remove(at).0);
                let (pred, goal) = match origin {
                    Some(origin) => (inputs[0].preds[origin], goal),
                    None => resolve(machine, hook.module, &inputs, goal)?,
                };
                origins.push(origin);
                preds.push(pred);
                results.push(goal);
            }
            self.with_scratch(|scratch| {
                let draft = &mut scratch.draft;
                draft.copy(&mut machine.heap, &variables, &results)?;
                draft.expect_no_attributes(&machine.heap)?;
                (draft.store.preds, draft.store.history) = (preds, inputs[0].history.inherited(&origins));
                Ok(Some(self.stores.borrow_mut().intern(&draft.store)))
            })
        })
    }
}

/// What a goal that a hook has made calls: a constraint of that name in its input, or else what its module sees.
fn resolve(machine: &mut Machine, module: Atom, inputs: &[Arc<Store>], written: Cell) -> Result<(PredId, Cell)> {
    let (module, goal) = machine.strip_module(module, written);
    let functor = machine.heap.expect_callable(goal)?;
    let mut given = inputs.iter().flat_map(|store| &store.preds).copied();
    if let Some(pred) = given.find(|&pred| goal == written && machine.name_of(pred).1 == functor) {
        return Ok((pred, goal));
    }
    let named = machine.predicate(module, functor)?;
    match machine.resolve(named)? {
        Some(constraint) if machine.is_constraint(constraint) => Ok((constraint, goal)),
        _ => Ok((machine.predicate(module, Functor::new(Atom::CALL, 1))?, machine.heap.compound(Atom::CALL, &[goal]))),
    }
}
