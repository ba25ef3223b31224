//! A set of the answers that are just a few small constants, at a bit each where they lie close together.
//!
//! Most answers of a large table are duplicates, and finding one out costs a cache miss unless the set is small.

use chr_core::term::{mix, pack_cells};
use hashbrown::HashTable;

use super::answers::Answer;
use super::footprint::hashed;
use super::stores::StoreId;

/// Such an answer, whole. Its last constant is in the low bits.
#[derive(Clone, Copy)]
pub(super) struct Packed(pub(super) u64);

impl Packed {
    #[inline]
    pub(super) fn of(answer: Answer) -> Option<Packed> {
        pack_cells(answer.term).filter(|_| answer.store == StoreId::EMPTY).map(Packed)
    }
}

/// The answers that differ only in their lowest bits.
#[derive(Clone, Copy)]
struct Block {
    number: u64,
    members: u64,
}

#[derive(Clone, Default)]
pub(super) struct Constants(HashTable<Block>);

impl Constants {
    pub(super) fn bytes(&self) -> usize {
        hashed::<Block>(self.0.len())
    }

    /// Says whether it is new.
    #[inline(always)]
    pub(super) fn insert(&mut self, Packed(answer): Packed) -> bool {
        let (number, bit) = (answer / u64::from(u64::BITS), 1 << (answer % u64::from(u64::BITS)));
        let Some(block) = self.0.find_mut(mix(0, number), |block| block.number == number) else {
            self.0.insert_unique(mix(0, number), Block { number, members: bit }, |block| mix(0, block.number));
            return true;
        };
        let is_new = block.members & bit == 0;
        block.members |= bit;
        is_new
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_first_of_each_answer_is_new() {
        let answers = (0..200).chain([1 << 40, (1 << 40) + 64, u64::MAX >> 1]).map(Packed);
        let mut constants = Constants::default();
        assert!(answers.clone().all(|answer| constants.insert(answer)));
        assert!(!answers.into_iter().any(|answer| constants.insert(answer)));
    }
}
