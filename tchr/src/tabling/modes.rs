//! Mode-directed tables: one answer for each combination of the ordinary arguments, with the others aggregated.

use chr_core::error::{Exception, Result};
use chr_core::machine::Machine;
use chr_core::solver::Purpose;
use chr_core::term::{Atom, Cell};

use super::Tabling;
use super::answers::{Answer, AnswerId, Answers};
use super::declaration::Declaration;
use super::duplicates::Lookup;
use super::encoding::Draft;
use super::extraction::has_constraints;
use super::hook::Hook;
use super::observation::{AnswerEvent, Event};
use super::scratch::Scratch;
use super::stores::StoreId;
use super::table::TableId;

/// How an argument's old value and a new one give the value that is kept.
#[derive(Clone)]
pub(super) enum Aggregate {
    First,
    Last,
    /// In the standard order of terms, as is `Max`.
    Min,
    Max,
    Sum,
    /// `Hook(Old, New, Kept)`
    Lattice(Hook),
    /// The old value stays if `Hook(Old, New)` holds.
    PartialOrder(Hook),
}

impl Aggregate {
    /// Whether it can be seen at once that the old value stays.
    fn plainly_keeps(&self, old: Cell, new: Cell) -> bool {
        match (self, old.as_small().zip(new.as_small())) {
            (Aggregate::First, _) => true,
            (Aggregate::Min, Some((old, new))) => old <= new,
            (Aggregate::Max, Some((old, new))) => old >= new,
            _ => false,
        }
    }

    /// `None` if a lattice has no value for the two.
    fn join(&self, machine: &mut Machine, old: Cell, new: Cell) -> Result<Option<Cell>> {
        let keeps_old = match self {
            Aggregate::First => true,
            Aggregate::Last => false,
            Aggregate::Min => machine.heap.compare(old, new).is_le(),
            Aggregate::Max => machine.heap.compare(old, new).is_ge(),
            Aggregate::PartialOrder(hook) => hook.holds(machine, &[old, new])?,
            Aggregate::Sum => {
                let sum = machine.heap.compound(Atom::PLUS, &[old, new]);
                return machine.number(sum).map(|sum| Some(machine.heap.number(&sum)));
            }
            Aggregate::Lattice(hook) => {
                let kept = machine.heap.var();
                return Ok(hook.holds(machine, &[old, new, kept])?.then_some(kept));
            }
        };
        Ok(Some(if keeps_old { old } else { new }))
    }
}

/// The combinations of ordinary arguments that a table has had.
#[derive(Clone, Default)]
pub(super) struct Groups {
    keys: Answers,
    lookup: Lookup,
    /// One for each key.
    current: Vec<Current>,
}

impl Groups {
    pub(super) fn bytes(&self) -> usize {
        size_of::<Groups>() + self.keys.bytes() + self.lookup.bytes() + size_of_val(&self.current[..])
    }
}

/// The answer that stands for a group now.
#[derive(Clone, Copy)]
struct Current {
    answer: AnswerId,
    /// Its last root. If that is a small integer, most new answers are turned away without a look at the rest.
    last: Cell,
}

impl Tabling {
    /// Whether an answer of constants would leave its group as it is. Most do, and then need no more work.
    #[inline(never)]
    pub(super) fn is_plainly_beaten(&self, table: TableId, term: &[Cell]) -> bool {
        let table = &mut self.forest.borrow_mut()[table];
        let (ordinary, new) = match (term, &table.declaration.aggregates[..]) {
            // A value that even its equal would not plainly beat, such as a sum's, is not worth a lookup.
            (&[ref ordinary @ .., new], [only]) if only.plainly_keeps(new, new) => (ordinary, new),
            _ => return false,
        };
        let Some(Groups { keys, lookup, current }) = table.evaluation().0.groups.as_deref_mut() else { return false };
        let key = Answer { term: ordinary, width: ordinary.len(), store: StoreId::EMPTY };
        let old = lookup.find(keys, key, &self.stores.borrow()).map(|key| current[key.0 as usize].last);
        old.is_some_and(|old| table.declaration.aggregates[0].plainly_keeps(old, new))
    }

    /// Folds an answer into its group. The aggregated values are the last of its template.
    pub(super) fn aggregate(
        &self,
        machine: &mut Machine,
        table: TableId,
        declaration: &Declaration,
        scratch: &mut Scratch,
    ) -> Result<()> {
        let Scratch { values, term, variables, draft, .. } = scratch;
        if !values.iter().all(|&value| machine.heap.deref(value).is_immediate()) || has_constraints(machine, &[]) {
            expect_no_constraints(machine, declaration, values, draft)?;
        }
        let (width, ordinary) = (values.len(), values.len() - declaration.aggregates.len());
        machine.heap.canonical(&values[..ordinary], term, variables)?;
        let group = {
            let mut forest = self.forest.borrow_mut();
            let Groups { keys, lookup, current } = &mut **forest[table].evaluation().0.groups.get_or_insert_default();
            let key = Answer { term, width: ordinary, store: StoreId::EMPTY };
            lookup
                .find_or_add(keys, key, &self.stores.borrow())
                .ok()
                .map(|key| (key.0 as usize, current[key.0 as usize]))
        };
        if let Some((_, Current { answer: old, last })) = group {
            if matches!(&declaration.aggregates[..], [only] if only.plainly_keeps(last, machine.heap.deref(values[ordinary])))
            {
                return Ok(());
            }
            let first = machine.heap.restore(self.forest.borrow()[table].answers.get(old).term);
            for (position, &value) in values[..ordinary].iter().enumerate() {
                machine.heap.unify(machine.heap[first + position], value);
            }
            for (position, aggregate) in (ordinary..).zip(&declaration.aggregates) {
                let Some(kept) = aggregate.join(machine, machine.heap[first + position], values[position])? else {
                    return Ok(());
                };
                values[position] = kept;
            }
        }
        machine.heap.canonical(values, term, variables)?;

        let mut forest = self.forest.borrow_mut();
        if group.is_some_and(|(_, old)| forest[table].answers.get(old.answer).term == &term[..]) {
            return Ok(());
        }
        let answer = Answer { term, width, store: StoreId::EMPTY };
        let new = forest.growing(table, |table| table.append(answer));
        forest.save_answer(table, new);
        let replacement = Current { answer: new, last: term[width - 1] };
        let current = &mut forest[table].evaluation().0.groups.get_or_insert_default().current;
        match group {
            Some((key, old)) => {
                current[key] = replacement;
                forest[table].remove(old.answer);
                forest.statistics.removed += 1;
            }
            None => current.push(replacement),
        }
        drop(forest);
        if let Some((_, Current { answer: old, .. })) = group {
            self.observe(machine, || Event::Answer(table, AnswerEvent::Removes { new: answer, old }))?;
        }
        self.observe(machine, || Event::Answer(table, AnswerEvent::Saved(new)))
    }
}

fn expect_no_constraints(
    machine: &mut Machine,
    declaration: &Declaration,
    values: &[Cell],
    draft: &mut Draft,
) -> Result<()> {
    let variables = machine.heap.variables(values);
    if has_constraints(machine, &variables) {
        draft.encode(machine, declaration.options.encoding, Purpose::Answer, &variables)?;
        if !draft.store.is_empty() {
            let functor = declaration.functor;
            return Err(Exception::declaration(format!(
                "an answer of {functor} has constraints, which a table with modes cannot hold"
            )));
        }
    }
    Ok(())
}
