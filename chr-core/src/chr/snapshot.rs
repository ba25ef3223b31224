//! Reading the store out as goals, and putting goals back as a store.

use smallvec::SmallVec;

use super::history::{self, Firing};
use super::store::suspensions;
use super::suspension::{ARGUMENTS, Suspension};
use super::{Constraint, ConstraintId, RuleId};
use crate::error::Result;
use crate::machine::{Machine, Root};
use crate::program::{Definition, PredId};
use crate::term::Cell;

/// A constraint in a snapshot of the store.
#[derive(Clone, Copy, Debug)]
pub struct Stored {
    /// The constraint's predicate, which knows its module.
    pub pred: PredId,
    /// The constraint as an unqualified goal.
    pub goal: Cell,
    /// Whether its firings are on record, and not just implied by its age.
    pub is_wakeable: bool,
}

type Suspensions = SmallVec<[Suspension; 8]>;

impl Machine {
    /// Goes on with an empty store. Backtracking brings the present one back.
    #[inline]
    pub fn set_store_aside(&mut self) {
        for root in [Root::Store, Root::Solvers] {
            if self.heap[root.addr()] != Cell::ZERO {
                self.heap.assign(root.addr(), Cell::ZERO);
            }
        }
    }

    /// Whether nothing has been stored. A store that has been emptied again does not count.
    #[inline]
    pub fn store_is_untouched(&self) -> bool {
        self.heap[Root::Store.addr()] == Cell::ZERO
    }

    /// Whether `pred` is a CHR constraint.
    pub fn is_constraint(&self, pred: PredId) -> bool {
        matches!(self.program[pred].definition, Definition::Constraint(_))
    }

    /// The place of a firing's rule among those of its file, which does not depend on what else has been loaded.
    ///
    /// `preds` has the constraints of its snapshot.
    pub fn rule_place(&self, firing: &Firing, preds: &[PredId]) -> u32 {
        let constraint = firing.members.first().and_then(|&member| self.constraint(preds[member as usize]));
        firing.rule.0 - constraint.map_or(0, |constraint| constraint.first_rule.0)
    }

    /// The inverse of [`Machine::rule_place`]. `None` if there could be no such firing.
    pub fn firing_at(&self, place: u32, members: &[u32], preds: &[PredId]) -> Option<Firing> {
        let constraint =
            |&member: &u32| self.constraint(*preds.get(member as usize)?).filter(|it| it.layout.has_history);
        let constraints: Vec<&Constraint> = members.iter().map(constraint).collect::<Option<_>>()?;
        Some(Firing { rule: RuleId(constraints.first()?.first_rule.0.checked_add(place)?), members: members.into() })
    }

    fn constraint(&self, pred: PredId) -> Option<&Constraint> {
        if let Definition::Constraint(id) = self.program[pred].definition { Some(&self.chr[id]) } else { None }
    }

    /// Fills `constraints` with the store, oldest first, and `firings` with its history, in a fixed order.
    pub fn snapshot(&mut self, constraints: &mut Vec<Stored>, firings: Option<&mut Vec<Firing>>) {
        let mut all = Suspensions::new();
        for (id, constraint) in (0..).map(ConstraintId).zip(&self.chr.constraints) {
            suspensions(&self.heap, self.first_suspension(id), &constraint.layout).for_each(|it| all.push(it));
        }
        all.sort_unstable_by_key(|suspension| suspension.identity(&self.heap));
        constraints.clear();
        constraints.extend(all.iter().map(|&suspension| self.stored(suspension)));
        if let Some(firings) = firings {
            let heap = &self.heap;
            let position =
                |identity| all.binary_search_by_key(&identity, |it| it.identity(heap)).ok().map(|at| at as u32);
            firings.clear();
            for &suspension in all.iter().filter(|it| self.chr[it.constraint(heap)].layout.has_history) {
                history::firings(heap, suspension, position, firings);
            }
            firings.sort_unstable();
        }
    }

    #[inline]
    pub(super) fn stored(&mut self, suspension: Suspension) -> Stored {
        let pred = self.chr[suspension.constraint(&self.heap)].pred;
        let functor = self.program[pred].functor;
        let args: SmallVec<[Cell; 8]> = SmallVec::from_slice(suspension.arguments(&self.heap, functor.arity()));
        Stored {
            pred,
            goal: self.heap.callable(functor.name(), &args),
            is_wakeable: suspension.is_wakeable(&self.heap),
        }
    }

    /// Says whether the constraints that are stored from now on may have to go through [`Machine::renew_store`].
    pub fn expect_new_rules(&mut self, is_expected: bool) {
        self.chr.records_all_firings = is_expected;
    }

    /// Brings the store under the rules that have been added since it was made, and says whether it is still consistent.
    pub fn renew_store(&mut self) -> Result<bool> {
        let ids = (0..self.chr.constraints.len() as u32).map(ConstraintId);
        if ids.clone().all(|id| self.is_current(id) || !self.has_any(id)) {
            return Ok(true);
        }
        let (mut constraints, mut firings) = (Vec::new(), Vec::new());
        self.snapshot(&mut constraints, Some(&mut firings));
        for id in ids {
            let stored: Suspensions =
                suspensions(&self.heap, self.first_suspension(id), &self.chr[id].layout).collect();
            stored.into_iter().for_each(|suspension| self.remove_suspension(id, suspension.0));
        }
        // A history says nothing of a file's new rules, and may be of constraints that have gone.
        firings.retain(|firing| self.is_in_force(firing.rule));
        if !constraints.iter().all(|stored| self.is_constraint(stored.pred)) {
            return Ok(false);
        }
        let mut run = self.open()?;
        self.restore_snapshot(&constraints, &firings);
        let is_consistent = self.next_solution(&mut run);
        self.keep(run).and(is_consistent)
    }

    /// Whether some constraint still has a plan for `rule`.
    fn is_in_force(&self, rule: RuleId) -> bool {
        let current = (0..).map(ConstraintId).zip(&self.chr.constraints).filter(|&(id, _)| self.is_current(id));
        current
            .flat_map(|(_, it)| it.plans.iter().flat_map(|plans| plans.iter()))
            .any(|plan| plan.occurrence.rule.id == rule)
    }

    /// Adds a snapshot to the store under fresh identities, and makes their reactivation the next thing to run.
    ///
    /// No propagation rule fires again on a combination of them that it has fired on.
    pub fn restore_snapshot(&mut self, constraints: &[Stored], firings: &[Firing]) {
        let mut restored = Suspensions::new();
        for &Stored { pred, goal, is_wakeable } in constraints {
            let Definition::Constraint(id) = self.program[pred].definition else { continue };
            let (bag, suspension) = (self.bag_for(id), self.new_suspension(id));
            for position in 0..self.chr[id].layout.arity {
                self.heap[suspension.field(ARGUMENTS + position)] = self.heap.arg(goal, position);
            }
            self.chr[id].file(&mut self.heap, bag, suspension, is_wakeable);
            restored.push(suspension);
            if self.chr[id].layout.has_history {
                let (batch, first) = (suspension.batch(&self.heap), restored[0].identity(&self.heap));
                self.heap[batch] = Cell::count(first);
            }
        }
        for Firing { rule, members } in firings {
            let members: Option<Suspensions> = members.iter().map(|&at| restored.get(at as usize).copied()).collect();
            history::record(&mut self.heap, *rule, &members.unwrap_or_default());
        }
        self.hold_suspensions();
        restored.iter().rev().for_each(|suspension| self.push_frame(self.chr.activate_restored, &[suspension.0]));
    }
}
