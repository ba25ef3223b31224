//! Finding what was growing when a limit was reached: a table, the store, or a recursion.
//!
//! It has one look at the machine, and no history, so it goes by what is out of proportion.

use chr_core::chr::{Crowd, RuleId};
use chr_core::machine::{CallGraph, Explanation, Machine, Owner, Resource, most_memory};
use chr_core::syntax::Abridgement;
use chr_core::term::{Atom, Functor};
use dialects::Language;

use super::advice;
use crate::tabling::{Growth, Tabling, counted, has_duplicates};

/// Fewer answers or tables than this are no sign of growth.
const MANY_ANSWERS: usize = 16;
/// The same, for stored constraints and unfinished calls.
const MANY: usize = 100;
/// How many times as large as another something must be, to be out of proportion to it.
const FAR_MORE: usize = 16;
const SHOWN: usize = 3;

/// Has the message about a limit say what was growing, and what usually ends it.
pub(crate) fn explain_limits(machine: &mut Machine, language: Language) {
    machine.explain_limits_with(match language {
        Language::Prolog => |machine, resource| explain(machine, resource, Language::Prolog),
        Language::Clpr => |machine, resource| explain(machine, resource, Language::Clpr),
        Language::Toy => |machine, resource| explain(machine, resource, Language::Toy),
    });
}

fn explain(machine: &mut Machine, resource: Resource, language: Language) -> Option<Explanation> {
    let mut explanation = find_cause(machine, resource, language)?;
    if let Some(most) = most_memory().filter(|&most| resource == Resource::Memory && most == machine.memory_limit()) {
        explanation
            .findings
            .push(format!("The process's own limit (ulimit) leaves a memory limit of {}M.", most >> 20));
    }
    Some(explanation)
}

fn find_cause(machine: &mut Machine, resource: Resource, language: Language) -> Option<Explanation> {
    let (running, graph, in_use) = (machine.running(), machine.call_graph(), machine.memory_in_use());
    let (tabling, crowd) = (Tabling::of(machine), machine.largest_crowd());
    let tables = tabling.growth(machine, language);
    let mut scene = Scene { machine, language, running, graph };

    let depth = scene.running.iter().map(|&(_, calls)| calls).max().unwrap_or_default();
    let rival = crowd.as_ref().map_or(0, |crowd| crowd.count).max(depth);
    let fills_memory = |bytes| resource == Resource::Memory && bytes >= in_use / FAR_MORE;
    let may_be_tables = resource == Resource::Time || fills_memory(tabling.charged_bytes());
    if let Some(tables) = tables.as_ref().filter(|tables| stands_out(tables, rival, may_be_tables)) {
        return Some(about_tables(tables, language));
    }
    let crowd = crowd.filter(|crowd| crowd.count >= MANY.max(depth / FAR_MORE));
    let mut explanation = match crowd {
        Some(crowd) if fills_memory(crowd.bytes) || scene.loops_adding_to(&crowd).next().is_some() => {
            scene.about_store(&crowd)
        }
        _ if resource == Resource::Memory && tabling.charged_bytes() >= in_use / 2 => {
            return tabling.accumulation(scene.machine, language).map(|tables| about_tables(&tables, language));
        }
        _ => {
            let mut explanation = scene.about_recursion().unwrap_or_else(unexplained);
            let use_of_memory = scene.machine.most_of_memory().filter(|_| resource == Resource::Memory);
            explanation.findings.extend(use_of_memory.map(|what| format!("Most of the memory was in {what}.")));
            explanation
        }
    };
    if let Some(Growth { table: Some(call), count, .. }) = tables {
        explanation.findings.push(format!("The table of {call} was incomplete, after {}.", answers(count)));
    }
    Some(explanation)
}

fn unexplained() -> Explanation {
    Explanation { findings: Vec::new(), advice: advice::for_long_run() }
}

fn answers(count: usize) -> String {
    counted(count as u64, "answer")
}

/// Whether tables are more to blame than `rival` constraints or unfinished calls.
fn stands_out(tables: &Growth, rival: usize, have_weight: bool) -> bool {
    let sizes = &tables.store_sizes;
    let stores_grow = sizes.len() == SHOWN && sizes.is_sorted_by(|older, newer| older < newer);
    let size = sizes.iter().copied().fold(tables.count, usize::max);
    (stores_grow || (have_weight && tables.count >= MANY_ANSWERS)) && rival <= FAR_MORE * (MANY + size)
}

fn about_tables(tables: &Growth, language: Language) -> Explanation {
    let Growth { predicate, count, .. } = *tables;
    let finding = match &tables.table {
        Some(call) => format!("The table of {call} was still growing, after {}. The last were:", answers(count)),
        None => format!("{predicate} had made {}. The last calls were:", counted(count as u64, "table")),
    };
    Explanation { findings: listing(finding, &tables.latest), advice: advice::for_tables(tables, language) }
}

fn listing(heading: String, items: &[String]) -> Vec<String> {
    [heading].into_iter().chain(items.iter().map(|item| format!("    {item}"))).collect()
}

struct Scene<'m> {
    machine: &'m mut Machine,
    language: Language,
    running: Vec<(Owner, usize)>,
    graph: CallGraph,
}

impl Scene<'_> {
    fn functor(&self, owner: Owner) -> Functor {
        self.machine.name_of(owner.pred).1
    }

    fn is_recursive(&self, owner: Owner) -> bool {
        self.graph.leads(self.functor(owner), self.functor(owner))
    }

    /// What is running, and may be calling the crowd's constraint again and again.
    fn loops_adding_to(&self, crowd: &Crowd) -> impl Iterator<Item = Owner> {
        let (_, constraint) = self.machine.name_of(crowd.pred);
        let owners = self.running.iter().map(|&(owner, _)| owner);
        owners.filter(move |&owner| self.is_recursive(owner) && self.graph.leads(self.functor(owner), constraint))
    }

    /// What the program calls a predicate, unless that is a library's or a part of its dialect's translation.
    fn own_name(&self, owner: Owner) -> Option<String> {
        let (module, functor) = self.machine.name_of(owner.pred);
        let is_own = !self.machine.is_library(module) || self.machine.is_constraint(owner.pred);
        let name = self.language.own_name(functor).filter(|_| is_own)?;
        // A function has more arguments on the machine than in the program.
        Some(if self.language == Language::Toy {
            name.to_string()
        } else {
            Functor::new(name, functor.arity()).to_string()
        })
    }

    /// `the rule a`, or `the rules a, b`. `None` for no rules.
    fn rules(&self, rules: &[RuleId]) -> Option<String> {
        let describe = |&id: &RuleId| match self.machine.observed_rule(id) {
            rule if rule.label() == rule.place() => format!("at {}", rule.place()),
            rule => format!("{} ({})", rule.label(), rule.place()),
        };
        let shown = rules.iter().take(SHOWN).map(describe).collect::<Vec<_>>().join(", ");
        match rules.len() {
            0 => None,
            1 => Some(format!("the rule {shown}")),
            2..=SHOWN => Some(format!("the rules {shown}")),
            count => Some(format!("the rules {shown} and {} more", count - SHOWN)),
        }
    }

    fn about_store(&mut self, crowd: &Crowd) -> Explanation {
        let (_, constraint) = self.machine.name_of(crowd.pred);
        let goals: Vec<_> = crowd.newest.iter().copied().take(SHOWN).rev().collect();
        let (operators, heap) = (self.machine.operators(Atom::USER), &mut self.machine.heap);
        let names = Abridgement::letters(heap, &goals);
        let latest: Vec<_> =
            goals.iter().map(|&goal| Abridgement::BRIEF.goal(heap, &operators, &names, goal)).collect();
        let finding = format!("The store held {} of the constraint {constraint}. The last were:", crowd.count);
        let mut findings = listing(finding, &latest);

        let makers = self.graph.rules_calling(constraint);
        let is_running = |rule: &RuleId| self.running.iter().any(|(owner, _)| owner.rule == Some(*rule));
        let running: Vec<RuleId> = makers.iter().copied().filter(is_running).collect();
        let predicate = || self.loops_adding_to(crowd).find_map(|owner| self.own_name(owner));
        let maker = self.rules(&running).or_else(|| self.rules(&makers)).or_else(predicate);
        findings.extend(maker.map(|maker| format!("They come from {maker}.")));
        let has_duplicates = has_duplicates(&mut self.machine.heap, &crowd.newest);
        Explanation { findings, advice: advice::for_store(constraint, has_duplicates) }
    }

    fn about_recursion(&self) -> Option<Explanation> {
        let named = || self.running.iter().filter_map(|&(owner, calls)| Some((owner, calls, self.own_name(owner)?)));
        let deepest = named().max_by_key(|&(_, calls, _)| calls).filter(|&(_, calls, _)| calls >= MANY);
        let looping = || named().find(|&(owner, ..)| self.is_recursive(owner));
        let (owner, calls, name) = deepest.or_else(looping).or_else(|| named().next())?;
        let is_deep = calls >= MANY;
        let is_endless = is_deep || self.is_recursive(owner);
        let rule = self.rules(owner.rule.as_slice());
        let mut findings = vec![match (&rule, is_deep) {
            (Some(rule), true) => format!("{name} was at least {calls} calls deep in {rule}."),
            (None, true) => format!("{name} was at least {calls} calls deep."),
            (Some(rule), false) => format!("The run was in {rule}, with {name} active."),
            (None, false) if is_endless => format!("The run was in {name}, which calls itself."),
            (None, false) => format!("The run was in {name}."),
        }];
        let is_constraint = self.machine.is_constraint(owner.pred);
        if is_constraint && is_endless && !is_deep {
            let callers = self.rules(&self.graph.rules_calling(self.functor(owner)));
            findings.extend(callers.map(|rules| format!("{name} is called again by {rules}.")));
        }
        // A loop further out may be the one that does not end.
        let outer = named().rfind(|(outer, _, other)| *other != name && self.is_recursive(*outer));
        findings.extend(
            outer.filter(|_| !is_deep).map(|(.., outer)| format!("It was also in {outer}, which calls itself.")),
        );
        let advice = match (is_constraint, is_endless) {
            (true, true) => advice::for_rule_loop(),
            (true, false) if self.machine.is_searching() => advice::for_search(),
            (false, true) => advice::for_recursion(&name, self.language),
            (_, false) => advice::for_long_run(),
        };
        Some(Explanation { findings, advice })
    }
}
