//! `catch/3`, unwinding, and cleanup goals.

use super::instruction::Label;
use super::stack::Level;
use super::{Flow, Machine};
use crate::error::{Exception, Fault, Result};
use crate::term::{Atom, Barrier, Cell, Keep, Record};

/// `catch(Goal, Catcher, Recovery)`. A catch is active for as long as its frame is in the continuation.
pub(crate) fn catch(machine: &mut Machine, _: u32) -> Result<Flow> {
    let [goal, catcher, recovery] = machine.args();
    let level = machine.level().to_cell(Barrier::Cut);
    machine.push_marker();
    machine.push_frame(machine.resumptions.catch, &[level, catcher, recovery]);
    machine.call(Atom::USER, goal)
}

/// `call_cleanup(Goal, Cleanup)`. The cleanup goal runs when its choice point goes, however that happens.
pub(crate) fn call_cleanup(machine: &mut Machine, _: u32) -> Result<Flow> {
    let [goal, cleanup] = machine.args();
    let (_, plain) = machine.strip_module(Atom::USER, cleanup);
    machine.heap.expect_callable(plain)?;
    let level = machine.level();
    machine.stack.cleanups.push(level);
    machine.push_choice(machine.resumptions.cleanup_on_failure, &[cleanup]);
    machine.push_frame(machine.resumptions.cleanup_on_exit, &[level.to_cell(Barrier::Cut)]);
    machine.call(Atom::USER, goal)
}

/// Removes the choice point of a catch or a cleanup, if its goal has left none above it.
pub(super) fn exit_protected(machine: &mut Machine, _: u32) -> Result<Flow> {
    let level = Level::from_cell(machine.arg(0));
    if machine.level().0 == level.0 + 1 {
        machine.cut(level)?;
    }
    Ok(Flow::Proceed)
}

pub(super) fn cleanup_on_failure(machine: &mut Machine, _: u32) -> Result<Flow> {
    machine.stack.cleanups.pop();
    machine.once(Atom::USER, machine.arg(0))?;
    Ok(Flow::Fail)
}

impl Machine {
    #[cold]
    pub(super) fn cut_with_cleanups(&mut self, level: Level) -> Result<()> {
        let mut outcome = Ok(());
        while let Some(cleanup) = self.stack.cleanups.pop_if(|cleanup| *cleanup >= level) {
            let goal = self.stack.saved_args(self.stack.choices[cleanup.0].frame)[0];
            self.drop_choices(cleanup);
            outcome = outcome.and(self.once(Atom::USER, goal).map(drop));
        }
        self.drop_choices(level);
        outcome
    }

    /// Finds the catch that takes `exception`, and returns where to go on. With none, the run ends with it.
    #[cold]
    pub(super) fn unwind(&mut self, exception: Exception) -> Result<Label> {
        if let Fault::Halt(_) = exception.fault() {
            self.stack.cleanups.retain(|&cleanup| cleanup < self.run_base);
            self.roll_back(self.run_base);
            return Err(exception);
        }
        let ball = self.record_ball(&exception);
        loop {
            let frame = self.stack.frame;
            let label = self.stack.resume_label(frame);
            if label == self.resumptions.solved.0 {
                self.roll_back(self.run_base);
                return Err(Fault::Ball(self.heap.restore_term(&ball)).into());
            }
            self.stack.frame = self.stack.parent(frame);
            if label == self.resumptions.catch.0
                && let &[level, catcher, recovery] = self.stack.saved_args(frame)
            {
                self.roll_back(Level::from_cell(level));
                let ball = self.heap.restore_term(&ball);
                if self.heap.speculate(|heap| heap.unify(catcher, ball)) {
                    self.heap.unify(catcher, ball);
                    self.push_goal(Atom::USER, recovery);
                    return Ok(Label::PROCEED);
                }
            }
        }
    }

    fn record_ball(&mut self, exception: &Exception) -> Record {
        let mut context = self.heap.var();
        if let Some(culprit) = self.culprit.take() {
            let indicator = self.heap.indicator(self.program[culprit].functor);
            let qualified = self.heap.compound(Atom::COLON, &[Cell::from(Atom::SYSTEM), indicator]);
            context = self.heap.term("context", &[qualified, context]);
        }
        let ball = exception.to_ball(&mut self.heap, context);
        self.heap.record(&[ball], Keep::Attributes)
    }

    /// Goes back to the state of the choice point at `level`, and removes it. The continuation stays.
    fn roll_back(&mut self, level: Level) {
        let frame = self.stack.frame;
        // The exception in flight takes precedence over one from a cleanup goal.
        let _ = self.cut(Level(level.0 + 1));
        self.backtrack();
        self.stack.frame = frame;
        self.drop_bags(level);
        if let Some(hook) = self.on_unwind {
            hook(self, level);
        }
    }
}
