//! Terms and goals as the compilers see them. The reader bounds their depth, so code may recurse over them.

use crate::machine::Builtin;
use crate::machine::instruction::{Comparison, Entry, TypeTest};
use crate::program::{Effect, PredId};
use crate::term::{Atom, Cell, Functor};

/// A variable of one clause or rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub(crate) struct Var(pub(crate) usize);

#[derive(Clone, PartialEq, Eq, Debug)]
pub(crate) enum Term {
    Var(Var),
    /// An atom or a small integer.
    Immediate(Cell),
    Compound(Functor, Vec<Term>),
    /// A blob, or a term too large to be worth instructions. The record's roots are the term and these variables.
    Recorded(Entry, Vec<Var>),
}

impl Term {
    /// Visits each occurrence of a variable.
    pub(crate) fn each_var(&self, visit: &mut impl FnMut(Var)) {
        match self {
            Term::Var(var) => visit(*var),
            Term::Immediate(_) => {}
            Term::Compound(_, args) => args.iter().for_each(|arg| arg.each_var(visit)),
            Term::Recorded(_, vars) => vars.iter().copied().for_each(visit),
        }
    }

    pub(crate) fn contains(&self, wanted: Var) -> bool {
        let mut found = false;
        self.each_var(&mut |var| found |= var == wanted);
        found
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Goal {
    Fail,
    Cut,
    /// A conjunction, and `true` if it is empty.
    And(Vec<Goal>),
    Or(Vec<Goal>),
    If(Box<Conditional>),
    Not(Box<Goal>),
    Unify(Term, Term),
    Is(Term, Term),
    Compare(Comparison, Term, Term),
    Test(TypeTest, Term),
    Identical(Term, Term),
    Builtin {
        pred: PredId,
        function: Builtin,
        effect: Effect,
        args: Vec<Term>,
    },
    Call(PredId, Vec<Term>),
    /// A goal that is compiled only when it runs, but whose cuts are still the clause's.
    Deferred(Atom, Term),
}

#[derive(Clone, Debug)]
pub(crate) struct Conditional {
    pub(crate) condition: Goal,
    pub(crate) then: Goal,
    pub(crate) otherwise: Option<Goal>,
    /// `*->`, which keeps the condition's alternatives.
    pub(crate) is_soft: bool,
}

impl Goal {
    pub(crate) const TRUE: Goal = Goal::And(Vec::new());

    /// The goals of a conjunction, or just this goal.
    pub(crate) fn conjuncts(&self) -> &[Goal] {
        match self {
            Goal::And(goals) => goals,
            goal => std::slice::from_ref(goal),
        }
    }

    /// Visits each occurrence of a variable.
    pub(crate) fn each_var(&self, visit: &mut impl FnMut(Var)) {
        match self {
            Goal::Fail | Goal::Cut => {}
            Goal::And(goals) | Goal::Or(goals) => goals.iter().for_each(|goal| goal.each_var(visit)),
            Goal::If(conditional) => {
                let Conditional { condition, then, otherwise, .. } = &**conditional;
                [condition, then].into_iter().chain(otherwise).for_each(|goal| goal.each_var(visit));
            }
            Goal::Not(goal) => goal.each_var(visit),
            Goal::Unify(a, b) | Goal::Is(a, b) | Goal::Compare(_, a, b) | Goal::Identical(a, b) => {
                a.each_var(visit);
                b.each_var(visit);
            }
            Goal::Test(_, term) | Goal::Deferred(_, term) => term.each_var(visit),
            Goal::Builtin { args, .. } | Goal::Call(_, args) => args.iter().for_each(|arg| arg.each_var(visit)),
        }
    }

    /// Whether the goal binds nothing and has at most one way to succeed that anyone could tell from another.
    pub(crate) fn is_test(&self) -> bool {
        match self {
            Goal::Fail | Goal::Compare(..) | Goal::Test(..) | Goal::Identical(..) => true,
            Goal::Builtin { effect, .. } => *effect == Effect::Test,
            Goal::And(goals) | Goal::Or(goals) => goals.iter().all(Goal::is_test),
            Goal::Not(goal) => goal.is_test(),
            _ => false,
        }
    }
}

pub(crate) struct Clause {
    pub(crate) head: Vec<Term>,
    pub(crate) body: Goal,
}
