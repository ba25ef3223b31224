//! Keeping an input from changing anything outside the process.
//!
//! Even `tchr check` runs expansion hooks and the conditions of `:- if`, and a saved answer's goals are called.

use std::path::PathBuf;
use std::time::Duration;

use tchr::solver::{Fault, Machine};
use tchr::{Dialect, Engine, Error};

/// Every built-in that writes to the file system, or waits.
const EFFECTS: &str = "open/3 open/4 delete_file/1 rename_file/2 make_directory/1 delete_directory/1 \
    working_directory/2 sleep/1";

/// A goal may rightly loop or grow. These stop it well before the fuzzer's own limits.
pub(crate) const SECONDS: u64 = 1;
pub(crate) const MEMORY: usize = 256 << 20;

pub(crate) fn disarm(machine: &mut Machine) {
    for signature in EFFECTS.split(' ') {
        machine.builtin(signature, |_, _| Err(Fault::Cancelled.into()));
    }
}

pub(crate) fn engine(dialect: Dialect) -> Engine {
    let mut engine = Engine::with_dialect(dialect);
    engine.extend(disarm).unwrap();
    if dialect == Dialect::Prolog {
        assert!(matches!(engine.once("open('', read, _)"), Err(Error::Cancelled)), "the built-ins are still there");
    }
    engine.set_memory_limit(MEMORY);
    engine
}

pub(crate) fn limit_time(engine: &mut Engine) {
    engine.set_time_limit(Some(Duration::from_secs(SECONDS)));
}

/// Puts `bytes` in this process's one file, in the working folder.
pub(crate) fn file_with(bytes: &[u8]) -> PathBuf {
    let path = PathBuf::from(format!("input-{}", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    path
}
