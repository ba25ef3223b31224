//! Reading the store out as goals, and putting goals back as a store.

use smallvec::SmallVec;

use super::ConstraintId;
use super::history::{self, Firing};
use super::store::{bag, suspensions};
use super::suspension::Suspension;
use crate::error::Result;
use crate::machine::{Machine, Root};
use crate::program::{Definition, PredId};
use crate::term::{Atom, Cell};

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
        if !self.store_is_untouched() {
            self.heap.assign(Root::Store.addr(), Cell::ZERO);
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

    /// Fills `constraints` with the store, oldest first, and `firings` with its history, in a fixed order.
    pub fn snapshot(&mut self, constraints: &mut Vec<Stored>, firings: Option<&mut Vec<Firing>>) {
        let mut all = Suspensions::new();
        for (constraint, &bag) in self.chr.constraints.iter().zip(self.heap.args(self.heap[Root::Store.addr()])) {
            if bag != Cell::ZERO {
                all.extend(suspensions(&self.heap, bag, &constraint.layout));
            }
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
    fn stored(&mut self, suspension: Suspension) -> Stored {
        let pred = self.chr[suspension.constraint(&self.heap)].pred;
        let functor = self.program[pred].functor;
        let args: SmallVec<[Cell; 8]> = SmallVec::from_slice(suspension.arguments(&self.heap, functor.arity()));
        Stored {
            pred,
            goal: self.heap.callable(functor.name(), &args),
            is_wakeable: suspension.is_wakeable(&self.heap),
        }
    }

    /// Adds a snapshot to the store under fresh identities, and makes their reactivation the next thing to run.
    ///
    /// No propagation rule fires again on a combination of them that it has fired on.
    pub fn restore_snapshot(&mut self, constraints: &[Stored], firings: &[Firing]) {
        let mut restored = Suspensions::new();
        for &Stored { pred, goal, is_wakeable } in constraints {
            let Definition::Constraint(id) = self.program[pred].definition else { continue };
            let suspension = self.begin_suspension(id);
            for position in 0..self.chr[id].layout.arity {
                let arg = self.heap.arg(goal, position);
                self.heap.cells.push(arg);
            }
            self.file_suspension(id, suspension, is_wakeable);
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
        restored.iter().rev().for_each(|suspension| self.push_frame(self.chr.reactivate, &[suspension.0]));
    }
}

pub(crate) fn install(machine: &mut Machine) {
    machine.builtin("$chr_constraints/3", list_constraints);
}

/// `'$chr_constraints'(Module, Pattern, List)`: each `Module:Constraint` in the store that could match, in the order
/// of declaration and then newest first.
fn list_constraints(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (module, pattern) = (args[0].as_atom(), args[1]);
    let heap = &machine.heap;
    let wanted = heap.args(pattern).iter().map(|&arg| heap.index_key(heap.deref(arg)));
    let keys: Vec<Option<Cell>> = wanted.collect();
    let could_match = |suspension: &Suspension| {
        let actual = suspension.arguments(heap, keys.len()).iter().map(|&arg| heap.index_key(heap.deref(arg)));
        actual.zip(&keys).all(|(actual, key)| actual.is_none() || key.is_none() || actual == *key)
    };
    let mut found = Vec::new();
    for (id, constraint) in (0..).map(ConstraintId).zip(&machine.chr.constraints) {
        let (owner, functor) = machine.name_of(constraint.pred);
        let is_wanted = module.is_none_or(|module| module == owner)
            && (pattern.is_var() || heap.as_callable(pattern) == Some(functor));
        if let Some(bag) = bag(heap, id).filter(|_| is_wanted) {
            found.extend(suspensions(heap, bag, &constraint.layout).filter(could_match).map(|it| (owner, it)));
        }
    }
    let list = found.into_iter().rfold(Cell::NIL, |rest, (owner, suspension)| {
        let goal = machine.stored(suspension).goal;
        let qualified = machine.heap.compound(Atom::COLON, &[owner.into(), goal]);
        machine.heap.cons(qualified, rest)
    });
    Ok(machine.heap.unify(args[2], list))
}
