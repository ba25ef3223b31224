//! Following each answer through admission.

use chr_core::machine::Machine;
use chr_core::trace::TARGET;

use super::log::Fate;
use super::text::{Copied, Wording};
use super::{Observer, Open};
use crate::tabling::Tabling;
use crate::tabling::answers::{Answer, AnswerId};
use crate::tabling::stores::StoreId;
use crate::tabling::table::{Status, TableId};

/// What a new answer does, or what becomes of it. The last three end its admission.
#[derive(Clone, Copy)]
pub(in crate::tabling) enum AnswerEvent<'a> {
    Removes {
        new: Answer<'a>,
        old: AnswerId,
    },
    /// The result is the next new answer.
    Combined {
        new: Answer<'a>,
        old: AnswerId,
        both: StoreId,
    },
    Saved(AnswerId),
    Discarded {
        new: Answer<'a>,
        by: AnswerId,
    },
    /// It is the result of a combination, and the table has it already.
    Repeated,
}

impl Observer {
    pub(super) fn answered(&mut self, tabling: &Tabling, machine: &mut Machine, id: TableId, event: AnswerEvent) {
        let offered = &tabling.forest.borrow()[id];
        let Status::Incomplete(evaluation) = &offered.status else { return };
        let Open { log: table_log, is_traced, saved, candidate } = &mut self.open[evaluation.depth];
        let answer = match event {
            AnswerEvent::Removes { new, .. }
            | AnswerEvent::Combined { new, .. }
            | AnswerEvent::Discarded { new, .. } => new,
            AnswerEvent::Saved(new) => offered.answers.get(new),
            AnswerEvent::Repeated => {
                candidate.take().into_iter().for_each(|new| table_log.set_fate(new, Fate::Repeated));
                return;
            }
        };
        let new = candidate.take().unwrap_or_else(|| self.log.offer(table_log, || Copied::answer(tabling, answer)));
        let (table, wording) = (table_log.number, Wording::full(self.language));
        let mut show = |number: u32, answer: Answer| {
            let (call, answer) = (Copied::call(tabling, offered), Copied::answer(tabling, answer));
            format!("#{table}.{number} {}", wording.answer(machine, &offered.declaration, &call, &answer))
        };
        let older = |id: AnswerId| (saved[id.0 as usize], offered.answers.get(id));
        match event {
            AnswerEvent::Removes { old, .. } => {
                let (old, old_answer) = older(old);
                *candidate = Some(new);
                table_log.note_removal(old, new);
                if *is_traced {
                    let message = format!("{} by {}", show(old, old_answer), show(new, answer));
                    tracing::trace!(name: "remove", target: TARGET, { table, answer = old, by = new }, "{message}");
                }
            }
            AnswerEvent::Combined { old, both, .. } => {
                let ((old, old_answer), both) = (older(old), Answer { store: both, ..answer });
                let into = *candidate.insert(self.log.offer(table_log, || Copied::answer(tabling, both)));
                table_log.note_combination(old, new, into);
                if *is_traced {
                    let (first, second, both) = (show(old, old_answer), show(new, answer), show(into, both));
                    let message = format!("{first} and {second} into {both}");
                    tracing::trace!(name: "combine", target: TARGET, { table, old, new, into }, "{message}");
                }
            }
            AnswerEvent::Discarded { by, .. } => {
                let (by, old_answer) = older(by);
                table_log.note_discard(new, by);
                if *is_traced {
                    let (gone, cover) = (show(new, answer), show(by, old_answer));
                    tracing::trace!(name: "discard", target: TARGET, { table, answer = new, by }, "{gone} by {cover}");
                }
            }
            AnswerEvent::Saved(id) => {
                saved.resize(saved.len().max(id.next().0 as usize), 0);
                saved[id.0 as usize] = new;
                table_log.note_save();
                if *is_traced {
                    let shown = show(new, answer);
                    tracing::trace!(name: "save", target: TARGET, { table, answer = new }, "{shown}");
                }
            }
            AnswerEvent::Repeated => {}
        }
    }
}
