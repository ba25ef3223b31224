//! The bookkeeping of SLG resolution: who waits for whom, and when a component is complete.
//!
//! Incomplete tables stand on the completion stack in the order of their calls. A generator that depends on nothing
//! below its own table *leads* a component, which is all the tables from there up. It feeds their waiting calls until
//! no answer is new, and then they are all complete.

use chr_core::machine::{Continuation, Level};

use super::Forest;
use crate::tabling::answers::AnswerId;
use crate::tabling::table::{Evaluation, Status, Table, TableId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(in crate::tabling) struct ConsumerId(pub(in crate::tabling) u32);

/// A call that waits for the answers of an incomplete table.
#[derive(Clone)]
pub(in crate::tabling) struct Consumer {
    pub(in crate::tabling) table: TableId,
    /// The rest of its clause, with its store. The payload is its template.
    pub(in crate::tabling) continuation: Continuation,
    /// The first answer that it has not had.
    next: AnswerId,
}

/// A table whose clauses are running, or which is feeding its component.
#[derive(Clone)]
pub(super) struct Generator {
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
pub(in crate::tabling) enum Step {
    Feed(ConsumerId),
    /// Its component is complete.
    Return,
    /// It belongs to the component of an older generator, so its caller has to wait too.
    Wait,
}

/// How high the forest's stacks are.
pub(in crate::tabling) struct Progress {
    pub(in crate::tabling) incomplete_tables: usize,
    pub(in crate::tabling) generators: usize,
    pub(in crate::tabling) consumers: usize,
}

impl Forest {
    /// Whether no table is being filled.
    pub(in crate::tabling) fn is_idle(&self) -> bool {
        self.generators.is_empty()
    }

    /// Starts the generator of a new table, whose choice point will be at `level`.
    pub(in crate::tabling) fn start(&mut self, table: TableId, level: Level) {
        let (depth, consumers, agenda) = (self.completion_stack.len(), self.consumers.len(), self.agenda.len());
        self[table].status = Status::Incomplete(Box::new(Evaluation::at(depth)));
        self.completion_stack.push(table);
        self.generators.push(Generator { level, depth, lowest: depth, consumers, agenda, done: 0 });
    }

    /// Has `continuation` wait for the answers of an incomplete table.
    pub(in crate::tabling) fn add_consumer(&mut self, table: TableId, continuation: Continuation) {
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

    pub(in crate::tabling) fn consumer(&self, id: ConsumerId) -> &Consumer {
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
    pub(in crate::tabling) fn next_answer(&mut self, id: ConsumerId) -> Option<(TableId, AnswerId)> {
        let found = self.has_answer_for(id)?;
        let consumer = &mut self.consumers[id.0 as usize];
        consumer.next = found.next();
        Some((consumer.table, found))
    }

    /// Makes an answer live, and puts the calls that were waiting for one on the agenda.
    #[inline]
    pub(in crate::tabling) fn save_answer(&mut self, table: TableId, answer: AnswerId) {
        self.statistics.saved += 1;
        let Some(table) = &mut self.tables[table.0 as usize] else { return };
        table.make_live(answer);
        self.agenda.append(&mut table.evaluation().0.idle);
    }

    /// Decides what the innermost generator does next.
    pub(in crate::tabling) fn step(&mut self) -> Step {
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
    pub(in crate::tabling) fn abandon(&mut self, level: Level) {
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

    /// In the order of their calls.
    pub(in crate::tabling) fn incomplete(&self) -> impl Iterator<Item = &Table> {
        self.completion_stack.iter().map(|&id| &self[id])
    }

    pub(in crate::tabling) fn progress(&self) -> Progress {
        let (generators, consumers) = (self.generators.len(), self.consumers.len());
        Progress { incomplete_tables: self.completion_stack.len(), generators, consumers }
    }
}
