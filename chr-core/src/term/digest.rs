//! Hashes of whole terms that are the same in every run, since they go by the text of atoms.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Cell, Heap, Tag, hash_cells, mix};

/// How much of a cyclic term is hashed.
const CYCLIC_PREFIX: usize = 256;

impl Heap {
    /// A hash that variants share, however their subterms are shared.
    pub(crate) fn digest(&mut self, term: Cell) -> u64 {
        if self.is_cyclic(term) {
            return self.digest_prefix(term);
        }
        // The hash of each variable and of each compound that is finished, so that none is visited twice.
        let mut known: FxHashMap<Cell, u64> = self.variables(&[term]).into_iter().zip(1..).collect();
        let (mut path, mut next) = (Vec::<(Cell, usize, u64)>::new(), self.deref(term));
        loop {
            let mut hash = known.get(&next).copied().unwrap_or_else(|| self.digest_outermost(next));
            let (mut compound, mut position) = (next, if known.contains_key(&next) { usize::MAX } else { 0 });
            while position >= self.args(compound).len() {
                let Some((parent, done, before)) = path.pop() else { return hash };
                if compound.is_compound() {
                    known.insert(compound, hash);
                }
                (compound, position, hash) = (parent, done + 1, mix(before.rotate_left(5), hash));
            }
            path.push((compound, position, hash));
            next = self.arg(compound, position);
        }
    }

    fn digest_prefix(&self, term: Cell) -> u64 {
        let (mut pending, mut hash) = (vec![term], 0);
        for _ in 0..CYCLIC_PREFIX {
            let Some(term) = pending.pop().map(|term| self.deref(term)) else { break };
            hash = mix(hash, self.digest_outermost(term));
            pending.extend(self.args(term).iter().take(CYCLIC_PREFIX).rev());
        }
        hash
    }

    fn digest_outermost(&self, term: Cell) -> u64 {
        match (self.as_callable(term), term.tag()) {
            (Some(functor), _) => hash_of(functor.parts()),
            (_, Tag::Int) => mix(0, term.bits()),
            (_, Tag::Blob) => hash_cells(self.blob_cells(term)),
            _ => 0,
        }
    }
}

fn hash_of(value: impl Hash) -> u64 {
    mix(0, FxBuildHasher.hash_one(value))
}
