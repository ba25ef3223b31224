//! Terms and goals as the compilers see them. The reader bounds their depth, so code may recurse over them.

use fixedbitset::FixedBitSet;

use crate::machine::Builtin;
use crate::machine::instruction::{Comparison, Entry, TypeTest};
use crate::program::{Effect, PredId};
use crate::term::{Atom, Cell, Functor};

/// A variable of one clause or rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub(crate) struct Var(pub(crate) usize);

#[derive(Clone, Default)]
pub(crate) struct VarSet(FixedBitSet);

impl VarSet {
    /// Says whether the variable is new to the set.
    pub(crate) fn add(&mut self, var: Var) -> bool {
        self.0.grow(var.0 + 1);
        !self.0.put(var.0)
    }

    pub(crate) fn insert(&mut self, var: Var) {
        self.0.grow_and_insert(var.0);
    }

    pub(crate) fn contains(&self, var: Var) -> bool {
        self.0.contains(var.0)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Var> {
        self.0.ones().map(Var)
    }

    /// Whether it has every variable of `term`.
    pub(crate) fn covers(&self, term: &Term) -> bool {
        VarSet::from_iter([term]).0.is_subset(&self.0)
    }

    pub(crate) fn covers_goal(&self, goal: &Goal) -> bool {
        goal.variables().0.is_subset(&self.0)
    }
}

impl<'t> Extend<&'t Term> for VarSet {
    fn extend<I: IntoIterator<Item = &'t Term>>(&mut self, terms: I) {
        terms.into_iter().for_each(|term| term.each_var(&mut |var| self.insert(var)));
    }
}

impl<'t> FromIterator<&'t Term> for VarSet {
    fn from_iter<I: IntoIterator<Item = &'t Term>>(terms: I) -> Self {
        let mut set = VarSet::default();
        set.extend(terms);
        set
    }
}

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

    /// Whether instructions can match against it: no variable is inside a recorded part.
    pub(crate) fn is_pattern(&self) -> bool {
        match self {
            Term::Var(_) | Term::Immediate(_) => true,
            Term::Compound(_, args) => args.iter().all(Term::is_pattern),
            Term::Recorded(_, vars) => vars.is_empty(),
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

    pub(crate) fn variables(&self) -> VarSet {
        let mut variables = VarSet::default();
        self.each_var(&mut |var| variables.insert(var));
        variables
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
