//! The garbage collector: mark, then slide.
//!
//! Sliding keeps cells in order of age, on which choice points and the order of variables depend. A nested run
//! collects only what it has made itself, so the cells that its caller holds stay where they are.

use super::Machine;
use super::stack::Choice;
use crate::term::{Addr, Cell, Heap, Tag, attributed};

/// One bit for each cell of the heap from `base` up.
struct Bitmap {
    base: Addr,
    words: Vec<u64>,
}

impl Bitmap {
    fn new(base: Addr, top: Addr) -> Bitmap {
        Bitmap { base, words: vec![0; (top.0 - base.0) / 64 + 1] }
    }

    #[inline(always)]
    fn place(&self, addr: Addr) -> (usize, u64) {
        let offset = addr.0 - self.base.0;
        (offset / 64, 1 << (offset % 64))
    }

    /// Sets a bit, and says whether it was clear. All that lies below the base counts as set.
    #[inline(always)]
    fn insert(&mut self, addr: Addr) -> bool {
        if addr < self.base {
            return false;
        }
        let (word, bit) = self.place(addr);
        let was_clear = self.words[word] & bit == 0;
        self.words[word] |= bit;
        was_clear
    }

    /// Sets the bits of `count` cells, which lie above the base.
    #[inline(always)]
    fn insert_run(&mut self, first: Addr, mut count: usize) {
        let mut offset = first.0 - self.base.0;
        while count > 0 {
            let taken = count.min(64 - offset % 64);
            self.words[offset / 64] |= u64::MAX >> (64 - taken) << (offset % 64);
            (offset, count) = (offset + taken, count - taken);
        }
    }

    #[inline(always)]
    fn contains(&self, addr: Addr) -> bool {
        addr < self.base || {
            let (word, bit) = self.place(addr);
            self.words[word] & bit != 0
        }
    }
}

/// Finds the live cells.
struct Marker<'h> {
    heap: &'h Heap,
    live: Bitmap,
    pending: Vec<Cell>,
}

impl Marker<'_> {
    fn mark_from(&mut self, root: Cell) {
        self.visit(root);
        while let Some(cell) = self.pending.pop() {
            self.visit(cell);
        }
    }

    #[inline(always)]
    fn visit(&mut self, cell: Cell) {
        let addr = cell.addr();
        match cell.tag() {
            Tag::Int | Tag::Atom | Tag::Header | Tag::Link => {}
            Tag::Ref => self.keep(addr),
            Tag::Attributed => (0..attributed::SIZE).for_each(|offset| self.keep(addr + offset)),
            Tag::Compound if self.live.insert(addr) => {
                let args = self.heap.args(cell);
                self.live.insert_run(addr + 1, args.len());
                for &arg in args.iter().rev().filter(|arg| !arg.is_immediate()) {
                    self.pending.push(arg);
                }
            }
            Tag::Blob if self.live.insert(addr) => self.live.insert_run(addr + 1, self.heap[addr].raw_words()),
            Tag::Compound | Tag::Blob => {}
        }
    }

    #[inline(always)]
    fn keep(&mut self, addr: Addr) {
        if self.live.insert(addr) && !self.heap[addr].is_immediate() {
            self.pending.push(self.heap[addr]);
        }
    }
}

/// Where each live cell goes.
struct Relocation {
    live: Bitmap,
    /// How many live cells lie before each word of the bitmap.
    before: Vec<u32>,
    /// No cell below this moves.
    settled: Addr,
}

impl Relocation {
    fn new(live: Bitmap) -> Relocation {
        let running_count = |count: &mut u32, word: &u64| Some(std::mem::replace(count, *count + word.count_ones()));
        let before = live.words.iter().scan(0, running_count).collect();
        let settled = live.base + 64 * live.words.iter().take_while(|&&word| word == u64::MAX).count();
        Relocation { live, before, settled }
    }

    #[inline(always)]
    fn addr(&self, addr: Addr) -> Addr {
        if addr < self.settled {
            return addr;
        }
        let (word, bit) = self.live.place(addr);
        // A link in a dead suspension may point anywhere.
        let Some(bits) = self.live.words.get(word) else { return Addr(0) };
        self.live.base + (self.before[word] + (bits & (bit - 1)).count_ones()) as usize
    }

    #[inline(always)]
    fn update(&self, cell: &mut Cell) {
        *cell = cell.relocated(|addr| self.addr(addr));
    }

    fn slide(&self, cells: &mut Vec<Cell>) {
        let mut to = self.settled.0;
        for (word, mut bits) in self.live.words.iter().copied().enumerate().skip((to - self.live.base.0) / 64) {
            while bits != 0 {
                let start = bits.trailing_zeros();
                let (from, len) = (self.live.base.0 + word * 64 + start as usize, (bits >> start).trailing_ones());
                cells.copy_within(from..from + len as usize, to);
                to += len as usize;
                bits &= u64::MAX.unbounded_shl(start + len);
            }
        }
        cells.truncate(to);
        let mut kept = cells[self.live.base.0..].iter_mut();
        while let Some(cell) = kept.find(|cell| !cell.is_immediate()) {
            match cell.raw_words() {
                0 => self.update(cell),
                words => _ = kept.nth(words - 1),
            }
        }
    }
}

impl Machine {
    /// Collects what the innermost run has made, and returns a measure of the work, in cells.
    pub(super) fn collect(&mut self) -> usize {
        let first = self.stack.choices[self.run_base.0];
        let frames = first.frame.0..self.stack.top().0;
        self.tidy_trail();
        self.heap.known_ground.clear();
        let changed = self.changed_older_cells(first);

        let live = Bitmap::new(first.mark.top, self.heap.top());
        let mut marker = Marker { heap: &self.heap, live, pending: Vec::new() };
        // The trail keeps no variable alive, only the values that it would put back.
        let replaced = self.heap.trail[first.mark.trail..].iter().filter(|entry| !entry.is_binding());
        (self.stack.cells[frames.clone()].iter().copied())
            .chain(changed.iter().map(|&addr| self.heap[addr]))
            .chain(replaced.map(|entry| entry.old))
            .for_each(|root| marker.mark_from(root));
        let moves = Relocation::new(marker.live);
        self.chr.observation.names.relocate(&self.heap, |addr| moves.live.contains(addr).then(|| moves.addr(addr)));

        self.filter_trail(|entry, _| {
            let is_live = moves.live.contains(entry.addr);
            entry.addr = moves.addr(entry.addr);
            moves.update(&mut entry.old);
            is_live
        });
        self.stack.cells[frames.clone()].iter_mut().for_each(|cell| moves.update(cell));
        changed.iter().for_each(|&addr| moves.update(&mut self.heap[addr]));
        for choice in &mut self.stack.choices[self.run_base.0..] {
            choice.mark.top = moves.addr(choice.mark.top);
        }
        self.heap.floor = moves.addr(self.heap.floor);
        moves.slide(&mut self.heap.cells);
        self.protect_newest();
        self.collections += 1;
        (self.heap.top().0 - first.mark.top.0) + frames.len() + (self.heap.trail.len() - first.mark.trail)
    }

    /// Drops the entries that backtracking has no use for: those left by a cut, and all but the first for a cell.
    fn tidy_trail(&mut self) {
        let floor = self.heap.floor;
        let (mut seen, mut segment) = (rustc_hash::FxHashSet::default(), usize::MAX);
        self.filter_trail(|entry, (height, top)| {
            if std::mem::replace(&mut segment, height) != height && !seen.is_empty() {
                seen = rustc_hash::FxHashSet::default();
            }
            entry.addr < top.max(floor) && (entry.is_binding() || seen.insert(entry.addr))
        });
    }

    /// Keeps the run's trail entries that `keep` accepts. It is told the height and heap top of each one's choice.
    fn filter_trail(&mut self, mut keep: impl FnMut(&mut crate::term::TrailEntry, (usize, Addr)) -> bool) {
        let (trail, choices) = (&mut self.heap.trail, &mut self.stack.choices);
        let mut kept = choices[self.run_base.0].mark.trail;
        for height in self.run_base.0..choices.len() {
            let end = choices.get(height + 1).map_or(trail.len(), |next| next.mark.trail);
            let start = std::mem::replace(&mut choices[height].mark.trail, kept);
            for at in start..end {
                let mut entry = trail[at];
                if keep(&mut entry, (height, choices[height].mark.top)) {
                    trail[kept] = entry;
                    kept += 1;
                }
            }
        }
        trail.truncate(kept);
    }

    /// The cells from before the run that it has changed, and that may now point into its part of the heap.
    fn changed_older_cells(&mut self, first: Choice) -> Vec<Addr> {
        let for_good = &mut self.heap.changed_for_good;
        for_good.retain(|&addr| addr < first.mark.top);
        for_good.sort_unstable();
        for_good.dedup();
        let trailed = self.heap.trail[first.mark.trail..].iter().map(|entry| entry.addr);
        let mut changed: Vec<Addr> = trailed.filter(|&addr| addr < first.mark.top).collect();
        changed.extend(for_good.iter());
        changed.sort_unstable();
        changed.dedup();
        changed
    }
}
