//! Putting constraints in a normal form and order, and removing those that the others imply.

use std::cmp::Ordering;

use chr_core::error::Result;
use rustc_hash::FxHashMap;

use super::{Index, Inequality, System};
use crate::linear::coefficient::Coefficient;
use crate::linear::constraint::Relation;
use crate::linear::form::Form;
use crate::linear::node::{Bound, Node, Side};
use crate::linear::store::{Step, Store};

impl<C: Coefficient> Form<Index, C> {
    /// Divides the form by a function of its first coefficient.
    fn rescale(&mut self, divisor: impl Fn(&C) -> C) {
        if let Some(divisor) = self.terms.first().map(|term| divisor(&term.1)).filter(|divisor| !divisor.is_one()) {
            *self = std::mem::replace(self, Form::constant(C::ZERO)).over(&divisor);
        }
    }

    /// Shorter forms come first, and lower bounds before upper. Forms that differ only in their constant are adjacent.
    fn order(&self, other: &Self) -> Ordering {
        let mut coefficients = self.terms.iter().zip(&other.terms).map(|(own, other)| other.1.order(&own.1));
        (self.terms.len().cmp(&other.terms.len()))
            .then_with(|| self.variables().cmp(other.variables()))
            .then_with(|| coefficients.find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal))
            .then_with(|| self.constant.order(&other.constant))
    }

    fn is_parallel_to(&self, other: &Self) -> bool {
        self.variables().eq(other.variables())
            && self.terms.iter().zip(&other.terms).all(|(own, other)| own.1.merged(&other.1.negated()).is_zero())
    }

    fn is_same_as(&self, other: &Self) -> bool {
        self.is_parallel_to(other) && self.constant.compare(&other.constant).is_eq()
    }
}

/// Scales and sorts inequalities, and keeps the tightest of those that are parallel.
fn normalise<C: Coefficient>(inequalities: &mut Vec<Inequality<C>>) {
    inequalities.iter_mut().for_each(|inequality| inequality.form.rescale(C::magnitude));
    inequalities.sort_by(|a, b| a.form.order(&b.form));
    inequalities.dedup_by(|later, earlier| {
        earlier.is_strict |= later.is_strict && later.form.is_same_as(&earlier.form);
        later.form.is_parallel_to(&earlier.form) && later.form.constant.compare(&earlier.form.constant).is_ge()
    });
}

/// New nodes for the variables of a system, so that the solver can answer questions about it.
#[derive(Default)]
struct Scratch(FxHashMap<Index, Node>);

impl Scratch {
    fn form<C: Coefficient>(&mut self, store: &mut Store<C>, form: &Form<Index, C>) -> Form<Node, C> {
        let mut node = |index| *self.0.entry(index).or_insert_with(|| Node::new(store.heap_mut()));
        let terms = form.terms.iter().map(|(index, coefficient)| (node(*index), coefficient.clone())).collect();
        store.expand(Form::sum(form.constant.clone(), terms))
    }

    /// Adds an inequality as the bound of a slack of its own, which it returns.
    fn add<C: Coefficient>(&mut self, store: &mut Store<C>, inequality: &Inequality<C>) -> Step<Node> {
        let form = self.form(store, &inequality.form);
        let slack = store.slack(form)?;
        inequality.impose(store, slack)?;
        Ok(slack)
    }
}

impl<C: Coefficient> Inequality<C> {
    fn impose(&self, store: &mut Store<C>, slack: Node) -> Step {
        store.restrict(slack, Side::Lower, &Bound { value: C::ZERO, is_strict: self.is_strict })?;
        store.settle()
    }

    fn relation(&self) -> Relation {
        Relation::Bounded { side: Side::Lower, is_strict: self.is_strict }
    }
}

impl<C: Coefficient> Store<'_, C> {
    /// Normalises the disequalities. One that has all the solutions on one side of it becomes a strict inequality.
    pub(super) fn sort_out_disequalities(&mut self, system: &mut System<C>) -> Result<()> {
        if system.disequalities.is_empty() {
            return Ok(());
        }
        system.disequalities.iter_mut().for_each(|form| form.rescale(C::clone));
        system.disequalities.sort_by(Form::order);
        system.disequalities.dedup_by(|later, earlier| later.is_same_as(earlier));
        let signs = self.trial(|store| {
            let mut scratch = Scratch::default();
            system.inequalities.iter().try_for_each(|inequality| scratch.add(store, inequality).map(drop))?;
            let sign = |form| {
                let form = scratch.form(store, form);
                Ok(store.only_sign(&form)?)
            };
            system.disequalities.iter().map(sign).collect::<Step<Vec<_>>>()
        })?;
        let mut signs = signs.into_iter().flatten();
        for form in std::mem::take(&mut system.disequalities) {
            match signs.next().flatten() {
                Some(sign) => system.inequalities.push(Inequality { form: form.times(&sign), is_strict: true }),
                None => system.disequalities.push(form),
            }
        }
        Ok(())
    }

    /// One if `form` cannot be negative, and minus one if it cannot be positive.
    fn only_sign(&mut self, form: &Form<Node, C>) -> Result<Option<C>> {
        for (side, sign) in [(Side::Upper, C::ONE), (Side::Lower, C::ONE.negated())] {
            if self.refutes(|store| store.relate(form.clone(), Relation::Bounded { side, is_strict: true }))? {
                return Ok(Some(sign));
            }
        }
        Ok(None)
    }

    /// Normalises `inequalities`, and leaves none that the rest imply, with the help of `disequalities`.
    pub(super) fn remove_implied(
        &mut self,
        inequalities: &mut Vec<Inequality<C>>,
        disequalities: &[Form<Index, C>],
    ) -> Result<()> {
        normalise(inequalities);
        if inequalities.len() <= 2 || inequalities.iter().all(|inequality| inequality.form.terms.len() == 1) {
            return Ok(());
        }
        let verdicts = self.trial(|store| {
            let mut scratch = Scratch::default();
            let slacks: Vec<Node> = inequalities.iter().map(|each| scratch.add(store, each)).collect::<Step<_>>()?;
            for form in disequalities {
                let form = scratch.form(store, form);
                store.exclude(form)?;
            }
            let mut verdicts = vec![false; slacks.len()];
            // From the last, so that the shorter of two that imply each other stays.
            for (position, (inequality, slack)) in inequalities.iter().zip(slacks).enumerate().rev() {
                store.release(slack, Side::Lower);
                store.settle()?;
                let negation = inequality.relation().negation();
                verdicts[position] = store.refutes(|store| store.relate(Form::variable(slack), negation))?;
                if !verdicts[position] {
                    inequality.impose(store, slack)?;
                }
            }
            Ok(verdicts)
        })?;
        // There are no verdicts if rounding made the system look inconsistent, and then everything stays.
        let mut verdicts = verdicts.into_iter().flatten();
        inequalities.retain(|_| verdicts.next() != Some(true));
        Ok(())
    }
}
