//! Finding an answer that a table has had already.

use chr_core::term::{hash_cells, mix};
use hashbrown::HashTable;

use super::answers::{Answer, AnswerId, Answers, FEW};
use super::constants::{Constants, Packed};
use super::footprint::hashed;
use super::stores::Stores;

const MOST_UNSHARDED: usize = 1 << 14;
const SHARDS: usize = 1 << 10;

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
        let Some(packed) = Packed::of(answer).filter(|_| answers.len() >= FEW) else {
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
        self.find(answers, answer, stores).ok_or_else(|| answers.push(answer, false))
    }

    #[inline(always)]
    pub(super) fn find(&mut self, answers: &Answers, answer: Answer, stores: &Stores) -> Option<AnswerId> {
        let class = stores.class(answer.store);
        let is_same = |id| {
            let old: Answer = answers.get(id);
            stores.class(old.store) == class && old.term.iter().eq(answer.term)
        };
        if answers.len() < FEW {
            return (0..answers.end().0).map(AnswerId).rfind(|&id| is_same(id));
        }
        self.catch_up(answers, stores);
        let digest = Digest::of(answer, stores);
        let is_match = |&(other, id): &(Digest, AnswerId)| other == digest && (digest.is_exact() || is_same(id));
        self.shard(answer).find(digest.hash(), is_match).map(|&(_, id)| id)
    }

    #[inline]
    fn shard(&mut self, answer: Answer) -> &mut HashTable<(Digest, AnswerId)> {
        let shard = hash_cells(&answer.term[..answer.width.min(1)]) as usize & (self.shards.len() - 1);
        &mut self.shards[shard]
    }

    #[inline]
    fn catch_up(&mut self, answers: &Answers, stores: &Stores) {
        let shards = if answers.len() > MOST_UNSHARDED { SHARDS } else { 1 };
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
