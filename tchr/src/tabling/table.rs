//! One table: a call and its answers.

use std::sync::Arc;

use chr_core::term::Cell;

use super::answers::{Answer, AnswerId, Answers};
use super::declaration::Declaration;
use super::duplicates::Seen;
use super::forest::ConsumerId;
use super::modes::Groups;
use super::stores::{StoreId, Stores};
use super::unifiable::Unifiable;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(super) struct TableId(pub(super) u32);

/// What a table needs only until it is complete.
#[derive(Clone, Default)]
pub(super) struct Evaluation {
    /// Its place on the completion stack.
    pub(super) depth: usize,
    /// The waiting calls that have had all its answers.
    pub(super) idle: Vec<ConsumerId>,
    seen: Seen,
    /// Whether it has had an answer that could subsume another.
    has_general_answer: bool,
    rivals: Unifiable,
    /// Whether it is to be abolished as soon as it is complete.
    pub(super) is_doomed: bool,
    pub(super) groups: Option<Box<Groups>>,
}

impl Evaluation {
    pub(super) fn at(depth: usize) -> Evaluation {
        Evaluation { depth, ..Evaluation::default() }
    }
}

#[derive(Clone)]
pub(super) enum Status {
    /// No generator has started.
    New,
    Incomplete(Box<Evaluation>),
    /// With an index, once a more specific call has read it.
    Complete(Option<Box<Unifiable>>),
}

#[derive(Clone)]
pub(super) struct Table {
    pub(super) declaration: Arc<Declaration>,
    /// A canonical copy of the arguments.
    pub(super) call: Box<[Cell]>,
    /// The constraints on its variables that its generator starts with.
    pub(super) call_store: StoreId,
    pub(super) answers: Answers,
    pub(super) status: Status,
}

impl Table {
    #[inline]
    pub(super) fn bytes(&self) -> usize {
        size_of::<Table>() + size_of_val(&*self.call) + self.answers.bytes()
    }

    /// What [`Table::bytes`] leaves out.
    pub(super) fn index_bytes(&self) -> usize {
        match &self.status {
            Status::New => 0,
            Status::Incomplete(evaluation) => {
                let Evaluation { seen, rivals, groups, .. } = &**evaluation;
                size_of::<Evaluation>() + seen.bytes() + rivals.bytes() + groups.as_ref().map_or(0, |it| it.bytes())
            }
            Status::Complete(index) => index.as_ref().map_or(0, |index| index.bytes()),
        }
    }

    #[inline]
    pub(super) fn evaluation(&mut self) -> (&mut Evaluation, &mut Answers) {
        let Status::Incomplete(evaluation) = &mut self.status else { unreachable!("only an incomplete table changes") };
        (evaluation, &mut self.answers)
    }

    /// Remembers an answer, not yet live, unless it has been seen.
    #[inline]
    pub(super) fn note(&mut self, answer: Answer, stores: &Stores) -> Option<AnswerId> {
        let (evaluation, answers) = self.evaluation();
        evaluation.seen.add(answers, answer, stores)
    }

    /// Adds an answer at the end, not yet live, unless the same one is live. Waiting calls will come to it.
    pub(super) fn note_again(&mut self, answer: Answer, stores: &Stores) -> Option<AnswerId> {
        let mut is_live = false;
        self.each_unifiable(answer.term, |_, old| {
            is_live |= old.term == answer.term && stores.class(old.store) == stores.class(answer.store)
        });
        (!is_live).then(|| self.append(answer))
    }

    /// Adds an answer at the end, not yet live.
    pub(super) fn append(&mut self, answer: Answer) -> AnswerId {
        self.answers.push(answer, false)
    }

    /// Whether none of its answers so far could take the place of another.
    #[inline]
    pub(super) fn has_only_facts(&self) -> bool {
        matches!(&self.status, Status::Incomplete(evaluation) if !evaluation.has_general_answer)
            && self.declaration.aggregates.is_empty()
    }

    /// Takes note of whether a new answer could subsume others, and says whether any so far could.
    #[inline]
    pub(super) fn note_generality(&mut self, is_general: bool) -> bool {
        let (evaluation, _) = self.evaluation();
        evaluation.has_general_answer |= is_general;
        evaluation.has_general_answer
    }

    #[inline]
    pub(super) fn make_live(&mut self, id: AnswerId) {
        self.answers.set_live(id, true);
    }

    pub(super) fn remove(&mut self, id: AnswerId) {
        self.answers.set_live(id, false);
    }

    /// Visits the live answers whose terms may unify with `term`.
    #[inline]
    pub(super) fn each_unifiable(&mut self, term: &[Cell], visit: impl FnMut(AnswerId, Answer)) {
        match &mut self.status {
            Status::New => {}
            Status::Incomplete(evaluation) => evaluation.rivals.each(&self.answers, term, visit),
            Status::Complete(index) => index.get_or_insert_default().each(&self.answers, term, visit),
        }
    }

    /// Keeps only the live answers.
    pub(super) fn complete(&mut self) {
        self.status = Status::Complete(None);
        self.answers.drop_dead();
    }
}
