//! Code for goals and control constructs.

use super::ast::{Conditional, Goal, Term, Var};
use super::emitter::{Bindings, Emitter};
use crate::atom;
use crate::error::Result;
use crate::machine::instruction::{Fields, Instr, Label, Reg};
use crate::program::PredId;
use crate::term::{Atom, Barrier, Functor};

/// Whether more code follows a goal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Position {
    Inner,
    /// The goal returns to the continuation itself.
    Last,
}

/// Where the branches of a construct meet again.
struct Join {
    position: Position,
    end: Label,
    before: Bindings,
    /// The variables that get their value inside, each with the register that every branch leaves it in.
    results: Vec<(Var, Reg)>,
    may_wake: bool,
}

impl Emitter<'_> {
    pub(crate) fn goal(&mut self, goal: &Goal, position: Position) -> Result<()> {
        match goal {
            Goal::And(goals) => return self.sequence(goals, position),
            Goal::Or(branches) => return self.disjunction(goal, branches, position),
            Goal::If(conditional) => return self.conditional(goal, conditional, position),
            Goal::Call(pred, args) => {
                let args = self.put_all(args);
                self.call(*pred, &args, position);
                return Ok(());
            }
            Goal::Deferred(module, body) => {
                let pred = self.machine.predicate(Atom::SYSTEM, Functor::new(atom!("$call_body"), 3))?;
                let args = [self.constant((*module).into()), self.put(body), self.cut_level];
                self.call(pred, &args, position);
                return Ok(());
            }
            Goal::Not(inner) if !inner.is_test() => self.negation(inner)?,
            Goal::Cut => self.cut(self.cut_level),
            Goal::Unify(a, b) => self.unify(a, b),
            Goal::Is(result, expression) => {
                self.settle();
                let value = self.value(expression);
                self.unify_with(value, result);
            }
            Goal::Builtin { .. } if !goal.is_test() => {
                self.test(goal, Label::FAIL);
                self.may_wake = true;
            }
            _ => self.test(goal, Label::FAIL),
        }
        self.finish_goal(position);
        Ok(())
    }

    fn finish_goal(&mut self, position: Position) {
        if position == Position::Last {
            self.emit(Instr::Proceed);
        }
    }

    pub(crate) fn sequence(&mut self, goals: &[Goal], position: Position) -> Result<()> {
        let Some((last, others)) = goals.split_last() else {
            self.finish_goal(position);
            return Ok(());
        };
        others.iter().try_for_each(|goal| self.goal(goal, Position::Inner))?;
        self.goal(last, position)
    }

    fn call(&mut self, pred: PredId, args: &[Reg], position: Position) {
        let (moves, saved) = (self.reading(args), Fields::default());
        if position == Position::Last {
            self.emit(Instr::Execute { pred, moves });
        } else {
            self.emit(Instr::Call { pred, moves, saved });
            self.emit(Instr::Resume { saved });
        }
        self.may_wake = false;
    }

    pub(crate) fn cut(&mut self, level: Reg) {
        self.settle();
        self.emit(Instr::Cut { level });
    }

    /// Gets the height of the choice stack.
    pub(crate) fn level(&mut self, barrier: Barrier) -> Reg {
        self.settle();
        self.compute(|dst| Instr::Level { dst, barrier })
    }

    /// Emits goals whose cuts reach no further than they do.
    pub(crate) fn opaque(&mut self, goals: &[Goal], position: Position) -> Result<()> {
        let own = self.level(Barrier::Cut);
        let outer = std::mem::replace(&mut self.cut_level, own);
        self.sequence(goals, position)?;
        self.cut_level = outer;
        Ok(())
    }

    /// How many of `goals`, from the first, can run with no choice point to undo them: tests, and `is/2` on new variables.
    pub(crate) fn leading_tests(&self, goals: &[Goal]) -> usize {
        let mut met = Vec::new();
        let is_test = |goal: &&Goal| {
            let defines = |result: &Term, expression: &Term| {
                self.as_unset(result).is_some_and(|var| !met.contains(&var) && !expression.contains(var))
            };
            let is_test = goal.is_test() || matches!(goal, Goal::Is(result, expression) if defines(result, expression));
            goal.each_var(&mut |var| met.push(var));
            is_test
        };
        goals.iter().take_while(is_test).count()
    }

    /// Goes to `or` if `goal` fails. It must be one that [`Emitter::leading_tests`] counts, or a built-in.
    pub(crate) fn test(&mut self, goal: &Goal, or: Label) {
        self.settle();
        let instr = match goal {
            Goal::And(goals) => return goals.iter().for_each(|goal| self.test(goal, or)),
            Goal::Or(goals) => return self.any_test(goals, or),
            Goal::Is(result, expression) => {
                let value = self.value(expression);
                return self.unify_with(value, result);
            }
            Goal::Not(inner) => match &**inner {
                Goal::Identical(a, b) => Instr::Distinct { a: self.put(a), b: self.put(b), or },
                inner => return self.test_fails(inner, or),
            },
            Goal::Compare(op, a, b) => self.comparison(*op, a, b, or),
            Goal::Test(test, term) => Instr::Test { test: *test, src: self.put(term), or },
            Goal::Identical(a, b) => Instr::Identical { a: self.put(a), b: self.put(b), or },
            Goal::Builtin { pred, function, args, .. } => {
                let args = self.put_all(args);
                Instr::Builtin { pred: *pred, function: *function, args: self.reading(&args), or }
            }
            Goal::Fail => Instr::Jump { to: or },
            _ => unreachable!("{goal:?} is not a test"),
        };
        self.emit(instr);
    }

    /// Goes to `or` if the test succeeds.
    fn test_fails(&mut self, goal: &Goal, or: Label) {
        let (failed, before) = (self.label(), self.bindings.clone());
        self.test(goal, failed);
        self.emit(Instr::Jump { to: or });
        self.place(failed);
        self.bindings = before;
    }

    fn any_test(&mut self, goals: &[Goal], or: Label) {
        let Some((last, others)) = goals.split_last() else { return self.emit(Instr::Jump { to: or }) };
        let (passed, before) = (self.label(), self.bindings.clone());
        others.iter().for_each(|goal| self.test_fails(goal, passed));
        self.test(last, or);
        self.place(passed);
        self.bindings = before;
    }

    fn negation(&mut self, goal: &Goal) -> Result<()> {
        let (level, before) = (self.level(Barrier::Negation), self.bindings.clone());
        let failed = self.try_first();
        self.opaque(goal.conjuncts(), Position::Inner)?;
        self.cut(level);
        self.emit(Instr::Fail);
        self.alternative(failed);
        self.bindings = before;
        Ok(())
    }

    fn disjunction(&mut self, whole: &Goal, branches: &[Goal], position: Position) -> Result<()> {
        let mut join = self.split(whole, position);
        for (number, branch) in branches.iter().enumerate() {
            let rest = (number + 1 < branches.len()).then(|| self.try_first());
            self.branch(branch, &mut join)?;
            rest.into_iter().for_each(|rest| self.alternative(rest));
        }
        self.join(join);
        Ok(())
    }

    fn conditional(&mut self, whole: &Goal, conditional: &Conditional, position: Position) -> Result<()> {
        let Conditional { condition, then, otherwise, is_soft } = conditional;
        let condition = condition.conjuncts();
        let Some(otherwise) = otherwise else {
            let level = self.level(Barrier::Cut);
            self.opaque(condition, Position::Inner)?;
            if !is_soft {
                self.cut(level);
            }
            return self.goal(then, position);
        };
        let mut join = self.split(whole, position);
        if !is_soft && self.leading_tests(condition) == condition.len() {
            let failed = self.label();
            condition.iter().for_each(|goal| self.test(goal, failed));
            self.branch(then, &mut join)?;
            self.place(failed);
        } else {
            let level = self.level(Barrier::Negation);
            let failed = self.try_first();
            self.opaque(condition, Position::Inner)?;
            self.settle();
            self.emit(if *is_soft { Instr::SoftCut { level } } else { Instr::Cut { level } });
            self.branch(then, &mut join)?;
            self.alternative(failed);
        }
        self.branch(otherwise, &mut join)?;
        self.join(join);
        Ok(())
    }

    fn split(&mut self, whole: &Goal, position: Position) -> Join {
        self.settle();
        let is_result = |&var: &Var| position == Position::Inner && self.bindings.get(var).is_none();
        let unset: Vec<Var> = whole.variables().iter().filter(is_result).collect();
        let results = unset.into_iter().map(|var| (var, self.register())).collect();
        Join { position, end: self.label(), before: self.bindings.clone(), results, may_wake: false }
    }

    /// Emits one branch. Results that nothing reads later are dropped when registers are allocated.
    fn branch(&mut self, goal: &Goal, join: &mut Join) -> Result<()> {
        self.goal(goal, join.position)?;
        if join.position == Position::Inner {
            for &(var, dst) in &join.results {
                self.emit(self.bindings.get(var).map_or(Instr::Variable { dst }, |src| Instr::Move { dst, src }));
            }
            self.emit(Instr::Jump { to: join.end });
        }
        join.may_wake |= std::mem::take(&mut self.may_wake);
        self.bindings = join.before.clone();
        Ok(())
    }

    fn join(&mut self, join: Join) {
        self.place(join.end);
        self.may_wake = join.may_wake && join.position == Position::Inner;
        join.results.into_iter().for_each(|(var, reg)| self.bindings.set(var, reg));
    }
}
