//! Running through stored clauses, for a call, `clause/2` or `retract/1`, under the logical update view.

use smallvec::SmallVec;

use super::stack::Level;
use super::{Flow, Machine};
use crate::error::Result;
use crate::program::{ClauseId, Cursor, Keys, PredId};
use crate::term::{Atom, Cell};

/// What to do with each clause that matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// Run its body.
    Call,
    /// Unify its body with one more argument.
    Inspect,
    /// As `Inspect`, and then erase it.
    Retract,
}

/// The cells that follow the arguments in a choice point: the predicate, the purpose and the cursor.
const STATE: usize = 2 + Cursor::CELLS;

pub(super) fn call_clauses(machine: &mut Machine, pred: u32) -> Result<Flow> {
    machine.scan_clauses(PredId(pred), Purpose::Call)
}

pub(super) fn next_clause(machine: &mut Machine, _: u32) -> Result<Flow> {
    let state = &machine.regs.first(machine.arg_count)[machine.arg_count - STATE..];
    let purpose = [Purpose::Call, Purpose::Inspect, Purpose::Retract][state[1].to_count()];
    let (pred, cursor) = (PredId::from_cell(state[0]), Cursor::from_cells(&state[2..]));
    let keys = machine.argument_keys(pred);
    machine.try_clause(pred, purpose, cursor, &keys)
}

impl Machine {
    /// Goes through the clauses of `pred` whose head unifies with `head`, and whose body with `body`.
    pub(crate) fn match_clauses(&mut self, pred: PredId, purpose: Purpose, head: Cell, body: Cell) -> Result<Flow> {
        let args = self.heap.args(head);
        let regs = self.regs.first_mut(args.len() + 1);
        regs[..args.len()].copy_from_slice(args);
        regs[args.len()] = body;
        self.scan_clauses(pred, purpose)
    }

    /// Erases a clause. Scans that began before now still see it.
    pub(crate) fn erase_clause(&mut self, pred: PredId, clause: ClauseId) {
        self.forget_finished_scans(pred);
        let now = self.program.tick();
        if let Some(clauses) = self.program[pred].clauses_mut() {
            let bytes = clauses[clause].bytes();
            clauses.erase(clause, now);
            self.refund(bytes);
        }
    }

    fn scan_clauses(&mut self, pred: PredId, purpose: Purpose) -> Result<Flow> {
        self.forget_finished_scans(pred);
        let (keys, now) = (self.argument_keys(pred), self.program.tick());
        let level = self.level();
        let Some(clauses) = self.program[pred].clauses_mut() else { return Ok(Flow::Fail) };
        let cursor = clauses.open(&keys, now, level);
        self.try_clause(pred, purpose, cursor, &keys)
    }

    #[inline]
    fn argument_keys(&self, pred: PredId) -> Keys {
        let args = self.regs.first(self.program[pred].functor.arity()).iter().enumerate();
        args.filter_map(|(position, &arg)| Some((position, self.heap.index_key(self.heap.deref(arg))?))).collect()
    }

    #[inline]
    fn try_clause(&mut self, pred: PredId, purpose: Purpose, mut cursor: Cursor, keys: &Keys) -> Result<Flow> {
        let level = self.level();
        let count = self.program[pred].functor.arity() + usize::from(purpose != Purpose::Call);
        let Some(clauses) = self.program[pred].clauses() else { return Ok(Flow::Fail) };
        let Some(clause) = clauses.advance(&mut cursor, keys) else { return Ok(Flow::Fail) };
        if !cursor.is_finished() {
            let mut saved: SmallVec<[Cell; 16]> = SmallVec::from_slice(self.regs.first(count));
            saved.extend_from_slice(&[pred.to_cell(), Cell::count(purpose as usize)]);
            saved.extend_from_slice(&cursor.to_cells());
            self.push_choice(self.resumptions.next_clause, &saved);
        }
        let Some(body) = self.unify_clause(pred, clause, count) else { return Ok(Flow::Fail) };
        match purpose {
            Purpose::Call if body != Atom::TRUE.into() => {
                let state = [self.program[pred].module.into(), body, level.to_cell(crate::term::Barrier::Cut)];
                // Through a frame, so that what the head has woken runs first.
                self.push_frame(self.resumptions.body, &state);
            }
            Purpose::Retract => {
                if self.program[pred].clauses().is_some_and(|clauses| !clauses[clause].is_erased()) {
                    self.erase_clause(pred, clause);
                }
            }
            Purpose::Call | Purpose::Inspect => {}
        }
        Ok(Flow::Proceed)
    }

    /// Unifies the first `count` roots of a clause with the registers, and returns its body.
    #[inline]
    fn unify_clause(&mut self, pred: PredId, clause: ClauseId, count: usize) -> Option<Cell> {
        let arity = self.program[pred].functor.arity();
        let cells = self.program[pred].clauses()?[clause].record.cells();
        let (heap, args) = (&mut self.heap, self.regs.first(count));
        if cells.iter().all(|cell| cell.is_immediate()) {
            return args.iter().zip(cells).all(|(&arg, &cell)| heap.unify_immediate(arg, cell)).then(|| cells[arity]);
        }
        let roots = heap.restore(cells);
        let unifies = args.iter().enumerate().all(|(position, &arg)| heap.unify(arg, heap[roots + position]));
        unifies.then(|| heap[roots + arity])
    }

    /// A cut gives no notice, so each scan's choice point is looked for when the clauses are next used.
    #[inline]
    fn forget_finished_scans(&mut self, pred: PredId) {
        let (stack, alternative) = (&self.stack, self.resumptions.next_clause.0);
        if let Some(clauses) = self.program[pred].clauses_mut() {
            clauses.close_scans(|level: Level, generation| {
                stack.choices.get(level.0).is_some_and(|choice| {
                    let saved = || stack.saved_args(choice.frame);
                    choice.alternative == alternative
                        && Cursor::from_cells(&saved()[saved().len() - Cursor::CELLS..]).generation == generation
                })
            });
        }
    }
}
