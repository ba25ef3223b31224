//! An answer: a canonical copy of the template's terms, and a store over their variables.

use std::sync::Arc;

use chr_core::error::Result;
use chr_core::machine::Machine;
use chr_core::solver::Purpose;
use chr_core::term::{Cell, Symbol, symbols};
use smallvec::SmallVec;

use super::declaration::Declaration;
use super::encoding::{self, Draft};
use super::stores::StoreId;
use super::table::TableId;
use super::{Tabling, solvers};

pub(super) type Variables = SmallVec<[Cell; 8]>;

/// Copies a handful of cells, with no call to `memcpy`.
#[inline]
pub(super) fn few(cells: &[Cell]) -> Variables {
    let mut copy = Variables::new();
    cells.iter().for_each(|&cell| copy.push(cell));
    copy
}

#[derive(Clone, Copy)]
pub(super) struct Answer<'a> {
    /// Its first `width` cells are the roots.
    pub(super) term: &'a [Cell],
    pub(super) width: usize,
    pub(super) store: StoreId,
}

impl Answer<'_> {
    /// Whether it stands for more than one ground fact, and so could subsume another answer.
    pub(super) fn is_general(&self) -> bool {
        let has_variable = || symbols(self.term, self.roots()).any(|it| matches!(it, Symbol::Var(_)));
        self.store != StoreId::EMPTY || (!self.term.iter().all(|cell| cell.is_immediate()) && has_variable())
    }

    pub(super) fn roots(&self) -> &[Cell] {
        &self.term[..self.width]
    }
}

#[derive(Clone, Default)]
pub(super) struct Scratch {
    /// The template's terms, their canonical copy, and their variables.
    pub(super) values: Vec<Cell>,
    pub(super) term: Vec<Cell>,
    pub(super) variables: Vec<Cell>,
    pub(super) draft: Draft,
    /// That of the last answer, since cloning an `Arc` costs as much as finding a duplicate.
    declaration: Option<Arc<Declaration>>,
}

/// Boxed, so that taking one moves a word.
pub(super) type Spares = SmallVec<[Box<Scratch>; 2]>;

impl Tabling {
    #[inline]
    pub(super) fn with_scratch<T>(&self, work: impl FnOnce(&mut Scratch) -> T) -> T {
        let mut scratch = self.scratch.borrow_mut().pop().unwrap_or_default();
        let result = work(&mut scratch);
        self.scratch.borrow_mut().push(scratch);
        result
    }

    /// Offers `table` the answer that the template and the store now hold.
    #[inline]
    pub(super) fn add_answer(&self, machine: &mut Machine, table: TableId, template: Cell) -> Result<()> {
        let mut buffer = [Cell::ZERO; 6];
        match constants(machine, template, &mut buffer) {
            Some(term) if self.forest.borrow()[table].has_only_facts() => {
                self.admit_fact(machine, table, Answer { term, width: term.len(), store: StoreId::EMPTY })
            }
            _ => {
                self.with_scratch(|scratch| self.add_any_answer(machine, table, template, scratch))?;
                self.account(machine);
                Ok(())
            }
        }
    }

    #[inline(never)]
    fn add_any_answer(
        &self,
        machine: &mut Machine,
        table: TableId,
        template: Cell,
        scratch: &mut Scratch,
    ) -> Result<()> {
        let declaration = {
            let own = &self.forest.borrow()[table].declaration;
            scratch.declaration.take().filter(|last| Arc::ptr_eq(last, own)).unwrap_or_else(|| Arc::clone(own))
        };
        let outcome = self.add_answer_under(machine, table, &declaration, template, scratch);
        scratch.declaration = Some(declaration);
        outcome
    }

    #[inline]
    fn add_answer_under(
        &self,
        machine: &mut Machine,
        table: TableId,
        declaration: &Declaration,
        template: Cell,
        scratch: &mut Scratch,
    ) -> Result<()> {
        let Scratch { values, term, variables, draft, .. } = scratch;
        values.clear();
        machine.heap.args(template).iter().for_each(|&value| values.push(value));
        if !declaration.aggregates.is_empty() {
            return self.aggregate(machine, table, declaration, scratch);
        }
        self.canonical_term(&mut machine.heap, values, term, variables)?;
        let mut store = StoreId::EMPTY;
        if has_constraints(machine, variables) {
            draft.encode(machine, declaration.options.encoding, Purpose::Answer, variables)?;
            store = self.intern_projection(draft);
            store = self.canonical_form(machine, declaration, store)?;
        }
        self.admit(machine, table, declaration, Answer { term, width: values.len(), store })
    }

    /// Unifies a template with an answer, and makes adding its constraints the next thing to run.
    #[inline(always)]
    pub(super) fn apply(&self, machine: &mut Machine, answer: Answer, template: Cell) -> bool {
        if answer.store != StoreId::EMPTY || !answer.term.iter().all(|cell| cell.is_immediate()) {
            return self.apply_terms(machine, answer, template);
        }
        let heap = &mut machine.heap;
        for (at, &value) in answer.term.iter().enumerate() {
            if !heap.unify_immediate(heap[template.addr() + 1 + at], value) {
                return false;
            }
        }
        true
    }

    #[inline(never)]
    fn apply_terms(&self, machine: &mut Machine, answer: Answer, template: Cell) -> bool {
        let (heap, mut variables) = (&mut machine.heap, Variables::new());
        let first = heap.restore_canonical(answer.term, &mut variables);
        (0..answer.width).all(|at| heap.unify(heap[first + at], heap.arg(template, at)))
            && (answer.store == StoreId::EMPTY
                || encoding::decode(machine, &self.stores.borrow()[answer.store], &variables))
    }
}

/// The template's values, if they are a few atoms and small integers, and no constraint is in play.
#[inline]
fn constants<'b>(machine: &Machine, template: Cell, buffer: &'b mut [Cell]) -> Option<&'b [Cell]> {
    let values = machine.heap.args(template);
    let copy = buffer.get_mut(..values.len()).filter(|_| !has_constraints(machine, &[]))?;
    for (cell, &value) in copy.iter_mut().zip(values) {
        *cell = Some(machine.heap.deref(value)).filter(|value| value.is_immediate())?;
    }
    Some(copy)
}

/// Whether an answer with these variables may have a store. If not, it costs nothing to have none.
#[inline]
pub(super) fn has_constraints(machine: &Machine, variables: &[Cell]) -> bool {
    !machine.store_is_untouched() || solvers::are_in_play(machine, variables)
}
