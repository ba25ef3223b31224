//! Entailment (section 8.1 of the paper): A entails B when adding B's goals to A leaves A as it was.
//!
//! The program's own rules decide, in a scratch store; a solver is asked about its goals. Either may miss an
//! entailment, which only keeps an answer.

use std::sync::Arc;

use chr_core::error::{Exception, Fault, Result};
use chr_core::machine::Machine;
use chr_core::solver::Purpose;
use chr_core::term::{Atom, Cell};
use chr_core::{PredId, atom};
use smallvec::SmallVec;

use super::Tabling;
use super::abstraction::as_instance;
use super::answers::Answer;
use super::cache::Entailment;
use super::declaration::Declaration;
use super::encoding::{self, Draft, Encoding, Store};
use super::multiset::same_goals;
use super::scratch::{Scratch, Variables};
use super::solvers::{self, View};
use super::stores::StoreId;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Finding {
    Entails,
    /// The two have no solution in common, so the other way round need not be tried.
    Excludes,
    Neither,
}

/// A conjunction with more solutions than this is not searched further.
const MOST_SOLUTIONS: usize = 64;

impl Tabling {
    /// Whether one store entails another, for calls or answers whose terms are variants.
    #[inline]
    pub(super) fn store_entails(
        &self,
        machine: &mut Machine,
        declaration: &Declaration,
        purpose: Purpose,
        specific: StoreId,
        general: StoreId,
    ) -> Result<bool> {
        let question = self.question(declaration, purpose, specific, general);
        if general == StoreId::EMPTY || question.specific == question.general {
            return Ok(true);
        }
        if let Some(&known) = self.cache.borrow().entailments.get(&question) {
            return Ok(known);
        }
        let finding = machine.temporarily(|machine| {
            let count = self.stores.borrow()[general].variables;
            let variables: Variables = (0..count).map(|_| machine.heap.var()).collect();
            self.test(machine, declaration, purpose, (specific, &variables), (general, &variables))
        })?;
        let mut cache = self.cache.borrow_mut();
        cache.remember(question, finding == Finding::Entails);
        if finding == Finding::Excludes {
            cache.remember(Entailment { specific: question.general, general: question.specific, ..question }, false);
        }
        Ok(finding == Finding::Entails)
    }

    /// Whether the term of `specific` is an instance of that of `general`, and its store then entails the other.
    pub(super) fn instance_entails(
        &self,
        machine: &mut Machine,
        declaration: &Declaration,
        specific: Answer,
        general: Answer,
    ) -> Result<bool> {
        let could_match = |(own, other): (&Cell, &Cell)| !other.is_immediate() || own == other;
        if !specific.roots().iter().zip(general.roots()).all(could_match) {
            return Ok(false);
        }
        machine.temporarily(|machine| {
            let mut variables = Variables::new();
            let first = machine.heap.restore_canonical(specific.term, &mut variables);
            let roots = Variables::from_slice(machine.heap.cells_at(first, specific.width));
            let Some(values) = as_instance(&mut machine.heap, &roots, &variables, general.term) else {
                return Ok(false);
            };
            if general.store == StoreId::EMPTY {
                return Ok(true);
            }
            let mut substitution = Vec::new();
            machine.heap.canonical(&[&variables[..], &values[..]].concat(), &mut substitution, &mut Vec::new())?;
            let question =
                (self.question(declaration, Purpose::Answer, specific.store, general.store), substitution.into());
            if let Some(&known) = self.cache.borrow().instances.get(&question) {
                return Ok(known);
            }
            let entails = self.test(
                machine,
                declaration,
                Purpose::Answer,
                (specific.store, &variables),
                (general.store, &values),
            )? == Finding::Entails;
            self.cache.borrow_mut().instances.insert(question, entails);
            Ok(entails)
        })
    }

    #[inline]
    fn question(&self, declaration: &Declaration, purpose: Purpose, specific: StoreId, general: StoreId) -> Entailment {
        let (stores, canonical_form) = (self.stores.borrow(), declaration.options.canonical_form.as_ref());
        Entailment {
            purpose,
            canonical_form: canonical_form.map(|hook| hook.id),
            specific: stores.class(specific),
            general: stores.class(general),
        }
    }

    /// Runs the test. Each store comes with the terms for its answer's variables.
    fn test(
        &self,
        machine: &mut Machine,
        declaration: &Declaration,
        purpose: Purpose,
        specific: (StoreId, &[Cell]),
        general: (StoreId, &[Cell]),
    ) -> Result<Finding> {
        self.forest.borrow_mut().statistics.entailment_tests += 1;
        let _span = tracing::trace_span!(target: chr_core::trace::TARGET, "entailment test").entered();
        let [first, second] = [specific.0, general.0].map(|id| Arc::clone(&self.stores.borrow()[id]));
        let mut attempt = || {
            let is_comparable = !second.binds_variables() && solvers::admit(machine, &second, general.1);
            if !is_comparable || !post_alone(machine, &first, specific.1)? {
                return Ok(Finding::Neither);
            }
            let Some(goals) = second.instantiate(&mut machine.heap, general.1) else { return Ok(Finding::Neither) };
            if !machine.temporarily(|machine| View::new(purpose, specific.1).entails(machine, &second.preds, &goals))? {
                return Ok(Finding::Neither);
            }
            let others =
                second.preds.iter().copied().zip(goals).filter(|&(pred, _)| solvers::owner(machine, pred).is_none());
            let (preds, goals): (SmallVec<[PredId; 8]>, Variables) = others.unzip();
            if preds.is_empty() {
                Ok(Finding::Entails)
            } else {
                self.add(machine, declaration, specific.1, &preds, &goals)
            }
        };
        attempt().or_else(|exception| if is_fatal(machine, &exception) { Err(exception) } else { Ok(Finding::Neither) })
    }

    /// Finds whether calling `goals` can leave the machine's store, and `variables`, as they are.
    fn add(
        &self,
        machine: &mut Machine,
        declaration: &Declaration,
        variables: &[Cell],
        preds: &[PredId],
        goals: &[Cell],
    ) -> Result<Finding> {
        self.with_scratch(|Scratch { draft, .. }| {
            // The conjunction comes first: if it fails, nothing has to be encoded at all.
            let mut conjunctions = Vec::new();
            let mut run = machine.open()?;
            encoding::call_all(machine, preds, goals);
            let mut collect = || {
                while conjunctions.len() < MOST_SOLUTIONS && machine.next_solution(&mut run)? {
                    self.comparable(machine, declaration, variables, draft)?;
                    conjunctions.push(draft.store.clone());
                }
                Ok(())
            };
            match collect() {
                Ok(()) => machine.discard(run)?,
                Err(exception) => return machine.keep(run).and(Err(exception)),
            }
            if conjunctions.is_empty() {
                return Ok(Finding::Excludes);
            }
            self.comparable(machine, declaration, variables, draft)?;
            let is_unchanged = conjunctions.iter().any(|conjunction| same_goals(conjunction, &draft.store));
            Ok(if is_unchanged { Finding::Entails } else { Finding::Neither })
        })
    }

    /// Encodes the machine's store as it is to be compared.
    fn comparable(
        &self,
        machine: &mut Machine,
        declaration: &Declaration,
        variables: &[Cell],
        draft: &mut Draft,
    ) -> Result<()> {
        draft.encode(machine, Encoding::Goal, Purpose::Answer, variables)?;
        if declaration.options.canonical_form.is_some() {
            let store = self.stores.borrow_mut().intern(&draft.store);
            let canonical = self.canonical_form(machine, declaration, store)?;
            draft.store.clone_from(&self.stores.borrow()[canonical]);
        }
        Ok(())
    }
}

/// Makes `store` the machine's only one, and says whether it is consistent.
pub(super) fn post_alone(machine: &mut Machine, store: &Store, variables: &[Cell]) -> Result<bool> {
    machine.set_store_aside();
    let mut run = machine.open()?;
    let solved = if encoding::decode(machine, store, variables) { machine.next_solution(&mut run) } else { Ok(false) };
    machine.keep(run).and(solved)
}

/// Whether an exception must end the query. The program never asked for this conjunction, so an error in its rules is
/// none of the program's: the answer `X = none` just does not entail `leq(X, 3)`. Only a limit or a halt counts.
fn is_fatal(machine: &Machine, exception: &Exception) -> bool {
    match *exception.fault() {
        Fault::Halt(_) | Fault::Cancelled | Fault::Resource(_) => true,
        Fault::Ball(ball) => {
            let formal = machine.heap.matches(ball, Atom::ERROR).map(|[formal, _]| formal);
            let is_limit =
                formal.and_then(|formal| machine.heap.matches::<1>(formal, atom!("resource_error"))).is_some();
            is_limit || ball == atom!("time_limit_exceeded").into()
        }
        _ => false,
    }
}
