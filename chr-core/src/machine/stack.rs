//! Frames and choice points.
//!
//! A frame is its saved cells and then a footer, which says where to resume and which frame comes next. Frames never
//! change, and all their cells are live: the collector reads the stack as a plain array, and a continuation is copied
//! frame by frame.

use super::Machine;
use super::instruction::{Instr, Label};
use crate::error::Result;
use crate::term::{Barrier, Cell, Header, Mark};

/// A frame, by the position just past its footer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) struct Frame(pub(crate) usize);

/// A height of the choice stack. Cutting to it removes the choice points made since it was read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct Level(pub(crate) usize);

impl Level {
    #[inline(always)]
    pub(crate) fn to_cell(self, barrier: Barrier) -> Cell {
        Header::Level { height: self.0, barrier }.into()
    }

    #[inline(always)]
    pub(crate) fn from_cell(cell: Cell) -> Level {
        match cell.header() {
            Header::Level { height, .. } => Level(height),
            _ => Level(usize::MAX),
        }
    }
}

/// Native code that a frame returns to, or a choice point backtracks to. It finds the saved cells as its arguments.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Resumption(pub(crate) Label);

#[derive(Clone, Copy)]
pub(crate) struct Choice {
    pub(crate) mark: Mark,
    /// Holds the registers and the continuation of the alternative.
    pub(crate) frame: Frame,
    pub(crate) alternative: Label,
}

#[derive(Clone)]
pub(crate) struct Stack {
    /// Longer than it needs to be: `top` says how much is in use.
    pub(crate) cells: Vec<Cell>,
    /// The continuation.
    pub(crate) frame: Frame,
    /// The frame of the newest choice point, which new frames must not overwrite.
    protected: Frame,
    pub(crate) choices: Vec<Choice>,
    /// The choice points that must run a cleanup goal when they go.
    pub(crate) cleanups: Vec<Level>,
}

impl Default for Stack {
    fn default() -> Self {
        let base = Frame(1);
        Stack { cells: vec![Cell::ZERO; 1024], frame: base, protected: base, choices: Vec::new(), cleanups: Vec::new() }
    }
}

const LABEL_BITS: u32 = 29;

impl Stack {
    #[inline(always)]
    pub(crate) fn top(&self) -> Frame {
        self.frame.max(self.protected)
    }

    /// Writes a frame of `count` cells that resumes at `resume`, without making it the continuation.
    #[inline(always)]
    pub(crate) fn write(&mut self, count: usize, resume: Label, fill: impl FnOnce(&mut [Cell])) -> Frame {
        let start = self.top().0;
        let end = start + count + 1;
        if end > self.cells.len() {
            self.grow(end);
        }
        let (cells, footer) = self.cells[start..end].split_at_mut(count);
        fill(cells);
        footer[0] = Cell::count(self.frame.0 << LABEL_BITS | resume.index());
        Frame(end)
    }

    #[cold]
    fn grow(&mut self, needed: usize) {
        // Small steps, because `resize` touches every page, and the vector's own doubling does not.
        self.cells.resize(needed + (1 << 14), Cell::ZERO);
    }

    /// Where `frame` resumes.
    #[inline(always)]
    pub(crate) fn resume_label(&self, frame: Frame) -> Label {
        Label((self.cells[frame.0 - 1].to_count() & ((1 << LABEL_BITS) - 1)) as u32)
    }

    /// The frame that follows `frame`.
    #[inline(always)]
    pub(crate) fn parent(&self, frame: Frame) -> Frame {
        Frame(self.cells[frame.0 - 1].to_count() >> LABEL_BITS)
    }

    /// The `count` cells before the footer of `frame`.
    #[inline(always)]
    pub(crate) fn saved(&self, frame: Frame, count: usize) -> &[Cell] {
        &self.cells[frame.0 - 1 - count..frame.0 - 1]
    }

    /// The cells of a frame that native code pushed, which ends with their number.
    #[inline(always)]
    pub(crate) fn saved_args(&self, frame: Frame) -> &[Cell] {
        let count = self.cells[frame.0 - 2].to_count();
        self.saved(Frame(frame.0 - 1), count)
    }

    #[inline(always)]
    fn write_args(&mut self, resumption: Resumption, args: &[Cell]) -> Frame {
        self.write(args.len() + 1, resumption.0, |cells| {
            super::copy_few(&mut cells[..args.len()], args);
            cells[args.len()] = Cell::count(args.len());
        })
    }
}

impl Machine {
    /// The height of the choice stack.
    #[inline(always)]
    pub fn level(&self) -> Level {
        Level(self.stack.choices.len())
    }

    /// Makes `resumption` the next thing to run on success, before the present continuation.
    #[inline]
    pub fn push_frame(&mut self, resumption: Resumption, args: &[Cell]) {
        self.stack.frame = self.stack.write_args(resumption, args);
    }

    /// Makes `resumption` the next thing to run on failure. The choice point is gone by the time it runs.
    #[inline]
    pub fn push_choice(&mut self, resumption: Resumption, args: &[Cell]) {
        let frame = self.stack.write_args(resumption, args);
        self.push_choice_at(frame, resumption.0);
    }

    /// [`Machine::push_choice`] for arguments that are in the first `count` registers.
    #[inline]
    pub(crate) fn push_choice_in_place(&mut self, resumption: Resumption, count: usize) {
        let frame = self.stack.write_args(resumption, self.regs.first(count));
        self.push_choice_at(frame, resumption.0);
    }

    /// The arguments of each choice point that would backtrack to `resumption`.
    pub fn pending_choices(&self, resumption: Resumption) -> impl Iterator<Item = &[Cell]> {
        let pending = self.stack.choices.iter().filter(move |choice| choice.alternative == resumption.0);
        pending.map(|choice| self.stack.saved_args(choice.frame))
    }

    /// Pushes a choice point with no alternative, which only records a state to go back to.
    #[inline]
    pub(crate) fn push_marker(&mut self) {
        self.push_choice_at(self.stack.top(), Label::FAIL);
    }

    #[inline(always)]
    pub(crate) fn push_choice_at(&mut self, frame: Frame, alternative: Label) {
        self.stack.choices.push(Choice { mark: self.heap.mark(), frame, alternative });
        self.stack.protected = frame;
        self.heap.boundary = self.heap.top();
    }

    /// Goes back to the newest choice point, removes it, and returns its alternative.
    #[inline(always)]
    pub(crate) fn backtrack(&mut self) -> Label {
        let Some(choice) = self.stack.choices.pop() else { unreachable!("every run has a choice point of its own") };
        self.heap.undo(choice.mark);
        self.heap.woken.clear();
        self.stack.frame = choice.frame;
        self.protect_newest();
        choice.alternative
    }

    /// Removes the choice points above `level`, and runs their cleanup goals.
    #[inline(always)]
    pub(crate) fn cut(&mut self, level: Level) -> Result<()> {
        if level < self.level() {
            if self.stack.cleanups.last().is_some_and(|&cleanup| cleanup >= level) {
                return self.cut_with_cleanups(level);
            }
            self.drop_choices(level);
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn drop_choices(&mut self, level: Level) {
        self.stack.choices.truncate(level.0);
        self.protect_newest();
    }

    #[inline(always)]
    pub(crate) fn protect_newest(&mut self) {
        if let Some(newest) = self.stack.choices.last() {
            self.stack.protected = newest.frame;
            self.heap.protect(newest.mark.top);
        }
    }

    /// All the cells of a frame in a continuation, but for its footer.
    pub(crate) fn frame_cells(&self, frame: Frame) -> &[Cell] {
        let count = match self.code[self.stack.resume_label(frame)] {
            Instr::Resume { saved } => saved.len(),
            _ => self.stack.saved_args(frame).len() + 1,
        };
        self.stack.saved(frame, count)
    }
}
