//! Finding the live answers that may unify with a term.

use chr_core::term::Cell;

use super::answers::{Answer, AnswerId, Answers, FEW};
use super::trie::Trie;

#[derive(Clone, Default)]
pub(super) struct Unifiable {
    /// The answers before this have been filed.
    filed: AnswerId,
    few: Vec<AnswerId>,
    /// Takes over when there are more than a few.
    trie: Option<Box<Trie<AnswerId>>>,
}

impl Unifiable {
    pub(super) fn bytes(&self) -> usize {
        self.trie.as_ref().map_or(0, |trie| trie.bytes())
    }

    #[inline]
    pub(super) fn each(&mut self, answers: &Answers, term: &[Cell], mut visit: impl FnMut(AnswerId, Answer)) {
        // An answer that is not live when it is passed never will be: the newest is filed once it has been judged.
        while let Some(id) = answers.live_from(self.filed) {
            self.few.push(id);
            self.filed = id.next();
        }
        let visit_live = |&id: &AnswerId| answers.is_live(id).then(|| visit(id, answers.get(id))).is_some();
        if self.trie.is_none() && self.few.len() <= FEW {
            return self.few.retain(visit_live);
        }
        let trie = self.trie.get_or_insert_default();
        self.few.drain(..).for_each(|id| trie.insert(answers.get(id).term, answers.width(), id));
        trie.retain_unifiable(term, answers.width(), visit_live);
    }
}
