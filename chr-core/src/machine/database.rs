//! Running through stored clauses, for a call, `clause/2` or `retract/1`, under the logical update view.

use smallvec::SmallVec;

use super::stack::Level;
use super::{Flow, Machine};
use crate::atom;
use crate::error::{Exception, Result};
use crate::program::{ClauseId, Cursor, Definition, Keys, PredId};
use crate::term::{Atom, Cell, Heap, Record};

/// What to do with each clause that matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// Run its body.
    Call,
    /// Unify its body with one more argument.
    Inspect,
    /// As `Inspect`, and then erase it.
    Retract,
    /// As `Inspect`, and unify its reference with yet another.
    Identify,
}

impl Purpose {
    const ALL: [Purpose; 4] = [Purpose::Call, Purpose::Inspect, Purpose::Retract, Purpose::Identify];

    fn extra_arguments(self) -> usize {
        match self {
            Purpose::Call => 0,
            Purpose::Inspect | Purpose::Retract => 1,
            Purpose::Identify => 2,
        }
    }
}

/// The cells that follow the arguments in a choice point: the predicate with the purpose, and the cursor.
const STATE: usize = 1 + Cursor::CELLS;

pub(super) fn call_clauses(machine: &mut Machine, pred: u32) -> Result<Flow> {
    let pred = PredId(pred);
    if let Definition::Dynamic(clauses) = &mut machine.program[pred].definition
        && clauses.count_call()
    {
        machine.program.invalidate(pred);
    }
    machine.scan_clauses(pred, Purpose::Call)
}

pub(super) fn next_clause(machine: &mut Machine, _: u32) -> Result<Flow> {
    let state = &machine.regs.first(machine.arg_count)[machine.arg_count - STATE..];
    let (pred, purpose) = (state[0].to_count() / Purpose::ALL.len(), state[0].to_count() % Purpose::ALL.len());
    machine.try_clause(PredId(pred as u32), Purpose::ALL[purpose], Cursor::from_cells(&state[1..]))
}

impl Machine {
    /// Goes through the clauses of `pred` whose head unifies with `head`. `extra` is what `purpose` asks for.
    pub(crate) fn match_clauses(&mut self, pred: PredId, purpose: Purpose, head: Cell, extra: &[Cell]) -> Result<Flow> {
        let args = self.heap.args(head);
        let regs = self.regs.first_mut(args.len() + extra.len());
        regs[..args.len()].copy_from_slice(args);
        regs[args.len()..].copy_from_slice(extra);
        self.scan_clauses(pred, purpose)
    }

    /// Erases a clause. Scans that began before now still see it.
    pub(crate) fn erase_clause(&mut self, pred: PredId, clause: ClauseId) {
        self.forget_finished_scans(pred);
        self.program.before_change(pred);
        self.program.changes += 1;
        let now = self.program.tick();
        if let Some(clauses) = self.program[pred].clauses_mut() {
            let bytes = clauses[clause].bytes();
            clauses.erase(clause, now);
            self.refund(bytes);
        }
    }

    /// Erases each clause of `pred` whose head unifies with `head`.
    pub(crate) fn erase_matching(&mut self, pred: PredId, head: Cell) {
        self.forget_finished_scans(pred);
        let args = SmallVec::<[Cell; 8]>::from_slice(self.heap.args(head));
        let (now, level) = (self.program.tick(), self.level());
        let Some(clauses) = self.program[pred].clauses_mut() else { return };
        let mut cursor = clauses.open(Keys { heap: &self.heap, args: &args }, now, level);
        let mut doomed = SmallVec::<[ClauseId; 4]>::new();
        while let Some(clause) = clauses.advance(&mut cursor, Keys { heap: &self.heap, args: &args }) {
            if self.heap.speculate(|heap| unify_clause(heap, &clauses[clause].record, &args, args.len()).is_some()) {
                doomed.push(clause);
            }
        }
        doomed.into_iter().for_each(|clause| self.erase_clause(pred, clause));
    }

    /// The term by which a program knows a clause.
    pub(crate) fn clause_reference(&mut self, pred: PredId, clause: ClauseId) -> Cell {
        let [slot, rank] = self.program[pred].clauses().map_or([Cell::NIL; 2], |clauses| clauses.serial(clause));
        self.heap.compound(atom!("$clause"), &[pred.to_cell(), slot, rank])
    }

    /// The clause that a reference stands for, unless it has been erased.
    pub(crate) fn referenced_clause(&self, reference: Cell) -> Result<Option<(PredId, ClauseId)>> {
        let parts = self.heap.matches(reference, atom!("$clause"));
        let [number, slot, rank] = parts.ok_or_else(|| Exception::expected("db_reference", reference))?;
        let pred = self.numbered_predicate(number);
        Ok(pred.and_then(|pred| Some((pred, self.program[pred].clauses()?.with_serial([slot, rank])?))))
    }

    fn scan_clauses(&mut self, pred: PredId, purpose: Purpose) -> Result<Flow> {
        self.forget_finished_scans(pred);
        let (now, level) = (self.program.tick(), self.level());
        let keys = Keys { heap: &self.heap, args: self.regs.first(self.program[pred].functor.arity()) };
        let Some(clauses) = self.program[pred].clauses_mut() else { return Ok(Flow::Fail) };
        let cursor = clauses.open(keys, now, level);
        self.try_clause(pred, purpose, cursor)
    }

    #[inline(always)]
    fn try_clause(&mut self, pred: PredId, purpose: Purpose, mut cursor: Cursor) -> Result<Flow> {
        let level = self.level();
        let arity = self.program[pred].functor.arity();
        let count = arity + purpose.extra_arguments();
        let Some(clauses) = self.program[pred].clauses() else { return Ok(Flow::Fail) };
        let keys = Keys { heap: &self.heap, args: self.regs.first(arity) };
        let Some(clause) = clauses.advance(&mut cursor, keys) else { return Ok(Flow::Fail) };
        if !cursor.is_finished() {
            let state = &mut self.regs.first_mut(count + STATE)[count..];
            state[0] = Cell::count(pred.0 as usize * Purpose::ALL.len() + purpose as usize);
            state[1..].copy_from_slice(&cursor.to_cells());
            self.push_choice_in_place(self.resumptions.next_clause, count + STATE);
        }
        let Some(clauses) = self.program[pred].clauses() else { return Ok(Flow::Fail) };
        let args = self.regs.first(count.min(arity + 1));
        let Some(body) = unify_clause(&mut self.heap, &clauses[clause].record, args, arity) else {
            return Ok(Flow::Fail);
        };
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
            Purpose::Identify => {
                let reference = self.clause_reference(pred, clause);
                return Ok(self.heap.unify(self.arg(arity + 1), reference).into());
            }
            Purpose::Call | Purpose::Inspect => {}
        }
        Ok(Flow::Proceed)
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

/// Unifies the first roots of a clause with `args`, and returns its body.
#[inline(always)]
fn unify_clause(heap: &mut Heap, clause: &Record, args: &[Cell], arity: usize) -> Option<Cell> {
    let cells = clause.cells();
    // A fact of constants needs no copy. Should one turn out to be a variable, what has been unified still holds.
    if cells.len() == arity + 1 {
        let mut position = 0;
        while position < args.len() && cells[position].is_immediate() {
            if !heap.unify_immediate(args[position], cells[position]) {
                return None;
            }
            position += 1;
        }
        if position == args.len() && cells[arity].is_immediate() {
            return Some(cells[arity]);
        }
    }
    unify_copy(heap, cells, args, arity)
}

#[inline(never)]
fn unify_copy(heap: &mut Heap, cells: &[Cell], args: &[Cell], arity: usize) -> Option<Cell> {
    let roots = heap.restore(cells);
    let unifies = args.iter().enumerate().all(|(position, &arg)| heap.unify(arg, heap[roots + position]));
    unifies.then(|| heap[roots + arity])
}
