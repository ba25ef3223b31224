//! The time limit and cancellation, and how often the machine looks at them.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use super::Machine;
use crate::deadline::Deadline;
use crate::error::{Fault, Result};

/// How many steps pass between looks at the limits, without a deadline and with one. Both are powers of two.
const USUAL_STRIDE: u64 = 1 << 12;
const TIMED_STRIDE: u64 = 1 << 9;
/// One step may walk a huge term. If a stride has taken this long, the next is a single step.
const SLOW_STRIDE: Duration = Duration::from_millis(20);

/// How long a program that catches the end of its time has before it is raised again.
const GRACE: Duration = Duration::from_secs(1);

#[derive(Clone)]
pub(super) struct Clock {
    deadline: Deadline,
    /// The stride, less one.
    mask: u64,
    last_look: Option<Instant>,
}

impl Default for Clock {
    fn default() -> Clock {
        Clock { deadline: Deadline::default(), mask: USUAL_STRIDE - 1, last_look: None }
    }
}

impl Clock {
    #[inline(always)]
    pub(super) fn is_time_to_look(&self, steps: u64) -> bool {
        steps & self.mask == 0
    }

    pub(super) fn look_at_next_step(&mut self) {
        self.mask = 0;
    }

    /// Chooses the next stride, and says whether the time is up.
    fn look(&mut self) -> bool {
        let Some(time) = self.deadline.time else {
            self.mask = USUAL_STRIDE - 1;
            return false;
        };
        let now = Instant::now();
        let was_slow = self.last_look.replace(now).is_some_and(|last| now - last > SLOW_STRIDE);
        self.mask = if was_slow { 0 } else { (2 * self.mask + 1) % TIMED_STRIDE };
        now >= time
    }
}

impl Machine {
    /// Raises a resource error when `deadline` has passed.
    pub fn set_deadline(&mut self, deadline: Option<Instant>) {
        let clock = &mut self.limits.clock;
        clock.deadline.time = deadline;
        if deadline.is_some() {
            clock.mask %= TIMED_STRIDE;
        }
        self.arithmetic.deadline.time = deadline;
    }

    /// What [`Machine::set_deadline`] was given.
    pub fn deadline(&self) -> Option<Instant> {
        self.limits.clock.deadline.time
    }

    /// Raises [`Fault::Cancelled`] soon after another thread, or a signal handler, sets `flag`, and clears it.
    pub fn cancel_on(&mut self, flag: Arc<AtomicBool>) {
        self.arithmetic.deadline.cancellation = Some(Arc::clone(&flag));
        self.limits.clock.deadline.cancellation = Some(flag);
    }

    pub(crate) fn check_cancellation(&self) -> Result<()> {
        // A library is loaded only once, so it must not be left half done.
        if self.loader.is_loading_library() { Ok(()) } else { self.limits.clock.deadline.check_cancellation() }
    }

    pub(super) fn check_deadline(&mut self) -> Result<()> {
        if self.is_past_allowance() {
            return Err(Fault::Cancelled.into());
        }
        self.check_cancellation()?;
        if self.limits.clock.look() {
            self.grant_grace();
            return Err(Fault::Resource("time").into());
        }
        Ok(())
    }

    /// Gives the handler of a time limit the time to run.
    pub(super) fn grant_grace(&mut self) {
        if self.limits.clock.deadline.has_passed() {
            self.set_deadline(Some(Instant::now() + GRACE));
        }
    }
}
