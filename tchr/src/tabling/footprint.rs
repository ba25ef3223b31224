//! What tables count towards the memory limit, and giving it back when they are abandoned.

use chr_core::machine::Machine;

use super::Tabling;

/// The entries in the maps and lists that lead to each, and the slack of its few small allocations.
const BYTES_PER_TABLE: usize = 160;
const BYTES_PER_STORE: usize = 200;
const BYTES_PER_WAITING_CALL: usize = 96;
/// Indexes are counted afresh when the contents have changed by one part in this many, both of their size and of the limit.
const DRIFT: usize = 32;
const DRIFT_OF_LIMIT: usize = 256;

/// The latest count of the indexes. It takes a pass over the tables, so it is not kept up to date.
#[derive(Clone, Copy, Default)]
pub(super) struct Census {
    contents: usize,
    indexes: usize,
    /// How many bytes may come or go before the next.
    tolerance: usize,
}

/// What `count` entries of a hash table take. It is half empty just after it has doubled, and the old one is still there.
pub(super) fn hashed<T>(count: usize) -> usize {
    count * (size_of::<T>() + 1) * 5 / 2
}

impl Tabling {
    /// Brings what the machine counts towards its memory limit up to date.
    #[inline]
    pub(super) fn account(&self, machine: &mut Machine) {
        let (contents, census) = (self.statistics().bytes, self.census.get());
        let dropped = self.forest.borrow().dropped_index_bytes;
        if contents.abs_diff(census.contents) + dropped > census.tolerance.max(machine.memory_limit() / DRIFT_OF_LIMIT)
        {
            self.take_census(contents);
        }
        let held = contents + self.census.get().indexes + self.cache.borrow().bytes() + self.reals.borrow().bytes();
        machine.refund(self.charged.replace(held));
        machine.charge(held);
    }

    #[cold]
    fn take_census(&self, contents: usize) {
        let mut forest = self.forest.borrow_mut();
        forest.dropped_index_bytes = 0;
        let tables: usize = forest.tables().map(|table| BYTES_PER_TABLE + table.index_bytes()).sum();
        let waiting = BYTES_PER_WAITING_CALL * forest.progress().consumers;
        let indexes = tables + waiting + BYTES_PER_STORE * self.stores.borrow().count();
        self.census.set(Census { contents, indexes, tolerance: contents / DRIFT + forest.places() });
    }

    /// Frees the stores that only the tables of an abandoned evaluation had, if they are most of what is held.
    pub(super) fn free_abandoned(&self) {
        let (forest, mut stores) = (self.forest.borrow(), self.stores.borrow_mut());
        if forest.is_empty() {
            self.reals.take();
        }
        if stores.bytes < forest.statistics.bytes {
            return;
        }
        let in_use = forest.tables().flat_map(|table| table.answers.stores().chain([table.call_store]));
        let kept = in_use.map(|store| store.index() + 1).fold(self.older_stores.get(), usize::max);
        if 2 * kept < stores.count() {
            stores.truncate(kept);
            self.cache.take();
        }
    }
}
