//! All the tables, and the bookkeeping of SLG resolution: who waits for whom, and when a component is complete.
//!
//! Incomplete tables stand on the completion stack in the order of their calls. A generator that depends on nothing
//! below its own table *leads* a component, which is all the tables from there up. It feeds their waiting calls until
//! no answer is new, and then they are all complete.

use std::cmp::Reverse;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

use chr_core::machine::{Continuation, Level};
use chr_core::term::{Cell, hash_cells, mix};
use hashbrown::HashTable;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Statistics;
use super::answer::Answer;
use super::answers::{AnswerId, Answers};
use super::declaration::{Declaration, DeclarationId};
use super::stores::{StoreId, Stores};
use super::table::{Evaluation, Status, Table, TableId};
use super::trie::Trie;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(super) struct ConsumerId(pub(super) u32);

/// A call that waits for the answers of an incomplete table.
#[derive(Clone)]
pub(super) struct Consumer {
    pub(super) table: TableId,
    /// The rest of its clause, with its store. The payload is its template.
    pub(super) continuation: Continuation,
    /// The first answer that it has not had.
    next: AnswerId,
}

/// A table whose clauses are running, or which is feeding its component.
#[derive(Clone)]
struct Generator {
    /// Where its choice point is, by which an exception finds it.
    level: Level,
    /// Its table's place on the completion stack.
    depth: usize,
    /// The lowest place that it, or anything that it has called, waits on.
    lowest: usize,
    /// Where its own consumers, and its own part of the agenda, start.
    consumers: usize,
    agenda: usize,
    /// How much of its part of the agenda is done.
    done: usize,
}

impl Generator {
    fn leads(&self) -> bool {
        self.lowest >= self.depth
    }
}

/// What a generator does when it has nothing left to try.
pub(super) enum Step {
    Feed(ConsumerId),
    /// Its component is complete.
    Return,
    /// It belongs to the component of an older generator, so its caller has to wait too.
    Wait,
}

/// How high the forest's stacks are.
pub(super) struct Progress {
    pub(super) incomplete_tables: usize,
    pub(super) generators: usize,
    pub(super) consumers: usize,
}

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

    /// Whether no table is being filled.
    pub(super) fn is_idle(&self) -> bool {
        self.generators.is_empty()
    }

    /// Starts the generator of a new table, whose choice point will be at `level`.
    pub(super) fn start(&mut self, table: TableId, level: Level) {
        let (depth, consumers, agenda) = (self.completion_stack.len(), self.consumers.len(), self.agenda.len());
        self[table].status = Status::Incomplete(Box::new(Evaluation::at(depth)));
        self.completion_stack.push(table);
        self.generators.push(Generator { level, depth, lowest: depth, consumers, agenda, done: 0 });
    }

    /// Has `continuation` wait for the answers of an incomplete table.
    pub(super) fn add_consumer(&mut self, table: TableId, continuation: Continuation) {
        let id = ConsumerId(self.consumers.len() as u32);
        self.statistics.waits += 1;
        self.statistics.bytes += continuation.bytes();
        self.consumers.push(Consumer { table, continuation, next: AnswerId(0) });
        self.agenda.push(id);
        let depth = self[table].evaluation().0.depth;
        self.depend_on(depth);
    }

    fn depend_on(&mut self, depth: usize) {
        if let Some(generator) = self.generators.last_mut() {
            generator.lowest = generator.lowest.min(depth);
        }
    }

    pub(super) fn consumer(&self, id: ConsumerId) -> &Consumer {
        &self.consumers[id.0 as usize]
    }

    /// Whether the consumer has an answer to take. If not, it rests until its table has a new one.
    #[inline]
    fn has_answer_for(&mut self, id: ConsumerId) -> Option<AnswerId> {
        let Consumer { table, next, .. } = self.consumers[id.0 as usize];
        let (evaluation, answers) = self[table].evaluation();
        let (found, end) = (answers.live_from(next), answers.end());
        if found.is_none() {
            evaluation.idle.push(id);
        }
        self.consumers[id.0 as usize].next = found.unwrap_or(end);
        found
    }

    /// Takes the consumer's next answer.
    #[inline]
    pub(super) fn next_answer(&mut self, id: ConsumerId) -> Option<(TableId, AnswerId)> {
        let found = self.has_answer_for(id)?;
        let consumer = &mut self.consumers[id.0 as usize];
        consumer.next = found.next();
        Some((consumer.table, found))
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

    /// Makes an answer live, and puts the calls that were waiting for one on the agenda.
    #[inline]
    pub(super) fn save_answer(&mut self, table: TableId, answer: AnswerId) {
        self.statistics.saved += 1;
        let Some(table) = &mut self.tables[table.0 as usize] else { return };
        table.make_live(answer);
        self.agenda.append(&mut table.evaluation().0.idle);
    }

    /// Decides what the innermost generator does next.
    pub(super) fn step(&mut self) -> Step {
        while let Some(consumer) = self.next_on_agenda() {
            if self.has_answer_for(consumer).is_some() {
                return Step::Feed(consumer);
            }
        }
        let Some(generator) = self.generators.pop() else { unreachable!("a generator's choice point goes with it") };
        if !generator.leads() {
            // What is left of its agenda becomes its caller's.
            self.agenda.drain(generator.agenda..generator.agenda + generator.done);
            self.depend_on(generator.lowest);
            return Step::Wait;
        }
        while self.completion_stack.len() > generator.depth
            && let Some(table) = self.completion_stack.pop()
        {
            if self[table].evaluation().0.is_doomed {
                self.retire(table);
            }
            self.dropped_index_bytes += self[table].index_bytes();
            self.growing(table, Table::complete);
        }
        self.drop_consumers(&generator);
        Step::Return
    }

    /// The next consumer for the innermost generator to feed, if that leads its component.
    fn next_on_agenda(&mut self) -> Option<ConsumerId> {
        let generator = self.generators.last_mut().filter(|generator| generator.leads())?;
        // The part that is done is dropped once it is the larger, so the agenda does not grow with time.
        if 2 * generator.done > self.agenda.len() - generator.agenda {
            self.agenda.drain(generator.agenda..generator.agenda + std::mem::take(&mut generator.done));
        }
        let consumer = *self.agenda.get(generator.agenda + generator.done)?;
        generator.done += 1;
        Some(consumer)
    }

    fn drop_consumers(&mut self, generator: &Generator) {
        self.agenda.truncate(generator.agenda);
        self.statistics.bytes -=
            self.consumers.drain(generator.consumers..).map(|it| it.continuation.bytes()).sum::<usize>();
    }

    /// Forgets the incomplete tables of the generators whose choice points, from `level` up, are gone.
    pub(super) fn abandon(&mut self, level: Level) {
        let gone = self.generators.partition_point(|generator| generator.level < level);
        let Some(oldest) = self.generators.drain(gone..).next() else { return };
        for table in self.completion_stack.split_off(oldest.depth) {
            self.unregister(table);
            self.release(table);
        }
        let waited_on: Vec<TableId> =
            self.consumers[oldest.consumers..].iter().map(|consumer| consumer.table).collect();
        for table in waited_on {
            if let Some(Table { status: Status::Incomplete(evaluation), .. }) = &mut self.tables[table.0 as usize] {
                evaluation.idle.retain(|consumer| (consumer.0 as usize) < oldest.consumers);
            }
        }
        self.drop_consumers(&oldest);
        if self.is_empty() {
            // An endless evaluation has left every vector as large as it could be.
            *self = Forest { statistics: self.statistics, ..Forest::default() };
        }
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

    /// In the order of their calls.
    pub(super) fn incomplete(&self) -> impl Iterator<Item = &Table> {
        self.completion_stack.iter().map(|&id| &self[id])
    }

    pub(super) fn progress(&self) -> Progress {
        let (generators, consumers) = (self.generators.len(), self.consumers.len());
        Progress { incomplete_tables: self.completion_stack.len(), generators, consumers }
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
