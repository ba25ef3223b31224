//! Entailment (section 8.1 of the paper): A entails B when adding B's goals to A leaves A as it was.
//!
//! The solver's own rules decide, in a scratch store. They may miss an entailment, which only keeps an answer.

use std::rc::Rc;

use chr_core::atom;
use chr_core::error::{Exception, Fault, Result};
use chr_core::machine::Machine;
use chr_core::term::{Atom, Cell};

use super::Tabling;
use super::abstraction::as_instance;
use super::answer::{Answer, Variables};
use super::cache::Entailment;
use super::declaration::Declaration;
use super::encoding::{self, Draft, Encoding};
use super::multiset::same_goals;
use super::stores::StoreId;

impl Tabling {
    /// Whether one store entails another, for answers whose terms are variants.
    #[inline]
    pub(super) fn store_entails(
        &self,
        machine: &mut Machine,
        declaration: &Declaration,
        specific: StoreId,
        general: StoreId,
    ) -> Result<bool> {
        let question = self.question(declaration, specific, general);
        if general == StoreId::EMPTY || question.specific == question.general {
            return Ok(true);
        }
        if let Some(&known) = self.cache.borrow().entailments.get(&question) {
            return Ok(known);
        }
        let entails = machine.temporarily(|machine| {
            let count = self.stores.borrow()[general].variables;
            let variables: Variables = (0..count).map(|_| machine.heap.var()).collect();
            self.adds_nothing(machine, declaration, (specific, &variables), (general, &variables))
        })?;
        self.cache.borrow_mut().entailments.insert(question, entails);
        Ok(entails)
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
            let question = (self.question(declaration, specific.store, general.store), substitution.into());
            if let Some(&known) = self.cache.borrow().instances.get(&question) {
                return Ok(known);
            }
            let entails =
                self.adds_nothing(machine, declaration, (specific.store, &variables), (general.store, &values))?;
            self.cache.borrow_mut().instances.insert(question, entails);
            Ok(entails)
        })
    }

    #[inline]
    fn question(&self, declaration: &Declaration, specific: StoreId, general: StoreId) -> Entailment {
        let (stores, canonical_form) = (self.stores.borrow(), declaration.options.canonical_form.as_ref());
        Entailment {
            canonical_form: canonical_form.map(|hook| hook.id),
            specific: stores.class(specific),
            general: stores.class(general),
        }
    }

    /// Runs the test. Each store comes with the terms for its answer's variables.
    fn adds_nothing(
        &self,
        machine: &mut Machine,
        declaration: &Declaration,
        specific: (StoreId, &[Cell]),
        general: (StoreId, &[Cell]),
    ) -> Result<bool> {
        let [first, second] = [specific.0, general.0].map(|id| Rc::clone(&self.stores.borrow()[id]));
        machine.set_store_aside();
        let mut run = machine.open()?;
        let is_posted = encoding::decode(machine, &first, specific.1);
        let solved = if is_posted { machine.next_solution(&mut run) } else { Ok(false) };
        if !machine.keep(run).and(solved)? {
            return Ok(false);
        }
        let (mut before, mut after) = (Draft::default(), Draft::default());
        self.comparable(machine, declaration, specific.1, &mut before)?;
        let Some(goals) = second.instantiate(&mut machine.heap, general.1) else { return Ok(false) };

        let mut run = machine.open()?;
        encoding::call_all(machine, &second.preds, &goals);
        let mut search = || {
            while machine.next_solution(&mut run)? {
                self.comparable(machine, declaration, specific.1, &mut after)?;
                if same_goals(&before.store, &after.store) {
                    return Ok(true);
                }
            }
            Ok(false)
        };
        let outcome = search();
        machine.keep(run)?;
        outcome.or_else(|exception| if is_fatal(machine, &exception) { Err(exception) } else { Ok(false) })
    }

    /// Encodes the machine's store as it is to be compared.
    fn comparable(
        &self,
        machine: &mut Machine,
        declaration: &Declaration,
        variables: &[Cell],
        draft: &mut Draft,
    ) -> Result<()> {
        draft.encode(machine, Encoding::Goal, variables)?;
        if declaration.options.canonical_form.is_some() {
            let store = self.stores.borrow_mut().intern(&draft.store);
            let canonical = self.canonical_form(machine, declaration, store)?;
            draft.store.clone_from(&self.stores.borrow()[canonical]);
        }
        Ok(())
    }
}

/// Whether an exception must end the query. The program never asked for this conjunction, so an error in its rules is
/// none of the program's: the answer `X = none` just does not entail `leq(X, 3)`. Only a limit or a halt counts.
fn is_fatal(machine: &Machine, exception: &Exception) -> bool {
    match *exception.fault() {
        Fault::Halt(_) | Fault::Resource(_) => true,
        Fault::Ball(ball) => {
            let formal = machine.heap.matches(ball, Atom::ERROR).map(|[formal, _]| formal);
            let is_limit =
                formal.and_then(|formal| machine.heap.matches::<1>(formal, atom!("resource_error"))).is_some();
            is_limit || ball == atom!("time_limit_exceeded").into()
        }
        _ => false,
    }
}
