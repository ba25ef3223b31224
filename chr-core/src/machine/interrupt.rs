//! What the machine attends to between calls: woken goals, collection and limits.

use smallvec::SmallVec;

use super::clock::Clock;
use super::instruction::Label;
use super::memory::Budget;
use super::stress::Stress;
use super::{Flow, Machine};
use crate::atom;
use crate::error::{Fault, Result};
use crate::program::PredId;
use crate::term::{Atom, Cell, TrailEntry, attributed};

/// The heap may always grow by this many cells between collections. It fits a second-level cache.
const NURSERY: usize = 1 << 16;

/// What a run may use.
#[derive(Clone)]
pub(crate) struct Limits {
    pub(super) budget: Budget,
    pub(super) clock: Clock,
    on_pulse: Option<fn(&mut Machine)>,
    /// The size of the heap and trail that starts the next collection.
    pub(super) collect_at: usize,
    /// The size of the heap after the last collection between runs.
    at_rest: usize,
    pub(super) stress: Option<Stress>,
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            budget: Budget::default(),
            clock: Clock::default(),
            on_pulse: None,
            collect_at: NURSERY,
            at_rest: 0,
            stress: None,
        }
    }
}

impl Machine {
    /// Has `hook` called every few thousand steps, between calls, to show how a run is going. It must run no goal.
    pub fn on_pulse(&mut self, hook: fn(&mut Machine)) {
        self.limits.on_pulse = Some(hook);
    }

    pub(crate) fn pulse(&mut self) {
        if let Some(hook) = self.limits.on_pulse {
            hook(self);
        }
    }

    /// Raises the resource error for a limit that has been reached. Rust code that may run for long calls it now and then.
    pub fn check_limits(&mut self) -> Result<()> {
        self.heap.ensure_room(self.heap.trail.len() * size_of::<TrailEntry>() / size_of::<Cell>())?;
        self.check_off_stacks()
    }

    /// Asks for a collection at the next call.
    pub(crate) fn request_collection(&mut self) {
        self.limits.collect_at = 0;
        self.heap.alarm = 0;
    }

    /// Whether native code should return, for goals that have been woken or for a collection.
    #[inline(always)]
    pub fn wants_attention(&self) -> bool {
        self.heap.cells.len() >= self.heap.alarm
    }

    /// Frees what earlier runs had to leave below the values of global variables. The caller must hold no cell.
    pub fn collect_between_runs(&mut self) {
        let Limits { at_rest, ref stress, .. } = self.limits;
        let is_due = self.heap.cells.len() > at_rest + at_rest / 8 + NURSERY / 8 || stress.is_some();
        if is_due && self.nesting == 0 && self.stack.choices.len() == 1 {
            self.collect();
            self.limits.at_rest = self.heap.cells.len();
            self.limits.collect_at = self.collectable() + NURSERY;
        }
    }

    #[inline(always)]
    pub(super) fn is_time_to_look(&self) -> bool {
        self.limits.clock.is_time_to_look(self.inferences)
    }

    /// Counts a step of native code or of a search, so that a loop with no call in it still meets the limits.
    #[inline(always)]
    pub(super) fn tick(&mut self) -> Result<()> {
        self.ticks += 1;
        if self.limits.clock.is_time_to_look(self.ticks) { self.look_without_collecting() } else { Ok(()) }
    }

    #[cold]
    fn look_without_collecting(&mut self) -> Result<()> {
        self.heap.alarm = 0;
        self.look()
    }

    fn look(&mut self) -> Result<()> {
        self.pulse();
        self.check_off_stacks()
    }

    /// Checks the limits that a collection would make no difference to.
    fn check_off_stacks(&mut self) -> Result<()> {
        // A library is loaded only once, so no limit may leave it half done.
        if self.loader.is_loading_library() {
            return Ok(());
        }
        self.check_deadline()?;
        self.check_memory_off_stacks()
    }

    /// Puts off a call until the interrupt has been served.
    #[cold]
    pub(super) fn interrupt_call(&mut self, pred: PredId) -> Result<Label> {
        let arity = self.program[pred].functor.arity();
        let mut args: SmallVec<[Cell; 8]> = self.regs.first(arity).into();
        args.push(pred.to_cell());
        self.push_frame(self.resumptions.postponed_call, &args);
        self.interrupt()
    }

    /// Serves whatever raised the alarm. No register is live: all that matters is in the continuation.
    #[inline(never)]
    pub(super) fn interrupt(&mut self) -> Result<Label> {
        if self.heap.woken.is_empty() {
            self.look()?;
        } else if self.heap.has_broken_lock() || !self.schedule_woken() {
            return Ok(Label::FAIL);
        }
        let is_due = self.collectable() >= self.limits.collect_at || self.memory_left() == 0;
        if is_due || self.limits.stress.as_mut().is_some_and(Stress::takes_chance) {
            self.collect_within_limit()?;
        }
        self.heap.alarm = match self.limits.stress {
            None => self.heap.cells.len() + self.limits.collect_at.saturating_sub(self.collectable()),
            Some(_) => 0,
        };
        Ok(self.stack.resume_label(self.stack.frame))
    }

    fn collectable(&self) -> usize {
        self.heap.cells.len() + self.heap.trail.len()
    }

    fn collect_within_limit(&mut self) -> Result<()> {
        let work = self.collect();
        self.note_collection(work);
        let free = self.memory_left() / size_of::<Cell>();
        // With less room than this, the run would do little else than collect.
        if free <= work / 8 && !self.loader.is_loading_library() {
            self.limits.collect_at = 0;
            return Err(Fault::Resource("memory").into());
        }
        self.limits.collect_at = self.collectable() + (NURSERY + work * 3 / 2).min(free);
        Ok(())
    }

    /// The inferences and the steps of native code so far.
    pub(crate) fn work(&self) -> u64 {
        self.inferences + self.ticks
    }

    /// Pushes a frame for each goal that the latest bindings have woken, the first to run on top.
    ///
    /// Fails if a binding has put constraints on a locked variable.
    fn schedule_woken(&mut self) -> bool {
        let mut woken = std::mem::take(&mut self.heap.woken);
        self.wake_constraints(&woken, Machine::schedule_hooks);
        self.schedule_solvers(&woken);
        woken.clear();
        std::mem::replace(&mut self.heap.woken, woken).is_empty()
    }

    /// Pushes a frame for each attribute of a bound variable that is not a solver's.
    #[inline]
    fn schedule_hooks(&mut self, var: Cell) {
        let attributes = self.heap.chain(self.heap[var.addr() + attributed::ATTRIBUTES]);
        let mut hooks: SmallVec<[(Atom, Cell); 2]> = SmallVec::new();
        attributes.for_each(|attribute| hooks.push(attribute));
        while let Some((module, attribute)) = hooks.pop() {
            if self.solver_number(module).is_none() {
                self.push_unify_hook(module, attribute, self.heap[var.addr()]);
            }
        }
    }

    /// Pushes one frame that reports all the bindings to the solvers, so that no rule or hook finds them half told.
    #[inline]
    fn schedule_solvers(&mut self, woken: &[Cell]) {
        let mut reports: SmallVec<[Cell; 6]> = SmallVec::new();
        for &var in woken {
            for (module, attribute) in self.heap.chain(self.heap[var.addr() + attributed::ATTRIBUTES]) {
                if let Some(solver) = self.solver_number(module) {
                    reports.extend_from_slice(&[Cell::count(solver), attribute, var]);
                }
            }
        }
        if !reports.is_empty() {
            let reports = self.heap.compound(Atom::INTERNAL, &reports);
            self.push_frame(self.resumptions.wake_solver, &[reports]);
        }
    }

    fn push_unify_hook(&mut self, module: Atom, attribute: Cell, value: Cell) {
        let goal = self.heap.compound(atom!("attr_unify_hook"), &[attribute, value]);
        self.push_goal(module, goal);
    }
}

/// Makes the call that [`Machine::interrupt_call`] put off.
pub(super) fn postponed_call(machine: &mut Machine, _: u32) -> Result<Flow> {
    let pred = PredId::from_cell(machine.arg(machine.arg_count - 1));
    machine.call_level = machine.level();
    Ok(Flow::jump(machine.program.entry(pred)))
}
