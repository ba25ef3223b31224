//! The plan of an occurrence: match the active constraint, find each partner in turn, test, commit, run the body.

use std::fmt;

use super::analysis::{Occurrence, memory};
use super::guard::{Check, holds_for_good, is_safe_on_integers};
use super::history::Memory;
use super::index::{KeyShape, Path};
use super::optimisation::Optimisation;
use super::rule::{Head, Rule};
use super::suspension::IndexId;
use super::{Chr, ConstraintId};
use crate::compile::{Goal, Term, Var, VarSet};

/// An index reaches no deeper than this into an argument.
const DEEPEST_KEY: usize = 3;

pub(super) struct Plan {
    pub(super) occurrence: Occurrence,
    /// The active constraint, and then its partners in the order that they are searched for.
    pub(super) stages: Vec<Stage>,
    /// Constraints that are checked for first, since with none of them in the store the search would be in vain.
    pub(super) required: Vec<ConstraintId>,
    /// The guard's checks that run once all the heads are matched.
    pub(super) final_checks: Vec<usize>,
    pub(super) memory: Option<Memory>,
    /// The removed heads that the body puts back with other arguments.
    pub(super) updated: Vec<usize>,
}

pub(super) struct Stage {
    pub(super) head: usize,
    pub(super) access: Access,
    /// The guard's checks whose variables this stage completes, run early to cut the search short.
    pub(super) filters: Vec<Filter>,
}

pub(super) enum Access {
    Active,
    /// Every stored constraint of its kind.
    Scan,
    /// Those that an index files under these terms.
    Lookup(IndexId, Vec<Term>),
}

#[derive(Clone, Copy)]
pub(super) struct Filter {
    pub(super) check: usize,
    /// Arithmetic runs early only on integers: on anything else it might raise an error that the rule would not.
    pub(super) needs_integers: bool,
}

/// How few candidates a head is likely to have, best first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Selectivity {
    AllKnown,
    SharesVariable,
    HasConstant,
    Unrestricted,
}

impl Plan {
    /// Plans an occurrence, and gives the constraints the indexes and the history that it needs.
    pub(super) fn new(chr: &mut Chr, occurrence: &Occurrence) -> Plan {
        let rule = &*occurrence.rule;
        let mut waiting: Vec<usize> = occurrence.partners().map(|(position, _)| position).collect();
        let mut unplaced: Vec<usize> = (0..rule.guard.checks.len()).collect();
        let (mut known, mut stages) = (VarSet::default(), Vec::new());
        let mut stage = Stage { head: occurrence.head, access: Access::Active, filters: Vec::new() };
        loop {
            known.extend(&rule.heads[stage.head].args);
            // Of equals, the first: the order of the heads decides which combination a program sees first.
            let rank = |head| rule.allows(Optimisation::JoinOrdering).then(|| selectivity(&rule.heads[head], &known));
            let best = (0..waiting.len()).min_by_key(|&at| rank(waiting[at]));
            let Some(head) = best.map(|best| waiting.remove(best)) else { break };
            stage.filters = unplaced.iter().filter_map(|&check| filter(rule, check, &known)).collect();
            unplaced.retain(|&check| stage.filters.iter().all(|filter| filter.check != check));
            let access =
                if rule.allows(Optimisation::Indexes) { access(chr, &rule.heads[head], &known) } else { Access::Scan };
            let next = Stage { head, access, filters: Vec::new() };
            stages.push(std::mem::replace(&mut stage, next));
        }
        stages.push(stage);

        let is_settled = |check| !unplaced.contains(&check) && as_test(rule, check).is_some_and(holds_for_good);
        let final_checks = (0..rule.guard.checks.len()).filter(|&check| !is_settled(check)).collect();
        let memory = memory(rule);
        let has_history = memory.is_some() || rule.heads.iter().any(|head| head.is_passive);
        rule.heads.iter().for_each(|head| chr[head.constraint].layout.has_history |= has_history);
        let (required, updated) = (required(rule, &stages), updated(chr, rule));
        Plan { occurrence: occurrence.clone(), required, stages, final_checks, memory, updated }
    }

    /// Whether the active constraint may be in the store by the end of it.
    pub(super) fn may_store(&self) -> bool {
        self.occurrence.stores_active() || self.memory.is_some()
    }
}

/// For each kind of constraint that the body calls, the removed head that is most like the first such call.
fn updated(chr: &Chr, rule: &Rule) -> Vec<usize> {
    let is_likest = |&position: &usize| {
        let constraint = rule.heads[position].constraint;
        let call = rule.body.conjuncts().iter().find_map(|goal| match goal {
            Goal::Call(pred, args) if *pred == chr[constraint].pred => Some(args),
            _ => None,
        });
        let rivals = rule.heads.iter().enumerate().filter(|(_, head)| head.is_removed && head.constraint == constraint);
        let changes =
            |head: &Head| call.map(|args| args.iter().zip(&head.args).filter(|(new, old)| new != old).count());
        call.is_some() && rivals.min_by_key(|(_, head)| changes(head)).is_some_and(|(likest, _)| likest == position)
    };
    (0..rule.heads.len()).filter(|_| rule.allows(Optimisation::UpdateInPlace)).filter(is_likest).collect()
}

/// The partners that the search would come to late, and of whose kind the rule keeps none. Such a constraint
/// often stands for "the next thing to do", and is absent while that is being done.
fn required(rule: &Rule, stages: &[Stage]) -> Vec<ConstraintId> {
    let heads: Vec<&Head> = stages.iter().map(|stage| &rule.heads[stage.head]).collect();
    let is_first_of_its_kind = |at: usize| heads[..at].iter().all(|earlier| earlier.constraint != heads[at].constraint);
    let is_used_up = |at: usize| heads.iter().all(|head| head.is_removed || head.constraint != heads[at].constraint);
    (2..heads.len())
        .filter(|&at| rule.allows(Optimisation::EarlyTests) && is_used_up(at) && is_first_of_its_kind(at))
        .map(|at| heads[at].constraint)
        .collect()
}

pub(super) fn as_test(rule: &Rule, check: usize) -> Option<&Goal> {
    match &rule.guard.checks[check] {
        Check::Test(goal) => Some(goal),
        Check::Match { .. } => None,
    }
}

fn filter(rule: &Rule, check: usize, known: &VarSet) -> Option<Filter> {
    let goal = as_test(rule, check).filter(|goal| rule.allows(Optimisation::EarlyTests) && known.covers_goal(goal))?;
    let arithmetic = is_safe_on_integers(goal);
    (arithmetic != Some(false)).then_some(Filter { check, needs_integers: arithmetic.is_some() })
}

fn selectivity(head: &Head, known: &VarSet) -> Selectivity {
    match key_parts(head, known).first() {
        _ if head.args.iter().all(|arg| known.covers(arg)) => Selectivity::AllKnown,
        Some((_, Term::Var(_))) => Selectivity::SharesVariable,
        Some(_) => Selectivity::HasConstant,
        None => Selectivity::Unrestricted,
    }
}

fn access(chr: &mut Chr, head: &Head, known: &VarSet) -> Access {
    let (paths, terms): (Vec<Path>, Vec<Term>) = key_parts(head, known).into_iter().unzip();
    let (shape, indexes) = (KeyShape(paths), &mut chr[head.constraint].layout.indexes);
    let position = indexes.iter().position(|other| *other == shape).unwrap_or(indexes.len());
    // Every index is kept up at each insertion, so past a point another costs more than it saves.
    const MOST_INDEXES: usize = 32;
    if terms.is_empty() || position == MOST_INDEXES {
        return Access::Scan;
    }
    if position == indexes.len() {
        indexes.push(shape);
    }
    Access::Lookup(IndexId(position as u16), terms)
}

/// The places in `head` where a known variable stands or, if there are none, a constant argument.
fn key_parts(head: &Head, known: &VarSet) -> Vec<(Path, Term)> {
    let mut variables: Vec<(Path, Var)> = Vec::new();
    let at_top = |argument| Path { argument, steps: Vec::new() };
    head.args.iter().enumerate().for_each(|(argument, arg)| find_known(arg, at_top(argument), known, &mut variables));
    if !variables.is_empty() {
        return variables.into_iter().map(|(path, var)| (path, Term::Var(var))).collect();
    }
    let constants = head.args.iter().enumerate().filter(|(_, arg)| known.covers(arg));
    constants.map(|(argument, arg)| (at_top(argument), arg.clone())).collect()
}

fn find_known(term: &Term, path: Path, known: &VarSet, found: &mut Vec<(Path, Var)>) {
    match term {
        Term::Var(var) if known.contains(*var) => found.push((path, *var)),
        Term::Compound(functor, args) if path.steps.len() < DEEPEST_KEY => {
            for (position, arg) in args.iter().enumerate() {
                let mut inner = path.clone();
                inner.steps.push((position, *functor));
                find_known(arg, inner, known, found);
            }
        }
        _ => {}
    }
}

/// A plan with the names that it needs to be printed: `active 1, 3 by (1, 2.1) + guard 1, 2 by scan, history`.
pub(super) struct Shown<'a>(pub(super) &'a Plan, pub(super) &'a Chr);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Shown(plan, chr) = *self;
        let rule = &plan.occurrence.rule;
        write!(f, "{}:", chr.rule_names[rule.id.0 as usize])?;
        for stage in &plan.stages {
            match stage.access {
                Access::Active => write!(f, " head {}", stage.head + 1)?,
                Access::Scan => write!(f, ", head {} by scan", stage.head + 1)?,
                Access::Lookup(index, _) => {
                    let KeyShape(paths) = &chr[rule.heads[stage.head].constraint].layout.indexes[usize::from(index.0)];
                    let paths: Vec<String> = paths.iter().map(Path::to_string).collect();
                    write!(f, ", head {} by ({})", stage.head + 1, paths.join(", "))?;
                }
            }
            stage.filters.iter().try_for_each(|filter| write!(f, " with test {}", filter.check + 1))?;
        }
        let steps = [(plan.memory.is_some(), ", history"), (plan.occurrence.stores_active(), ", store")];
        steps.iter().filter(|(is_taken, _)| *is_taken).try_for_each(|(_, step)| f.write_str(step))
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.argument + 1)?;
        self.steps.iter().try_for_each(|(position, _)| write!(f, ".{}", position + 1))
    }
}
