//! What a run was doing when it reached a limit. It is all read off the stack and the code, so nothing is kept for it
//! while the run goes on.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Machine;
use super::instruction::{Instr, Label};
use crate::atom;
use crate::chr::RuleId;
use crate::error::{Exception, Fault};
use crate::load::Diagnostic;
use crate::program::PredId;
use crate::term::{Cell, Functor};

/// A deeper stack is more of the same, and would take seconds to read.
const MOST_FRAMES: usize = 1 << 20;

/// What has run out.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Resource {
    /// The memory limit.
    Memory,
    /// The deadline.
    Time,
}

/// Why a limit was reached.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// The lines that follow the message.
    pub findings: Vec<String>,
    /// What usually ends such a run.
    pub advice: String,
}

/// Looks at a machine that has reached a limit, before anything is unwound.
pub type Explainer = fn(&mut Machine, Resource) -> Option<Explanation>;

/// Whose code an instruction is.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Owner {
    /// The predicate, or the active constraint.
    pub pred: PredId,
    /// The rule that the constraint is trying or has fired.
    pub rule: Option<RuleId>,
}

#[derive(Clone, Default)]
pub(crate) struct Overrun {
    /// In the order of the code.
    owners: Vec<(Range<u32>, Owner)>,
    explainer: Option<Explainer>,
    /// An instruction of the rule whose search for partners raised the exception in flight.
    search: Option<Label>,
    latest: Option<(&'static str, Explanation)>,
}

impl Overrun {
    pub(crate) fn note_owner(&mut self, start: Label, end: Label, owner: Owner) {
        self.owners.push((start.0..end.0, owner));
    }

    /// `exhausted` is where the search would have gone on: further out in its rule, or just past the rule's end.
    #[cold]
    #[inline(never)]
    pub(super) fn in_search(&mut self, limit: Exception, exhausted: Label) -> Exception {
        self.search = Some(Label(exhausted.0 - 1));
        limit
    }

    fn owner(&self, label: Label) -> Option<Owner> {
        let (code, owner) = self.owners.get(self.owners.partition_point(|(code, _)| code.end <= label.0))?;
        code.contains(&label.0).then_some(*owner)
    }
}

/// Which compiled code calls which predicate directly. Modules are not told apart.
pub struct CallGraph(FxHashMap<Functor, Vec<(Owner, Functor)>>);

impl CallGraph {
    /// Whether a call of `from` can lead to another call, of `to`.
    pub fn leads(&self, from: Functor, to: Functor) -> bool {
        let (mut pending, mut seen) = (vec![from], FxHashSet::default());
        while let Some(caller) = pending.pop() {
            let callees = self.0.get(&caller).into_iter().flatten().map(|&(_, callee)| callee);
            pending.extend(callees.filter(|&callee| seen.insert(callee)));
        }
        seen.contains(&to)
    }

    /// The rules whose bodies call `callee`, in the order of the program.
    pub fn rules_calling(&self, callee: Functor) -> Vec<RuleId> {
        let calls = self.0.values().flatten().filter(|&&(_, other)| other == callee);
        let mut rules: Vec<RuleId> = calls.filter_map(|(owner, _)| owner.rule).collect();
        rules.sort_unstable();
        rules.dedup();
        rules
    }
}

impl Machine {
    /// Has the message about a limit say what `explainer` finds.
    pub fn explain_limits_with(&mut self, explainer: Explainer) {
        self.overrun.explainer = Some(explainer);
    }

    /// The predicates and rules that are running, innermost first, each with how many of its calls are unfinished
    /// at least.
    pub fn running(&self) -> Vec<(Owner, usize)> {
        let mut found: Vec<(Owner, usize)> = Vec::new();
        let mut positions = FxHashMap::default();
        let frames = std::iter::successors(Some(self.stack.frame), |&frame| Some(self.stack.parent(frame)));
        // The lowest frame is only there to be a parent.
        let owners =
            frames.take(MOST_FRAMES).take_while(|&frame| self.stack.parent(frame).0 > 0).filter_map(|frame| match self
                .stack
                .resume_label(frame)
            {
                label if label == self.resumptions.postponed_call.0 => {
                    let (module, functor) = self.name_of(PredId::from_cell(*self.stack.saved_args(frame).last()?));
                    Some(Owner { pred: self.visible(module, functor)?, rule: None })
                }
                label => self.overrun.owner(label),
            });
        for owner in self.overrun.search.and_then(|label| self.overrun.owner(label)).into_iter().chain(owners) {
            let position = *positions.entry(owner).or_insert(found.len());
            match found.get_mut(position) {
                Some((_, count)) => *count += 1,
                None => found.push((owner, 1)),
            }
        }
        found
    }

    /// Whether the limit was reached while a rule was looking for partners.
    pub fn is_searching(&self) -> bool {
        self.overrun.search.is_some()
    }

    /// What takes more than half of the memory that is allowed, if anything does.
    pub fn most_of_memory(&self) -> Option<&'static str> {
        let terms = size_of_val(&self.heap.cells[..]) + size_of_val(&self.heap.trail[..]);
        let stacks = self.stack.top().0 * size_of::<Cell>() + size_of_val(&self.stack.choices[..]);
        let uses = [
            (terms, "terms"),
            (stacks, "unfinished calls and choice points"),
            (self.memory_in_use() - terms - stacks, "clauses, atoms, tables or collected solutions"),
        ];
        uses.into_iter().find(|&(bytes, _)| bytes > self.heap.limit * size_of::<Cell>() / 2).map(|(_, what)| what)
    }

    /// The calls in all the code that has been compiled, which is the code that has run.
    pub fn call_graph(&self) -> CallGraph {
        let mut calls = FxHashMap::<_, Vec<_>>::default();
        for (code, owner) in &self.overrun.owners {
            for label in code.clone().map(Label) {
                if let Instr::Call { pred, .. } | Instr::Execute { pred, .. } = self.code[label] {
                    let caller = self.program[owner.pred].functor;
                    calls.entry(caller).or_default().push((*owner, self.program[pred].functor));
                }
            }
        }
        CallGraph(calls)
    }

    /// Has a limit explained while what was growing is still there, and leaves its handler the means to run.
    pub(super) fn examine_overrun(&mut self, exception: &Exception) {
        let resource = match *exception.fault() {
            Fault::Resource(name @ "memory") => Some((name, Resource::Memory)),
            Fault::Resource(name @ "time") => Some((name, Resource::Time)),
            _ => None,
        };
        if self.arithmetic.has_refused_size.take() && matches!(resource, Some((_, Resource::Memory))) {
            let finding = format!("A number would have had more than {} bits.", self.arithmetic.max_bits);
            let advice = "no limit allows that; powm/3 gives a power modulo a number".into();
            self.overrun.latest = Some(("memory", Explanation { findings: vec![finding], advice }));
        } else if let Some(((name, resource), explainer)) = resource.zip(self.overrun.explainer) {
            self.overrun.latest = explainer(self, resource).map(|explanation| (name, explanation));
        }
        self.overrun.search = None;
        match resource {
            Some((_, Resource::Memory)) => self.note_memory_overrun(),
            Some((_, Resource::Time)) => self.grant_grace(),
            None => {}
        }
    }

    /// Adds the explanation to the message for `error(formal, _)`, if that is the limit that was last reached.
    pub(crate) fn explain_overrun(&mut self, formal: Cell, diagnostic: &mut Diagnostic) {
        let resource = self.heap.matches(formal, atom!("resource_error")).and_then(|[name]| name.as_atom());
        let is_this = |(name, _): &mut (&str, Explanation)| resource.is_some_and(|resource| resource.name() == *name);
        if let Some((_, Explanation { findings, advice })) = self.overrun.latest.take_if(is_this) {
            diagnostic.message.extend(findings.iter().flat_map(|line| ["\n  ", line]));
            diagnostic.help = Some(advice);
        }
    }
}
