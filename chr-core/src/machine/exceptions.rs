//! `catch/3`, unwinding, and cleanup goals.

use super::instruction::Label;
use super::stack::Level;
use super::{Flow, Machine};
use crate::atom;
use crate::error::{Exception, Fault, Result};
use crate::program::PredId;
use crate::term::{Atom, Barrier, Cell, Record};

/// `catch(Goal, Catcher, Recovery)`. A catch is active for as long as its frame is in the continuation.
pub(crate) fn catch(machine: &mut Machine, _: u32) -> Result<Flow> {
    let [goal, catcher, recovery] = machine.args();
    let level = machine.level().to_cell(Barrier::Cut);
    machine.push_marker();
    machine.push_frame(machine.resumptions.catch, &[level, catcher, recovery]);
    machine.call(Atom::USER, goal)
}

/// `call_cleanup(Goal, Cleanup)` or `call_cleanup(Goal, Catcher, Cleanup)`, as `arity` says.
///
/// The cleanup goal runs when its choice point goes, however that happens, if the catcher unifies with the reason.
pub(crate) fn call_cleanup(machine: &mut Machine, arity: u32) -> Result<Flow> {
    let (goal, cleanup) = (machine.arg(0), machine.arg(arity as usize - 1));
    let catcher = if arity == 3 { machine.arg(1) } else { machine.heap.var() };
    let (_, plain) = machine.strip_module(Atom::USER, cleanup);
    machine.heap.expect_callable(plain)?;
    let level = machine.level();
    machine.stack.cleanups.push(level);
    machine.push_choice(machine.resumptions.cleanup_on_failure, &[catcher, cleanup]);
    machine.push_frame(machine.resumptions.cleanup_on_exit, &[level.to_cell(Barrier::Cut)]);
    machine.call(Atom::USER, goal)
}

/// Removes the choice point of a catch or a cleanup, if its goal has left none above it.
pub(super) fn exit_protected(machine: &mut Machine, _: u32) -> Result<Flow> {
    let level = Level::from_cell(machine.arg(0));
    if machine.level().0 == level.0 + 1 {
        let handler = machine.take_handler(level);
        machine.drop_choices(level);
        if let Some((_, handler)) = handler {
            machine.clean_up(handler, atom!("exit").into())?;
        }
    }
    Ok(Flow::Proceed)
}

pub(super) fn cleanup_on_failure(machine: &mut Machine, _: u32) -> Result<Flow> {
    machine.stack.cleanups.pop();
    machine.clean_up(machine.args(), Atom::FAIL.into())?;
    Ok(Flow::Fail)
}

impl Machine {
    #[cold]
    pub(super) fn cut_with_cleanups(&mut self, level: Level) -> Result<()> {
        let mut outcome = Ok(());
        while let Some((own_level, handler)) = self.take_handler(level) {
            self.drop_choices(own_level);
            outcome = outcome.and(self.clean_up(handler, Atom::CUT.into()));
        }
        self.drop_choices(level);
        outcome
    }

    /// The level, the catcher and the goal of the newest cleanup at `level` or above, which the caller must run.
    #[inline]
    fn take_handler(&mut self, level: Level) -> Option<(Level, [Cell; 2])> {
        let own_level = self.stack.cleanups.pop_if(|cleanup| *cleanup >= level)?;
        let saved = self.stack.saved_args(self.stack.choices[own_level.0].frame);
        Some((own_level, [saved[0], saved[1]]))
    }

    fn clean_up(&mut self, [catcher, cleanup]: [Cell; 2], reason: Cell) -> Result<()> {
        if self.heap.unify_quietly(catcher, reason) == Some(true) {
            self.once(Atom::USER, cleanup)?;
        }
        Ok(())
    }

    /// Finds the catch that takes `exception`, and returns where to go on. With none, the run ends with it.
    #[cold]
    pub(super) fn unwind(&mut self, exception: Exception) -> Result<Label> {
        if let Fault::Halt(_) = exception.fault() {
            self.stack.cleanups.retain(|&cleanup| cleanup < self.run_base);
            self.roll_back(self.run_base);
            return Err(exception);
        }
        self.examine_overrun(&exception);
        let ball = self.record_ball(&exception);
        if exception.is_final() {
            self.abandon_cleanups(self.run_base, &ball, &[]);
            self.roll_back(self.run_base);
            return Err(exception);
        }
        // The cleanups whose goals the exception has come out of, innermost first.
        let mut running = Vec::new();
        loop {
            let frame = self.stack.frame;
            let label = self.stack.resume_label(frame);
            if label == self.resumptions.solved.0 {
                self.abandon_cleanups(self.run_base, &ball, &running);
                self.roll_back(self.run_base);
                return Err(Fault::Ball(self.heap.restore_term(&ball)).into());
            }
            self.stack.frame = self.stack.parent(frame);
            if label == self.resumptions.cleanup_on_exit.0 {
                running.push(Level::from_cell(self.stack.saved_args(frame)[0]));
            } else if label == self.resumptions.catch.0
                && let &[level, catcher, recovery] = self.stack.saved_args(frame)
            {
                self.abandon_cleanups(Level::from_cell(level), &ball, &running);
                self.roll_back(Level::from_cell(level));
                let (start, ball) = (self.heap.top(), self.heap.restore_term(&ball));
                if self.heap.speculate(|heap| heap.unify(catcher, ball)) {
                    if let Err(limit) = self.adopt_copies(start) {
                        return self.unwind(limit);
                    }
                    self.heap.unify(catcher, ball);
                    self.push_goal(Atom::USER, recovery);
                    return Ok(Label::PROCEED);
                }
            }
        }
    }

    fn record_ball(&mut self, exception: &Exception) -> Record {
        let mut context = self.heap.var();
        let is_internal = |&pred: &PredId| self.program[pred].functor.name().name().starts_with('$');
        if let Some(culprit) = self.culprit.take().filter(|pred| !is_internal(pred)) {
            let indicator = self.heap.indicator(self.program[culprit].functor);
            let qualified = self.heap.compound(Atom::COLON, &[Cell::from(Atom::SYSTEM), indicator]);
            context = self.heap.term("context", &[qualified, context]);
        }
        let ball = exception.to_ball(&mut self.heap, context);
        self.copy_out(ball)
    }

    /// Runs the cleanups from `level` up, each in the state in which its goal began.
    fn abandon_cleanups(&mut self, level: Level, ball: &Record, running: &[Level]) {
        let frame = self.stack.frame;
        while let Some((own_level, handler)) = self.take_handler(level) {
            self.drop_choices(Level(own_level.0 + 1));
            self.backtrack();
            let is_own = running.binary_search_by(|other| own_level.cmp(other)).is_ok();
            let ball = self.heap.restore_term(ball);
            let reason = self.heap.term(if is_own { "exception" } else { "external_exception" }, &[ball]);
            // The exception in flight takes precedence over one from a cleanup goal.
            let _ = self.clean_up(handler, reason);
        }
        self.stack.frame = frame;
    }

    /// Goes back to the state of the choice point at `level`, and removes it. The continuation stays.
    fn roll_back(&mut self, level: Level) {
        let frame = self.stack.frame;
        self.drop_choices(Level(level.0 + 1));
        self.backtrack();
        self.stack.frame = frame;
        self.drop_bags(level);
        if let Some(hook) = self.on_unwind {
            hook(self, level);
        }
    }
}
