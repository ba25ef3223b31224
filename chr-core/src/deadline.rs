//! When work must stop: at a given time, or as soon as another thread asks.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use crate::error::{Fault, Result};

#[derive(Clone, Default, Debug)]
pub(crate) struct Deadline {
    pub(crate) time: Option<Instant>,
    pub(crate) cancellation: Option<Arc<AtomicBool>>,
}

impl Deadline {
    pub(crate) fn check(&self) -> Result<()> {
        self.check_cancellation()?;
        if self.has_passed() { Err(Fault::Resource("time").into()) } else { Ok(()) }
    }

    pub(crate) fn has_passed(&self) -> bool {
        self.time.is_some_and(|time| Instant::now() >= time)
    }

    /// A request is obeyed once.
    pub(crate) fn check_cancellation(&self) -> Result<()> {
        match self.cancellation.as_ref().filter(|flag| flag.load(Ordering::Relaxed)) {
            Some(flag) => {
                flag.store(false, Ordering::Relaxed);
                Err(Fault::Cancelled.into())
            }
            None => Ok(()),
        }
    }
}
