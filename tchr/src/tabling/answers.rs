//! An answer, which is a canonical copy of the template's terms and a store over their variables; and a table's answers.

use chr_core::term::{Cell, Symbol, symbols};

use super::stores::StoreId;

/// Up to this many answers are searched in turn, with no index.
pub(super) const FEW: usize = 24;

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

/// The position of an answer in its table. Completion renumbers them.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(super) struct AnswerId(pub(super) u32);

impl AnswerId {
    pub(super) fn next(self) -> AnswerId {
        AnswerId(self.0 + 1)
    }
}

#[derive(Clone, Copy)]
struct Entry {
    /// Where its term's cells end, and so where the next one's start.
    end: u32,
    store: StoreId,
    is_live: bool,
}

/// Answers in the order that they came.
#[derive(Clone, Default)]
pub(super) struct Answers {
    width: usize,
    cells: Vec<Cell>,
    entries: Vec<Entry>,
}

impl Answers {
    #[inline]
    pub(super) fn get(&self, id: AnswerId) -> Answer<'_> {
        let start = id.0.checked_sub(1).map_or(0, |before| self.entries[before as usize].end);
        let entry = self.entries[id.0 as usize];
        Answer { term: &self.cells[start as usize..entry.end as usize], width: self.width, store: entry.store }
    }

    /// The first live answer from `id` on.
    #[inline]
    pub(super) fn live_from(&self, id: AnswerId) -> Option<AnswerId> {
        (id.0..self.end().0).map(AnswerId).find(|&id| self.is_live(id))
    }

    /// How many roots each has.
    pub(super) fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(super) fn end(&self) -> AnswerId {
        AnswerId(self.entries.len() as u32)
    }

    #[inline]
    pub(super) fn is_live(&self, id: AnswerId) -> bool {
        self.entries[id.0 as usize].is_live
    }

    #[inline]
    pub(super) fn push(&mut self, answer: Answer, is_live: bool) -> AnswerId {
        let id = self.end();
        self.width = answer.width;
        answer.term.iter().for_each(|&cell| self.cells.push(cell));
        self.entries.push(Entry { end: self.cells.len() as u32, store: answer.store, is_live });
        id
    }

    #[inline]
    pub(super) fn set_live(&mut self, id: AnswerId, is_live: bool) {
        self.entries[id.0 as usize].is_live = is_live;
    }

    pub(super) fn stores(&self) -> impl Iterator<Item = StoreId> {
        self.entries.iter().map(|entry| entry.store)
    }

    /// Gives each answer in turn its store.
    pub(super) fn set_stores(&mut self, stores: impl Iterator<Item = StoreId>) {
        self.entries.iter_mut().zip(stores).for_each(|(entry, store)| entry.store = store);
    }

    /// Keeps only the live answers, and so renumbers them.
    pub(super) fn drop_dead(&mut self) {
        if self.entries.iter().any(|entry| !entry.is_live) {
            let all = std::mem::take(self);
            for id in (0..all.end().0).map(AnswerId).filter(|&id| all.is_live(id)) {
                self.push(all.get(id), true);
            }
        }
    }

    /// What `answer` adds to [`Answers::bytes`].
    #[inline]
    pub(super) fn bytes_for(answer: Answer) -> usize {
        size_of_val(answer.term) + size_of::<Entry>()
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.cells[..]) + size_of_val(&self.entries[..])
    }
}
