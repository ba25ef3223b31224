//! What `docs/limits.md` promises.

mod cycles;
mod depth;
mod endless;
#[cfg(target_os = "linux")]
mod footprint;
mod pipes;
#[path = "../support/mod.rs"]
mod support;

use std::io::Write;
use std::process::{Child, Command, Stdio};

use support::Run;
use tempfile::TempDir;

const SUCCESS: i32 = 0;
const ERROR: i32 = 2;

const TCHR: &str = env!("CARGO_BIN_EXE_tchr");
const PROGRAMS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/programs/limits");

/// Starts `program` in the folder of the test programs.
fn start(program: &str, arguments: &[&str]) -> Child {
    let mut command = Command::new(program);
    command.current_dir(PROGRAMS).args(arguments);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(mut child: Child, input: &str) -> Run {
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap().into()
}

fn tchr(arguments: &[&str]) -> Run {
    finish(start(TCHR, arguments), "")
}

/// Writes a file, and returns its path.
fn write(folder: &TempDir, name: &str, text: &str) -> String {
    let path = folder.path().join(name);
    std::fs::write(&path, text).unwrap();
    path.display().to_string()
}
