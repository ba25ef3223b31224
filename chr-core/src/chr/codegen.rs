//! From a constraint's plans to instructions.
//!
//! The code for a call takes the constraint's arguments. That for a reactivation also takes its suspension.

use super::analysis::has_silent_body;
use super::guard::{Check, Guard};
use super::optimisation::Optimisation;
use super::plan::{Access, Filter, Plan, Shown, Stage, as_test};
use super::rule::{Head, Rule};
use super::sieve::{Mesh, Sieve, Source};
use super::{ConstraintId, RuleId, RuleStep};
use crate::compile::{Emitter, Position, Term};
use crate::error::{Fault, Result};
use crate::machine::instruction::{Field, Fields, Instr, Label, Reg, Search, TypeTest};
use crate::machine::{Flow, Machine, Owner};
use crate::term::Barrier;

/// The kind of thing in the error for a call of a constraint whose rules are still being read.
pub(crate) const UNFINISHED_CONSTRAINT: &str = "constraint_before_the_end_of_its_file";

#[derive(Clone, Copy)]
enum Activation {
    Call,
    Again,
}

impl Machine {
    /// The code for a call of the constraint.
    pub(crate) fn constraint_entry(&mut self, id: ConstraintId) -> Result<Label> {
        let code = self.compile_constraint(id, Activation::Call)?;
        (self.chr[id].call, self.chr[id].reactivation) = (Some(code), None);
        let checked = Instr::Native { pred: Some(self.chr[id].pred), function: checked_call, data: id.0 };
        Ok(if self.chr[id].signature.is_some() { self.code.push(checked) } else { code })
    }

    pub(super) fn compile_reactivation(&mut self, id: ConstraintId) -> Result<Label> {
        let code = self.compile_constraint(id, Activation::Again)?;
        Ok(*self.chr[id].reactivation.insert(code))
    }

    fn compile_constraint(&mut self, id: ConstraintId, activation: Activation) -> Result<Label> {
        let constraint = &self.chr[id];
        let arity = constraint.layout.arity;
        let Some(plans) = constraint.plans.clone() else {
            return Err(Fault::Permission("call", UNFINISHED_CONSTRAINT, self.indicator(constraint.pred)).into());
        };
        let args = (0..arity as u16).map(Reg).collect();
        let (parameters, own) = match activation {
            Activation::Call => (arity, Reg::ZERO),
            Activation::Again => (arity + 1, Reg(arity as u16)),
        };
        let mut generator = Generator { code: Emitter::new(self, parameters), id, args, own };
        let ends = generator.occurrences(&plans, activation)?;
        let (code, ends) = generator.code.finish_with_labels(&ends)?;
        for ((plan, &start), &end) in plans.iter().zip([code].iter().chain(&ends)).zip(&ends) {
            self.overrun.note_owner(start, end, Owner { pred: self.chr[id].pred, rule: Some(plan.occurrence.rule.id) });
        }
        Ok(code)
    }
}

/// Checks a call against the constraint's declaration, and goes on with it.
fn checked_call(machine: &mut Machine, id: u32) -> Result<Flow> {
    let constraint = &machine.chr[ConstraintId(id)];
    let args = machine.regs.first(constraint.layout.arity);
    if let Some(signature) = &constraint.signature {
        signature.check_modes(&machine.heap, args)?;
        signature.check_types(&mut machine.heap, args)?;
    }
    Ok(constraint.call.map_or(Flow::Fail, Flow::jump))
}

struct Generator<'m> {
    code: Emitter<'m>,
    id: ConstraintId,
    args: Vec<Reg>,
    /// Holds the active constraint's suspension, or zero. It is the constant until an occurrence may have stored it.
    own: Reg,
}

/// A head that has been matched.
#[derive(Clone, Copy)]
struct Matched {
    head: usize,
    suspension: Reg,
    /// Tries the next candidate for this head or, for the active constraint, the next occurrence.
    retry: Label,
}

impl Generator<'_> {
    /// Returns where the code of each ends.
    fn occurrences(&mut self, plans: &[Plan], activation: Activation) -> Result<Vec<Label>> {
        let ends: Vec<Label> = plans.iter().map(|_| self.code.label()).collect();
        let mut early_end = None;
        for (number, plan) in plans.iter().enumerate() {
            if self.own == Reg::ZERO && plan.may_store() {
                self.own = self.code.compute(|dst| Instr::Move { dst, src: Reg::ZERO });
            }
            for &constraint in &plan.required {
                // Without it, the next occurrences that have it as a partner cannot fire either.
                let needs_it = |later: &Plan| later.occurrence.partners().any(|(_, it)| it.constraint == constraint);
                let (rest, has_register) = (&plans[number + 1..], self.own != Reg::ZERO);
                let or = if !has_register && rest.iter().all(needs_it) {
                    *early_end.get_or_insert_with(|| self.code.label())
                } else {
                    let can_skip = |later: &&Plan| needs_it(later) && (has_register || !later.may_store());
                    ends[number + rest.iter().take_while(can_skip).count()]
                };
                self.code.emit(Instr::Present { constraint, or });
            }
            self.occurrence(plan, ends[number])?;
        }
        self.end(activation, self.own);
        if let Some(early_end) = early_end {
            self.code.place(early_end);
            self.end(activation, Reg::ZERO);
        }
        Ok(ends)
    }

    fn end(&mut self, activation: Activation, suspension: Reg) {
        let args = self.code.reading(&self.args);
        self.code.emit(match activation {
            Activation::Call => Instr::Finish { suspension, constraint: self.id, args },
            Activation::Again => Instr::Proceed,
        });
    }

    fn occurrence(&mut self, plan: &Plan, next_occurrence: Label) -> Result<()> {
        tracing::debug!(plan = %Shown(plan, &self.code.machine.chr), "compiling");
        let rule = &*plan.occurrence.rule;
        self.count(rule.id, RuleStep::Try);
        if !rule.allows(Optimisation::LateStorage) {
            self.store();
        }
        let (mut matched, mut retry) = (Vec::new(), next_occurrence);
        for stage in &plan.stages {
            let found = self.stage(plan, stage, &matched, retry);
            retry = found.retry;
            matched.push(found);
        }
        self.guard(&rule.guard, &plan.final_checks, retry, |generator, retry| {
            generator.history(plan, &matched, retry)
        })?;
        self.commit(plan, &matched);
        if plan.occurrence.head().is_removed {
            self.code.opaque(rule.body.conjuncts(), Position::Last)?;
        } else {
            self.code.opaque(rule.body.conjuncts(), Position::Inner)?;
            self.resume_search(plan, &matched);
        }
        self.code.start_afresh(next_occurrence);
        Ok(())
    }

    /// Finds a constraint for the stage's head, or goes to `exhausted`.
    fn stage(&mut self, plan: &Plan, stage: &Stage, matched: &[Matched], exhausted: Label) -> Matched {
        let rule = &plan.occurrence.rule;
        let head = &rule.heads[stage.head];
        let (found, unmatched) = match &stage.access {
            Access::Active => {
                let found = Matched { head: stage.head, suspension: self.own, retry: exhausted };
                (found, self.args.iter().copied().zip(&head.args).collect())
            }
            _ => {
                let same_kind = matched.iter().filter(|other| rule.heads[other.head].constraint == head.constraint);
                let taken: Vec<Reg> = same_kind.map(|other| other.suspension).filter(|&it| it != Reg::ZERO).collect();
                let (found, unmatched) = self.search(rule, stage, &taken, exhausted);
                self.count(rule.id, RuleStep::Partner);
                if head.is_passive && self.own != Reg::ZERO {
                    self.code.emit(Instr::InSight { active: self.own, partner: found.suspension, or: found.retry });
                }
                (found, unmatched)
            }
        };
        unmatched.into_iter().for_each(|(arg, pattern)| self.code.match_with(arg, pattern, found.retry));
        stage.filters.iter().for_each(|&filter| self.filter(plan, filter, found.retry));
        found
    }

    /// Starts a loop over the candidates that are not `taken`. Also returns the arguments that it does not match.
    fn search<'r>(
        &mut self,
        rule: &'r Rule,
        stage: &Stage,
        taken: &[Reg],
        or: Label,
    ) -> (Matched, Vec<(Reg, &'r Term)>) {
        let head @ &Head { constraint, .. } = &rule.heads[stage.head];
        // A profile counts every candidate.
        let is_profiling = self.code.machine.chr.observation.is_profiling;
        let mut unmatched = Vec::new();
        let field = |arg: &'r Term| match self.at_hand(arg).filter(|_| !is_profiling) {
            Some(known) => Field::known(known),
            None => Field::new(unmatched.push_mut((self.code.register(), arg)).0),
        };
        let args: Vec<Field> = head.args.iter().map(field).collect();
        let args = self.code.fields(args);
        let sieve = self.sieve(rule, head).filter(|_| !is_profiling);

        let (cursor, partner) = (self.code.register(), self.code.register());
        let (retry, search, mut through) = (self.code.label(), self.code.label(), None);
        if let Access::Lookup(index, terms) = &stage.access {
            let key = self.code.put_all(terms);
            let key = self.code.reading(&key);
            self.code.emit(Instr::Lookup { cursor, constraint, index: *index, key, search, or });
            through = Some(*index);
        } else {
            self.code.emit(Instr::Scan { cursor, constraint, search, or });
        }
        let links = self.code.machine.chr[constraint].layout.links(through) as u16;
        let (&except, others) = taken.split_last().unwrap_or((&Reg::ZERO, &[]));
        self.code.place(retry);
        sieve.into_iter().for_each(|sieve| self.code.emit(Instr::Sift { cursor, links, sieve }));
        self.code.place(search);
        self.code.emit(Instr::NextPartner(Search { cursor, links, except, partner, args, or }));
        others.iter().for_each(|&other| self.code.emit(Instr::Distinct { a: partner, b: other, or: retry }));
        (Matched { head: stage.head, suspension: partner, retry }, unmatched)
    }

    /// The register of a constant, or of a variable that has its value.
    fn at_hand(&mut self, term: &Term) -> Option<Reg> {
        match *term {
            Term::Var(var) => self.code.bindings.get(var),
            Term::Immediate(value) => Some(self.code.constant(value)),
            Term::Compound(..) | Term::Recorded(..) => None,
        }
    }

    /// The tests of the guard that can sift the candidates for `head`.
    fn sieve(&mut self, rule: &Rule, head: &Head) -> Option<Sieve> {
        let mut source = |term: &Term| match (self.at_hand(term), term) {
            (Some(reg), _) => Some(Source::Register(reg)),
            (None, Term::Var(_)) => head.args.iter().position(|arg| arg == term).map(|at| Source::Argument(at as u16)),
            (None, _) => None,
        };
        let tests = (0..rule.guard.checks.len()).filter_map(|check| as_test(rule, check));
        Sieve::new(tests.filter_map(|test| Mesh::new(test, &mut source))).filter(|_| rule.allows(Optimisation::Sieves))
    }

    fn filter(&mut self, plan: &Plan, filter: Filter, or: Label) {
        let Some(test) = as_test(&plan.occurrence.rule, filter.check) else { return };
        let undecided = self.code.label();
        if filter.needs_integers {
            for src in test.variables().iter().filter_map(|var| self.code.bindings.get(var)).collect::<Vec<_>>() {
                self.code.emit(Instr::Test { test: TypeTest::Integer, src, or: undecided });
            }
        }
        self.code.test(test, or);
        self.code.place(undecided);
    }

    /// Emits the guard, and with it `last_test`, whose failure must undo the guard too.
    fn guard(
        &mut self,
        guard: &Guard,
        checks: &[usize],
        or: Label,
        last_test: impl FnOnce(&mut Self, Label),
    ) -> Result<()> {
        for &check in checks {
            match &guard.checks[check] {
                Check::Test(goal) => self.code.test(goal, or),
                Check::Match { value, pattern } => {
                    let value = self.code.put(value);
                    self.code.match_with(value, pattern, or);
                }
            }
        }
        if guard.goals.is_empty() {
            last_test(self, or);
            return Ok(());
        }
        let (level, passed) = (self.code.level(Barrier::Negation), self.code.label());
        let failed = self.code.try_first();
        let lock = (!guard.may_bind).then(|| self.code.compute(|outer| Instr::Lock { outer }));
        let inside = self.code.level(Barrier::Cut);
        self.code.opaque(&guard.goals, Position::Inner)?;
        self.code.cut(inside);
        lock.into_iter().for_each(|outer| self.code.emit(Instr::Unlock { outer }));
        last_test(self, Label::FAIL);
        self.code.cut(level);
        self.code.emit(Instr::Jump { to: passed });
        self.code.alternative(failed);
        self.code.emit(Instr::Jump { to: or });
        self.code.place(passed);
        Ok(())
    }

    fn history(&mut self, plan: &Plan, matched: &[Matched], or: Label) {
        let Some(memory) = plan.memory else { return };
        let mut in_order = matched.to_vec();
        in_order.sort_by_key(|found| found.head);
        self.store();
        let members = self.code.fields(in_order.iter().map(|found| Field::known(found.suspension)));
        self.code.emit(Instr::History { rule: plan.occurrence.rule.id, memory, active: self.own, members, or });
    }

    fn commit(&mut self, plan: &Plan, matched: &[Matched]) {
        let rule = &plan.occurrence.rule;
        if self.code.machine.chr.firings.is_some() {
            self.code.emit(Instr::Fire);
        }
        self.count(rule.id, RuleStep::Firing);
        if self.code.machine.is_traced(rule.id) {
            self.trace_firing(rule.id, matched);
        }
        for &Matched { head, suspension, .. } in matched {
            let constraint = rule.heads[head].constraint;
            if rule.heads[head].is_removed && suspension != Reg::ZERO {
                self.code.emit(match plan.updated.contains(&head) {
                    true => Instr::Retire { suspension, constraint },
                    false => Instr::Remove { suspension, constraint },
                });
            }
        }
        if plan.occurrence.stores_active() && plan.memory.is_none() {
            self.store();
        }
    }

    fn count(&mut self, rule: RuleId, step: RuleStep) {
        if self.code.machine.chr.observation.is_profiling {
            self.code.emit(Instr::Observe { rule, step, operands: Fields::default() });
        }
    }

    fn trace_firing(&mut self, rule: RuleId, matched: &[Matched]) {
        let mut partners = matched[1..].to_vec();
        partners.sort_by_key(|found| found.head);
        let operands = self.args.iter().copied().chain(partners.iter().map(|found| found.suspension));
        let operands = self.code.fields(operands.map(Field::known));
        let step = RuleStep::TracedFiring { active_head: matched[0].head as u8 };
        self.code.emit(Instr::Observe { rule, step, operands });
    }

    /// After the body, goes on from the first head whose constraint is gone, or else with the last head's next candidate.
    fn resume_search(&mut self, plan: &Plan, matched: &[Matched]) {
        let rule = &plan.occurrence.rule;
        let removed = matched.iter().position(|found| rule.heads[found.head].is_removed);
        let last = removed.unwrap_or(matched.len() - 1);
        self.code.settle();
        if !has_silent_body(rule) {
            self.code.emit(Instr::Alive { suspension: self.own, or: Label::PROCEED });
            for found in matched.iter().take(last).skip(1) {
                self.code.emit(Instr::Alive { suspension: found.suspension, or: found.retry });
            }
        }
        self.code.emit(Instr::Jump { to: matched[last].retry });
    }

    fn store(&mut self) {
        let args = self.code.reading(&self.args);
        self.code.emit(Instr::Store { suspension: self.own, constraint: self.id, args });
    }
}
