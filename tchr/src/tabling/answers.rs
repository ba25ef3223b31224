//! A table's answers, and the two ways to find one: as a duplicate, and as a term that may unify.

use chr_core::term::{Cell, hash_cells, mix};
use hashbrown::HashTable;

use super::answer::Answer;
use super::constants::{Constants, Packed};
use super::footprint::hashed;
use super::stores::{StoreId, Stores};
use super::trie::Trie;

/// Up to this many answers are searched in turn, with no index.
const FEW: usize = 24;
const MOST_UNSHARDED: usize = 1 << 14;
const SHARDS: usize = 1 << 10;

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

    #[inline]
    pub(super) fn end(&self) -> AnswerId {
        AnswerId(self.entries.len() as u32)
    }

    #[inline]
    fn is_live(&self, id: AnswerId) -> bool {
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

/// Knows whether an [`Answers`] has had an answer.
#[derive(Clone, Default)]
pub(super) struct Seen {
    constants: Constants,
    /// The answers before this have been offered to `constants`.
    filed: AnswerId,
    others: Lookup,
}

impl Seen {
    pub(super) fn bytes(&self) -> usize {
        self.constants.bytes() + self.others.bytes()
    }

    /// Adds the answer, not yet live, unless it is there.
    #[inline(always)]
    pub(super) fn add(&mut self, answers: &mut Answers, answer: Answer, stores: &Stores) -> Option<AnswerId> {
        let Some(packed) = Packed::of(answer).filter(|_| answers.entries.len() >= FEW) else {
            return self.others.find_or_add(answers, answer, stores).err();
        };
        while self.filed < answers.end() {
            Packed::of(answers.get(self.filed)).into_iter().for_each(|old| _ = self.constants.insert(old));
            self.filed = self.filed.next();
        }
        let added = self.constants.insert(packed).then(|| answers.push(answer, false));
        self.filed = answers.end();
        added
    }
}

/// Finds an answer of an [`Answers`] by its term and the class of its store.
///
/// A large one is split by the first argument. Answers come in runs that share it, and a run then stays in the cache.
#[derive(Clone, Default)]
pub(super) struct Lookup {
    shards: Vec<HashTable<(Digest, AnswerId)>>,
    /// The answers before this have been filed.
    filed: AnswerId,
}

impl Lookup {
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.shards[..]) + hashed::<(Digest, AnswerId)>(self.filed.0 as usize)
    }

    /// Finds the answer, or else adds it to both, not yet live.
    #[inline(never)]
    pub(super) fn find_or_add(
        &mut self,
        answers: &mut Answers,
        answer: Answer,
        stores: &Stores,
    ) -> Result<AnswerId, AnswerId> {
        let class = stores.class(answer.store);
        let is_same = |answers: &Answers, id| {
            let old: Answer = answers.get(id);
            stores.class(old.store) == class && old.term.iter().eq(answer.term)
        };
        if answers.entries.len() < FEW {
            let found = (0..answers.end().0).map(AnswerId).rfind(|&id| is_same(answers, id));
            return found.ok_or_else(|| answers.push(answer, false));
        }
        self.catch_up(answers, stores);
        let digest = Digest::of(answer, stores);
        let is_match =
            |&(other, id): &(Digest, AnswerId)| other == digest && (digest.is_exact() || is_same(answers, id));
        self.shard(answer).find(digest.hash(), is_match).map(|&(_, id)| id).ok_or_else(|| answers.push(answer, false))
    }

    #[inline]
    fn shard(&mut self, answer: Answer) -> &mut HashTable<(Digest, AnswerId)> {
        let shard = hash_cells(&answer.term[..answer.width.min(1)]) as usize & (self.shards.len() - 1);
        &mut self.shards[shard]
    }

    #[inline]
    fn catch_up(&mut self, answers: &Answers, stores: &Stores) {
        let shards = if answers.entries.len() > MOST_UNSHARDED { SHARDS } else { 1 };
        if self.shards.len() != shards {
            *self = Lookup { shards: vec![HashTable::new(); shards], filed: AnswerId(0) };
        }
        while self.filed < answers.end() {
            let (id, answer) = (self.filed, answers.get(self.filed));
            let digest = Digest::of(answer, stores);
            self.shard(answer).insert_unique(digest.hash(), (digest, id), |(digest, _)| digest.hash());
            self.filed = id.next();
        }
    }
}

/// 64 bits for an answer: the answer itself if it is a few small constants, and otherwise its hash.
///
/// In a large table, reading an answer in order to compare it is a cache miss, and most answers are duplicates.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C, packed(4))]
struct Digest(u64);

impl Digest {
    #[inline]
    fn of(answer: Answer, stores: &Stores) -> Digest {
        let hashed = || hash_cells(answer.term).wrapping_add(stores.class(answer.store).spread()) | 1;
        Digest(Packed::of(answer).map_or_else(hashed, |Packed(packed)| packed << 1))
    }

    #[inline]
    fn is_exact(self) -> bool {
        self.0 & 1 == 0
    }

    #[inline]
    fn hash(self) -> u64 {
        mix(0, self.0)
    }
}

/// Finds the live answers that may unify with a term.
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
        self.few.drain(..).for_each(|id| trie.insert(answers.get(id).term, answers.width, id));
        trie.retain_unifiable(term, answers.width, visit_live);
    }
}
