//! The clauses of a predicate in chains, by the key of one argument.

use rustc_hash::FxHashMap;

use super::{Clause, ClauseId, End, NONE};
use crate::term::Cell;

#[derive(Clone, Copy, Default)]
pub(super) struct Chain {
    pub(super) first: ClauseId,
    pub(super) last: ClauseId,
    pub(super) len: u32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Neighbours {
    pub(super) previous: ClauseId,
    next: ClauseId,
}

#[derive(Clone, Default)]
pub(super) struct ArgumentIndex {
    /// `None` for the index that has every clause in one chain.
    pub(super) position: Option<usize>,
    pub(super) keyed: FxHashMap<Cell, Chain>,
    /// The clauses that any key may match.
    pub(super) open: Chain,
    pub(super) neighbours: Vec<Neighbours>,
}

impl ArgumentIndex {
    fn key(&self, clause: &Clause) -> Option<Cell> {
        clause.record.index_key(self.position?)
    }

    pub(super) fn link(&mut self, id: ClauseId, clause: &Clause, end: End) {
        let chain = match self.key(clause) {
            Some(key) => self.keyed.entry(key).or_default(),
            None => &mut self.open,
        };
        let own = match end {
            End::Front => Neighbours { previous: NONE, next: chain.first },
            End::Back => Neighbours { previous: chain.last, next: NONE },
        };
        if self.neighbours.len() <= id.0 as usize {
            self.neighbours.resize(id.0 as usize + 1, Neighbours::default());
        }
        join(chain, &mut self.neighbours, own.previous, id);
        join(chain, &mut self.neighbours, id, own.next);
        chain.len += 1;
    }

    pub(super) fn unlink(&mut self, id: ClauseId, clause: &Clause) {
        let key = self.key(clause);
        let chain = key.and_then(|key| self.keyed.get_mut(&key)).unwrap_or(&mut self.open);
        let Neighbours { previous, next } = self.neighbours[id.0 as usize];
        join(chain, &mut self.neighbours, previous, next);
        chain.len -= 1;
        if let (Some(key), 0) = (key, chain.len) {
            self.keyed.remove(&key);
        }
    }

    #[inline]
    pub(super) fn next(&self, id: ClauseId) -> ClauseId {
        self.neighbours[id.0 as usize].next
    }
}

fn join(chain: &mut Chain, neighbours: &mut [Neighbours], left: ClauseId, right: ClauseId) {
    *neighbours.get_mut(left.0 as usize).map_or(&mut chain.first, |left| &mut left.next) = right;
    *neighbours.get_mut(right.0 as usize).map_or(&mut chain.last, |right| &mut right.previous) = left;
}
