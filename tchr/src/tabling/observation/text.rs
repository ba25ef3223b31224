//! Calls and answers as text. Each is a copy with variables of its own, which are called `A`, `B` and so on.

use std::fmt;
use std::sync::Arc;

use chr_core::machine::Machine;
use chr_core::syntax::Abridgement;
use chr_core::term::{Atom, Cell, Functor, Heap};
use dialects::Language;

use crate::tabling::Tabling;
use crate::tabling::abstraction::fresh_call;
use crate::tabling::answers::Answer;
use crate::tabling::declaration::Declaration;
use crate::tabling::encoding::Store;
use crate::tabling::scratch::Variables;
use crate::tabling::table::Table;

/// A call or an answer that outlives its table.
#[derive(Clone)]
pub(super) struct Copied {
    pub(super) term: Box<[Cell]>,
    pub(super) store: Arc<Store>,
}

impl Copied {
    pub(super) fn call(tabling: &Tabling, table: &Table) -> Copied {
        Copied { term: (*table.call).into(), store: Arc::clone(&tabling.stores.borrow()[table.call_store]) }
    }

    pub(super) fn answer(tabling: &Tabling, answer: Answer) -> Copied {
        Copied { term: answer.term.into(), store: Arc::clone(&tabling.stores.borrow()[answer.store]) }
    }
}

/// An instance of a tabled predicate, and the constraints on it.
pub(crate) struct Goals {
    pub(crate) head: String,
    /// Empty if there are none.
    pub(crate) store: String,
}

impl fmt::Display for Goals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.store.is_empty() { f.write_str(&self.head) } else { write!(f, "{} with {}", self.head, self.store) }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Wording {
    language: Language,
    /// For the head, and again for the store.
    abridgement: Abridgement,
}

impl Wording {
    pub(super) fn full(language: Language) -> Wording {
        Wording { language, abridgement: Abridgement::FULL }
    }

    pub(super) fn brief(language: Language) -> Wording {
        Wording { language, abridgement: Abridgement::BRIEF }
    }

    pub(super) fn call(self, machine: &mut Machine, declaration: &Declaration, call: &Copied) -> Goals {
        self.goals(machine, declaration, call, |heap, template| {
            let variables = heap.args(template).to_vec();
            call.store.instantiate(heap, &variables)
        })
    }

    pub(super) fn answer(self, machine: &mut Machine, declaration: &Declaration, call: &Copied, it: &Copied) -> Goals {
        self.goals(machine, declaration, call, |heap, template| {
            let mut variables = Variables::new();
            let first = heap.restore_canonical(&it.term, &mut variables);
            for position in 0..heap.args(template).len() {
                heap.unify(heap[first + position], heap.arg(template, position));
            }
            it.store.instantiate(heap, &variables)
        })
    }

    /// `constrain` gets the template of a fresh copy of the call, and gives the goals of the store.
    fn goals(
        self,
        machine: &mut Machine,
        declaration: &Declaration,
        call: &Copied,
        constrain: impl FnOnce(&mut Heap, Cell) -> Option<Variables>,
    ) -> Goals {
        let (operators, functor) = (machine.operators(Atom::USER), own_functor(self.language, declaration));
        machine.heap.speculate(|heap| {
            let (first, template) = fresh_call(heap, declaration, &call.term);
            let goals = constrain(heap, template).unwrap_or_default();
            let arguments = heap.cells_at(first, functor.arity()).to_vec();
            let head = heap.callable(functor.name(), &arguments);
            let names = Abridgement::letters(heap, &[&[head], &goals[..]].concat());
            let mut show = |goal| self.abridgement.goal(heap, &operators, &names, goal);
            let (head, mut store) = (show(head), String::new());
            for (position, &goal) in goals.iter().enumerate() {
                if store.len() >= self.abridgement.characters {
                    store += &format!(" and {} more", goals.len() - position);
                    break;
                }
                store.extend([if position == 0 { "" } else { ", " }, &show(goal)]);
            }
            Goals { head, store }
        })
    }
}

/// What the program calls a tabled predicate.
pub(super) fn own_functor(language: Language, declaration: &Declaration) -> Functor {
    let host = declaration.functor;
    Functor::new(language.own_name(host).unwrap_or(host.name()), host.arity())
}

/// `1 answer`, `2 answers`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Whether any two of `goals` are identical.
pub(crate) fn has_duplicates(heap: &mut Heap, goals: &[Cell]) -> bool {
    let mut goals = goals.to_vec();
    goals.sort_unstable_by(|&a, &b| heap.compare(a, b));
    goals.windows(2).any(|pair| heap.compare(pair[0], pair[1]).is_eq())
}
