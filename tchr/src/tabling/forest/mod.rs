//! All the tables: finding one by its call, and letting it go.

mod schedule;

use std::cmp::Reverse;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

use chr_core::term::{Cell, hash_cells, mix};
use hashbrown::HashTable;
use rustc_hash::{FxHashMap, FxHashSet};
use schedule::{Consumer, Generator};
pub(super) use schedule::{ConsumerId, Step};
use smallvec::SmallVec;

use super::Statistics;
use super::answers::{Answer, AnswerId, Answers};
use super::declaration::{Declaration, DeclarationId};
use super::stores::{StoreId, Stores};
use super::table::{Status, Table, TableId};
use super::trie::Trie;

#[derive(Clone, Default)]
pub(super) struct Forest {
    tables: Vec<Option<Table>>,
    free: Vec<TableId>,
    calls: HashTable<(u64, TableId)>,
    /// The calls of each subsumptive predicate.
    general_calls: FxHashMap<DeclarationId, Trie<TableId>>,
    /// Tables that no new call can find, but that a choice point is still reading.
    retired: Vec<TableId>,
    completion_stack: Vec<TableId>,
    generators: Vec<Generator>,
    consumers: Vec<Consumer>,
    /// The consumers that have answers to take. Each generator serves its own part, oldest first.
    agenda: Vec<ConsumerId>,
    pub(super) statistics: Statistics,
    /// What completion has freed since the indexes were last counted.
    pub(super) dropped_index_bytes: usize,
}

fn hash_call(declaration: &Declaration, call: &[Cell]) -> u64 {
    mix(hash_cells(call), declaration.id.0.into())
}

impl Forest {
    /// The table of `call` with no constraints.
    #[inline]
    pub(super) fn unconstrained(&self, declaration: &Declaration, call: &[Cell]) -> Option<TableId> {
        self.each_variant(declaration, call).find(|&id| self[id].call_store == StoreId::EMPTY)
    }

    /// The tables of `call` with their stores, newest first: a newer one was not covered by the older, so it is wider.
    pub(super) fn variants(&self, declaration: &Declaration, call: &[Cell]) -> SmallVec<[(TableId, StoreId); 4]> {
        let mut found: SmallVec<[_; 4]> =
            self.each_variant(declaration, call).map(|id| (id, self[id].call_store)).collect();
        found.sort_unstable_by_key(|(id, _)| Reverse(id.0));
        found
    }

    #[inline]
    fn each_variant(&self, declaration: &Declaration, call: &[Cell]) -> impl Iterator<Item = TableId> {
        let hash = hash_call(declaration, call);
        let is_same = move |table: &Table| table.declaration.id == declaration.id && *table.call == *call;
        self.calls.iter_hash(hash).filter(move |&&(other, id)| other == hash && is_same(&self[id])).map(|&(_, id)| id)
    }

    /// The tables of a subsumptive predicate whose calls may unify with `call`.
    pub(super) fn unifiable_calls(&mut self, declaration: &Declaration, call: &[Cell]) -> Vec<TableId> {
        let mut found = Vec::new();
        let calls = self.general_calls.entry(declaration.id).or_default();
        calls.retain_unifiable(call, declaration.arguments.len(), |&id| {
            found.push(id);
            true
        });
        found
    }

    pub(super) fn add(&mut self, declaration: Arc<Declaration>, call: &[Cell], call_store: StoreId) -> TableId {
        let id = self.free.pop().unwrap_or_else(|| {
            self.tables.push(None);
            TableId(self.tables.len() as u32 - 1)
        });
        let hash = hash_call(&declaration, call);
        self.calls.insert_unique(hash, (hash, id), |&(hash, _)| hash);
        if declaration.options.is_subsumptive && call_store == StoreId::EMPTY {
            self.general_calls.entry(declaration.id).or_default().insert(call, declaration.arguments.len(), id);
        }
        let table =
            Table { declaration, call: call.into(), call_store, answers: Answers::default(), status: Status::New };
        self.statistics.tables += 1;
        self.statistics.bytes += table.bytes();
        self.tables[id.0 as usize] = Some(table);
        id
    }

    /// Adds a table that has been filled elsewhere.
    pub(super) fn add_complete(
        &mut self,
        declaration: Arc<Declaration>,
        call: &[Cell],
        store: StoreId,
        answers: Answers,
    ) {
        let id = self.add(declaration, call, store);
        self.growing(id, |table| (table.answers, table.status) = (answers, Status::Complete(None)));
    }

    /// The complete tables that a call can find, in the order that they were made, unless some have been abolished.
    pub(super) fn complete(&self) -> impl Iterator<Item = &Table> {
        let mut ids: Vec<TableId> = self.calls.iter().map(|&(_, id)| id).collect();
        ids.sort_unstable_by_key(|id| id.0);
        ids.into_iter().map(|id| &self[id]).filter(|table| matches!(table.status, Status::Complete(_)))
    }

    /// How many tables a call can find.
    pub(super) fn findable(&self) -> usize {
        self.calls.len()
    }

    /// [`Table::note`], with the bytes counted.
    #[inline(always)]
    pub(super) fn note_answer(&mut self, table: TableId, answer: Answer, stores: &Stores) -> Option<AnswerId> {
        let id = self[table].note(answer, stores)?;
        self.statistics.bytes += Answers::bytes_for(answer);
        Some(id)
    }

    /// [`Table::note_again`], with the bytes counted.
    pub(super) fn note_answer_again(&mut self, table: TableId, answer: Answer, stores: &Stores) -> Option<AnswerId> {
        self.growing(table, |table| table.note_again(answer, stores))
    }

    /// Changes a table, and counts the change in its size.
    #[inline]
    pub(super) fn growing<T>(&mut self, id: TableId, change: impl FnOnce(&mut Table) -> T) -> T {
        let table = &mut self[id];
        let before = table.bytes();
        let result = change(table);
        let after = table.bytes();
        self.statistics.bytes = self.statistics.bytes + after - before;
        result
    }

    /// Has later calls start afresh, for the tables that `is_doomed`: an incomplete one, once it is complete.
    ///
    /// Those that are `in_use` are freed by a later call.
    pub(super) fn abolish(&mut self, mut is_doomed: impl FnMut(&Table) -> bool, in_use: &FxHashSet<TableId>) {
        let doomed: Vec<TableId> = self.calls.iter().map(|&(_, id)| id).filter(|&id| is_doomed(&self[id])).collect();
        for id in doomed {
            match &mut self[id].status {
                Status::Incomplete(evaluation) => evaluation.is_doomed = true,
                _ => self.retire(id),
            }
        }
        for id in std::mem::take(&mut self.retired) {
            if in_use.contains(&id) { self.retired.push(id) } else { self.release(id) }
        }
    }

    /// Whether it has no table at all, so that no answer refers to any store.
    pub(super) fn is_empty(&self) -> bool {
        self.free.len() == self.tables.len()
    }

    /// The most tables that it has had at once.
    pub(super) fn places(&self) -> usize {
        self.tables.len()
    }

    pub(super) fn tables(&self) -> impl Iterator<Item = &Table> {
        self.tables.iter().flatten()
    }

    fn retire(&mut self, id: TableId) {
        self.unregister(id);
        self.retired.push(id);
    }

    fn unregister(&mut self, id: TableId) {
        let Some(Table { declaration, call, .. }) = &self.tables[id.0 as usize] else { return };
        if let Ok(entry) = self.calls.find_entry(hash_call(declaration, call), |&(_, other)| other == id) {
            entry.remove();
        }
        if let Some(calls) = self.general_calls.get_mut(&declaration.id) {
            calls.retain_unifiable(call, declaration.arguments.len(), |&other| other != id);
        }
    }

    fn release(&mut self, id: TableId) {
        self.statistics.bytes -= self.tables[id.0 as usize].take().map_or(0, |table| table.bytes());
        self.free.push(id);
    }
}

impl Index<TableId> for Forest {
    type Output = Table;

    #[inline]
    fn index(&self, id: TableId) -> &Table {
        let Some(table) = &self.tables[id.0 as usize] else { unreachable!("a table outlives its readers") };
        table
    }
}

impl IndexMut<TableId> for Forest {
    #[inline]
    fn index_mut(&mut self, id: TableId) -> &mut Table {
        let Some(table) = &mut self.tables[id.0 as usize] else { unreachable!("a table outlives its readers") };
        table
    }
}
