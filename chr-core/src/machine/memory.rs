//! The memory limit: what counts towards it, and how much of it a run may fill.

use super::stack::Choice;
use super::{Machine, address_space};
use crate::error::{Fault, Result};
use crate::term::{Atom, Cell, Heap, TrailEntry};

pub(super) const DEFAULT_LIMIT: usize = 2 << 30;
/// One part in this many is a reserve: for the collector, for growth between two looks, and for what follows an error.
const RESERVE: usize = 8;
/// The system is asked for room at one look in this many.
const LOOKS_PER_PROBE: u32 = 16;
/// A stack may always keep this many unused items.
const LEAST_SPARE: usize = 1 << 15;

#[derive(Clone, Default)]
pub(super) struct Budget {
    limit: usize,
    /// Bytes held outside the heap and the stacks, such as tables.
    charged: usize,
    /// What has stayed, of all the lasting memory that there was when the limit was last reached.
    stuck: usize,
    looks: u32,
}

impl Budget {
    /// How much may be in use. If clauses or tables have filled that, half of what is left is opened, so that there
    /// is always room for a query that removes them.
    #[inline]
    fn ceiling(&self) -> usize {
        let opened = (self.limit.saturating_sub(self.stuck) / 2).max((self.limit / (2 * RESERVE)).min(256 << 10));
        (self.limit - self.limit / RESERVE).max(self.stuck + opened)
    }
}

impl Machine {
    /// Limits the stacks, the store and all that is charged, together. The system may allow less.
    pub fn set_memory_limit(&mut self, bytes: usize) {
        let limit = bytes.min(address_space::most_memory().unwrap_or(usize::MAX));
        let limit = limit.min(Heap::MAX_CELLS * size_of::<Cell>());
        self.limits.budget.limit = limit;
        self.heap.limit = limit / size_of::<Cell>();
        self.arithmetic.memory_limit = limit;
    }

    /// The limit that holds.
    #[inline]
    pub fn memory_limit(&self) -> usize {
        self.limits.budget.limit
    }

    /// Counts memory held outside the machine towards its limit.
    #[inline]
    pub fn charge(&mut self, bytes: usize) {
        let budget = &mut self.limits.budget;
        budget.charged += bytes;
        // A few thousand more steps could add as many large terms.
        if budget.charged > budget.ceiling() {
            self.heap.alarm = 0;
            self.limits.clock.look_at_next_step();
        }
    }

    /// Takes back a [`Machine::charge`].
    #[inline]
    pub fn refund(&mut self, bytes: usize) {
        self.limits.budget.charged = self.limits.budget.charged.saturating_sub(bytes);
    }

    /// The bytes that count towards the memory limit.
    pub fn memory_in_use(&self) -> usize {
        (self.heap.cells.len() + self.stack.top().0) * size_of::<Cell>()
            + self.heap.trail.len() * size_of::<TrailEntry>()
            + self.stack.choices.len() * size_of::<Choice>()
            + self.memory_off_stacks()
    }

    /// What no collection and no backtracking frees.
    fn memory_off_stacks(&self) -> usize {
        self.limits.budget.charged + Atom::total_bytes() + self.code.bytes() + self.builtins.io.bytes()
    }

    /// What no backtracking frees: that, and the part of the heap that global variables hold.
    fn lasting_memory(&self) -> usize {
        self.memory_off_stacks() + self.heap.floor.0 * size_of::<Cell>()
    }

    /// How many more bytes may be used.
    pub(super) fn memory_left(&self) -> usize {
        self.limits.budget.ceiling().saturating_sub(self.memory_in_use())
    }

    /// Raises the error if no collection could bring the run back under the limit.
    pub(super) fn check_memory_off_stacks(&mut self) -> Result<()> {
        let (held, lasting, budget) = (self.memory_off_stacks(), self.lasting_memory(), &mut self.limits.budget);
        budget.stuck = budget.stuck.min(lasting);
        budget.looks = budget.looks.wrapping_add(1);
        let (is_over, probes) = (held > budget.ceiling(), budget.looks.is_multiple_of(LOOKS_PER_PROBE));
        self.release_spare_capacity();
        // Not all that a process holds is counted, so where running out is fatal the system is asked too.
        if is_over || (probes && !address_space::has_room_for(self.memory_in_use().max(self.memory_limit() / 2))) {
            return Err(Fault::Resource("memory").into());
        }
        Ok(())
    }

    /// Opens the reserve, as far as unwinding turns out not to free the memory.
    pub(super) fn note_memory_overrun(&mut self) {
        self.limits.budget.stuck = self.lasting_memory();
    }

    /// Keeps the pages that one stack has done with from adding to what another is filling.
    fn release_spare_capacity(&mut self) {
        let (top, left) = (self.stack.top().0, self.memory_left());
        let (heap, stack) = (&mut self.heap, &mut self.stack);
        let spare = surplus(&heap.cells, heap.cells.len())
            + surplus(&heap.trail, heap.trail.len())
            + surplus(&stack.cells, top)
            + surplus(&stack.choices, stack.choices.len());
        if spare > left {
            stack.cells.truncate(top + LEAST_SPARE);
            shrink(&mut stack.cells, top);
            let lengths = (heap.cells.len(), heap.trail.len(), stack.choices.len());
            shrink(&mut heap.cells, lengths.0);
            shrink(&mut heap.trail, lengths.1);
            shrink(&mut stack.choices, lengths.2);
            heap.release_working_space();
        }
    }
}

/// The unused bytes of a vector, unless its own doubling explains them.
fn surplus<T>(vector: &Vec<T>, used: usize) -> usize {
    if vector.capacity() > 2 * (used + LEAST_SPARE) { (vector.capacity() - used) * size_of::<T>() } else { 0 }
}

fn shrink<T>(vector: &mut Vec<T>, used: usize) {
    if surplus(vector, used) > 0 {
        vector.shrink_to(used + LEAST_SPARE);
    }
}
