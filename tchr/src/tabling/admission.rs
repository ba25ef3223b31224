//! Whether a new answer enters its table, and which old ones it puts out.
//!
//! An answer that is turned away or put out is remembered until the table completes. Some live answer covers it, so
//! when it comes again it is dropped at once.

use chr_core::error::Result;
use chr_core::machine::Machine;
use chr_core::solver::Purpose;
use smallvec::SmallVec;

use super::Tabling;
use super::answers::{Answer, AnswerId};
use super::declaration::{Declaration, Directive, Strategy};
use super::extent::FEW_TESTS;
use super::observation::{AnswerEvent, Event};
use super::scratch::Variables;
use super::stores::StoreId;
use super::table::TableId;

/// A live answer that might entail the new one, or be entailed by it.
struct Rival {
    id: AnswerId,
    store: StoreId,
    /// Its term, unless that is a variant of the new one's.
    term: Option<Variables>,
    /// For each [`Direction`], whether it is worth a test.
    is_possible: [bool; 2],
}

impl Rival {
    fn answer<'a>(&'a self, new: Answer<'a>) -> Answer<'a> {
        Answer { term: self.term.as_deref().unwrap_or(new.term), store: self.store, ..new }
    }
}

type Rivals = SmallVec<[Rival; 16]>;

#[derive(Clone, Copy)]
enum Verdict {
    Save,
    /// This old answer covers it.
    Discard(AnswerId),
    /// An old answer has gone, and this store stands for it and the new one.
    Combined(AnswerId, StoreId),
}

impl Verdict {
    /// `id` is the place of the new answer in its table, if it has one.
    fn event(self, new: Answer, id: Option<AnswerId>) -> AnswerEvent {
        match self {
            Verdict::Save => id.map_or(AnswerEvent::Repeated, AnswerEvent::Saved),
            Verdict::Discard(by) => AnswerEvent::Discarded { new, by },
            Verdict::Combined(old, both) => AnswerEvent::Combined { new, old, both },
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    NewEntailsOld,
    OldEntailsNew,
}

impl Tabling {
    /// For a ground answer of a table that [has only facts](super::table::Table::has_only_facts).
    #[inline]
    pub(super) fn admit_fact(&self, machine: &mut Machine, table: TableId, answer: Answer) -> Result<()> {
        let mut forest = self.forest.borrow_mut();
        let Some(id) = forest.note_answer(table, answer, &self.stores.borrow()) else { return Ok(()) };
        forest.save_answer(table, id);
        drop(forest);
        self.account(machine);
        self.observe(machine, || Event::Answer(table, AnswerEvent::Saved(id)))
    }

    #[inline]
    pub(super) fn admit(
        &self,
        machine: &mut Machine,
        table: TableId,
        declaration: &Declaration,
        answer: Answer,
    ) -> Result<()> {
        let (mut forest, stores) = (self.forest.borrow_mut(), self.stores.borrow());
        let Some(id) = forest.note_answer(table, answer, &stores) else { return Ok(()) };
        let has_rivals = forest[table].note_generality(match declaration.directive {
            Directive::Table => answer.store != StoreId::EMPTY,
            Directive::TableChr => answer.is_general(),
        });
        if !has_rivals || (declaration.options.answers == Strategy::All && declaration.options.combination.is_none()) {
            forest.save_answer(table, id);
            drop((forest, stores));
            return self.observe(machine, || Event::Answer(table, AnswerEvent::Saved(id)));
        }
        drop((forest, stores));
        self.admit_among_rivals(machine, table, declaration, answer, id)
    }

    fn admit_among_rivals(
        &self,
        machine: &mut Machine,
        table: TableId,
        declaration: &Declaration,
        mut answer: Answer,
        id: AnswerId,
    ) -> Result<()> {
        let mut noted = Some(id);
        loop {
            let verdict = self.judge(machine, table, declaration, answer)?;
            let (mut forest, stores) = (self.forest.borrow_mut(), self.stores.borrow());
            match verdict {
                Verdict::Combined(..) => forest.statistics.combined += 1,
                Verdict::Discard(_) => forest.statistics.discarded += 1,
                Verdict::Save => {
                    noted = noted.or_else(|| forest.note_answer_again(table, answer, &stores));
                    noted.into_iter().for_each(|id| forest.save_answer(table, id));
                }
            }
            drop((forest, stores));
            self.observe(machine, || Event::Answer(table, verdict.event(answer, noted)))?;
            let Verdict::Combined(_, both) = verdict else { return Ok(()) };
            (answer.store, noted) = (both, None);
        }
    }

    fn judge(
        &self,
        machine: &mut Machine,
        table: TableId,
        declaration: &Declaration,
        answer: Answer,
    ) -> Result<Verdict> {
        let mut rivals = self.rivals(table, declaration, answer);
        if self.has_met_solver.get() && rivals.len() > FEW_TESTS {
            self.compare_bounds(machine, answer, &mut rivals)?;
        }
        if declaration.options.answers.discards() {
            for rival in &rivals {
                if self.entails(machine, declaration, answer, rival, Direction::NewEntailsOld)? {
                    return Ok(Verdict::Discard(rival.id));
                }
            }
        }
        if declaration.options.answers.removes() {
            for rival in std::mem::take(&mut rivals) {
                if self.entails(machine, declaration, answer, &rival, Direction::OldEntailsNew)? {
                    let mut forest = self.forest.borrow_mut();
                    forest[table].remove(rival.id);
                    forest.statistics.removed += 1;
                    drop(forest);
                    self.observe(machine, || {
                        Event::Answer(table, AnswerEvent::Removes { new: answer, old: rival.id })
                    })?;
                } else {
                    rivals.push(rival);
                }
            }
        }
        for rival in rivals.iter().filter(|rival| rival.term.is_none()) {
            let Some(both) = self.combine(machine, declaration, rival.store, answer.store)? else { continue };
            let stores = self.stores.borrow();
            if stores.class(both) == stores.class(rival.store) {
                return Ok(Verdict::Discard(rival.id));
            }
            self.forest.borrow_mut()[table].remove(rival.id);
            return Ok(Verdict::Combined(rival.id, both));
        }
        Ok(Verdict::Save)
    }

    fn rivals(&self, table: TableId, declaration: &Declaration, answer: Answer) -> Rivals {
        let mut rivals = Rivals::new();
        // Under `table`, answers without constraints are kept apart as variant tabling keeps them.
        let needs_constraints = declaration.directive == Directive::Table && answer.store == StoreId::EMPTY;
        self.forest.borrow_mut()[table].each_unifiable(answer.term, |id, old| {
            if !needs_constraints || old.store != StoreId::EMPTY {
                let term = (old.term != answer.term).then(|| Variables::from_slice(old.term));
                rivals.push(Rival { id, store: old.store, term, is_possible: [true; 2] });
            }
        });
        rivals
    }

    /// Notes, for each rival, the entailments that the bounds of the two answers rule out.
    fn compare_bounds(&self, machine: &mut Machine, new: Answer, rivals: &mut Rivals) -> Result<()> {
        let new_bounds = self.bounds(machine, new.store)?;
        for rival in rivals {
            let (old, old_bounds) = (rival.answer(new), self.bounds(machine, rival.store)?);
            rival.is_possible = match rival.term {
                None => [new_bounds.may_lie_within(&old_bounds), old_bounds.may_lie_within(&new_bounds)],
                Some(_) => [old_bounds.may_hold(old, new), new_bounds.may_hold(new, old)],
            };
        }
        Ok(())
    }

    #[inline]
    fn entails(
        &self,
        machine: &mut Machine,
        declaration: &Declaration,
        new: Answer,
        rival: &Rival,
        direction: Direction,
    ) -> Result<bool> {
        let old = rival.answer(new);
        let (specific, general) = if direction == Direction::NewEntailsOld { (new, old) } else { (old, new) };
        match rival.term {
            _ if !rival.is_possible[direction as usize] => Ok(false),
            None => self.store_entails(machine, declaration, Purpose::Answer, specific.store, general.store),
            Some(_) => self.instance_entails(machine, declaration, specific, general),
        }
    }
}
