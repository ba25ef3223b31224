//! `find_chr_constraint/1`: the store, one constraint at a time, in the order of declaration and then newest first.

use super::ConstraintId;
use super::suspension::{NEXT, Suspension};
use crate::error::Result;
use crate::machine::{Flow, Machine};
use crate::term::{Cell, Heap};

pub(crate) fn install(machine: &mut Machine) {
    machine.native("$chr_constraint/2", first, 0);
}

/// `'$chr_constraint'(Module, Constraint)`
fn first(machine: &mut Machine, _: u32) -> Result<Flow> {
    let [module, pattern] = machine.args();
    let found = machine.first_candidate(0, module, pattern);
    Ok(found.map_or(Flow::Fail, |found| machine.offer(found, module, pattern)))
}

pub(super) fn next(machine: &mut Machine, _: u32) -> Result<Flow> {
    let [module, pattern, suspension] = machine.args();
    Ok(machine.offer(Suspension(suspension), module, pattern))
}

impl Machine {
    /// Unifies with `found`, and leaves a choice point if another might match.
    fn offer(&mut self, found: Suspension, module: Cell, pattern: Cell) -> Flow {
        let id = found.constraint(&self.heap);
        let rest = self.heap[found.field(self.chr[id].layout.links(None) + NEXT)];
        let next = self.candidate_in(id, rest, pattern).or_else(|| self.first_candidate(id.0 + 1, module, pattern));
        if let Some(next) = next {
            self.push_choice(self.chr.enumerate, &[module, pattern, next.0]);
        }
        let stored = self.stored(found);
        let (owner, _) = self.name_of(stored.pred);
        (self.heap.unify(module, owner.into()) && self.heap.unify(pattern, stored.goal)).into()
    }

    /// The first suspension that might match, among the constraints declared from `start` on.
    fn first_candidate(&self, start: u32, module: Cell, pattern: Cell) -> Option<Suspension> {
        (start..self.chr.constraints.len() as u32).map(ConstraintId).find_map(|id| {
            let (owner, functor) = self.name_of(self.chr[id].pred);
            let is_wanted = (module.is_var() || module == owner.into())
                && (pattern.is_var() || self.heap.as_callable(pattern) == Some(functor));
            is_wanted.then(|| self.candidate_in(id, self.first_suspension(id), pattern))?
        })
    }

    fn candidate_in(&self, id: ConstraintId, list: Cell, pattern: Cell) -> Option<Suspension> {
        super::store::suspensions(&self.heap, list, &self.chr[id].layout)
            .find(|&it| might_match(&self.heap, it, pattern))
    }
}

fn might_match(heap: &Heap, suspension: Suspension, pattern: Cell) -> bool {
    let (wanted, key) = (heap.args(pattern), |term| heap.index_key(heap.deref(term)));
    let mut pairs = wanted.iter().zip(suspension.arguments(heap, wanted.len()));
    pairs.all(|(&wanted, &actual)| key(wanted).is_none_or(|wanted| key(actual).is_none_or(|actual| actual == wanted)))
}
