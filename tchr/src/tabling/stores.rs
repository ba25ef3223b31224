//! Interned stores. A store that has been seen costs one look-up, and equal stores share a class.

use std::ops::Index;
use std::sync::Arc;

use chr_core::error::Result;
use chr_core::machine::Machine;
use chr_core::term::{Atom, Cell, Functor, mix};
use rustc_hash::FxHashMap;

use super::encoding::{Draft, Store};
use super::multiset::Multiset;

/// One encoding of a store: its goals in one order, with one history.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(super) struct StoreId(u32);

impl StoreId {
    pub(super) const EMPTY: StoreId = StoreId(0);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The stores that are equal as multisets of goals, known by the first of them.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct ClassId(u32);

#[derive(Clone)]
pub(super) struct Stores {
    stores: Vec<Arc<Store>>,
    classes: Vec<ClassId>,
    ids: FxHashMap<Arc<Store>, StoreId>,
    by_fingerprint: FxHashMap<u64, Vec<ClassId>>,
    pub(super) bytes: usize,
}

impl Default for Stores {
    fn default() -> Self {
        let (ids, by_fingerprint) = Default::default();
        Stores { stores: vec![Arc::default()], classes: vec![ClassId(0)], ids, by_fingerprint, bytes: 0 }
    }
}

impl Stores {
    #[inline]
    pub(super) fn intern(&mut self, store: &Store) -> StoreId {
        if store.is_empty() { StoreId::EMPTY } else { self.ids.get(store).copied().unwrap_or_else(|| self.add(store)) }
    }

    #[inline]
    pub(super) fn class(&self, id: StoreId) -> ClassId {
        self.classes[id.0 as usize]
    }

    pub(super) fn count(&self) -> usize {
        self.stores.len()
    }

    /// Keeps the first `count` stores, with their numbers and classes.
    pub(super) fn truncate(&mut self, count: usize) {
        for store in std::mem::take(self).stores.iter().take(count).skip(1) {
            self.add(store);
        }
    }

    #[cold]
    fn add(&mut self, store: &Store) -> StoreId {
        let (id, multiset) = (StoreId(self.stores.len() as u32), Multiset::new(store));
        let alike = self.by_fingerprint.entry(multiset.fingerprint()).or_default();
        let same = alike.iter().copied().find(|class| multiset.equals(&Multiset::new(&self.stores[class.0 as usize])));
        self.classes.push(same.unwrap_or_else(|| *alike.push_mut(ClassId(id.0))));
        let store = Arc::new(store.clone());
        self.bytes += store.bytes();
        self.stores.push(Arc::clone(&store));
        self.ids.insert(store, id);
        id
    }
}

impl Index<StoreId> for Stores {
    type Output = Arc<Store>;

    #[inline]
    fn index(&self, id: StoreId) -> &Arc<Store> {
        &self.stores[id.0 as usize]
    }
}

impl ClassId {
    /// A number to add to a hash.
    #[inline]
    pub(super) fn spread(self) -> u64 {
        mix(0, self.0.into())
    }
}

/// Tells which answers to a query are the same, by the rule that tables use, even if different machines gave them.
#[derive(Default)]
pub(crate) struct Classifier {
    stores: Stores,
    draft: Draft,
}

impl Classifier {
    pub(crate) fn classify(&mut self, machine: &mut Machine, values: &[Cell], goals: &[Cell]) -> Result<ClassId> {
        self.draft.copy(&mut machine.heap, values, goals)?;
        // The goals name their own modules, and only the built-ins are numbered alike in every machine.
        self.draft.store.preds = vec![machine.predicate(Atom::SYSTEM, Functor::new(Atom::CALL, 1))?; goals.len()];
        let before = self.stores.bytes;
        let store = self.stores.intern(&self.draft.store);
        machine.charge(self.stores.bytes - before);
        Ok(self.stores.class(store))
    }
}
