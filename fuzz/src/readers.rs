//! An input as a program: it is decoded, read, translated and type checked, and its messages are worded.

use std::cell::OnceCell;
use std::hint::black_box;
use std::path::Path;

use tchr::solver::Machine;
use tchr::{Dialect, Engine};

use crate::sandbox;

/// The command starts a machine of its own, which takes far longer than a fork, so it gets one input in this many.
const COMMAND_SHARE: usize = 16;
const MOST_QUERIES: usize = 4;

thread_local! {
    /// A target has just one dialect.
    static FRESH: OnceCell<Engine> = const { OnceCell::new() };
}

/// Loads `input` as `tchr check` does, and translates the queries in its `%?` comments without running them.
pub fn read(dialect: Dialect, input: &[u8]) {
    let mut engine = FRESH.with(|fresh| fresh.get_or_init(|| surveying(dialect)).fork());
    let path = sandbox::file_with(input);
    black_box(engine.load_files([&path]).map_err(|error| error.to_string())).ok();
    let text = String::from_utf8_lossy(input);
    for query in text.lines().filter_map(|line| line.strip_prefix("%?")).take(MOST_QUERIES) {
        black_box(engine.query(query.trim_start_matches('?')).map_err(|error| error.to_string())).ok();
    }
    if input.len().is_multiple_of(COMMAND_SHARE) {
        check(dialect, &path);
    }
}

fn surveying(dialect: Dialect) -> Engine {
    let mut engine = sandbox::engine(dialect);
    // Each fork would otherwise load these libraries again.
    let warm_up = match dialect {
        Dialect::Prolog => "forall(member(L, [chr, clpfd, clpq, lists, apply, error]), use_module(library(L), []))",
        Dialect::Toy => "domain [X] 1 2, [X] /= L",
        _ => "repeat",
    };
    engine.load("").unwrap();
    engine.once(warm_up).unwrap().unwrap();
    engine.extend(Machine::begin_survey).unwrap();
    sandbox::limit_time(&mut engine);
    engine
}

/// Only the command draws messages in their source lines.
fn check(dialect: Dialect, path: &Path) {
    let arguments = [
        "tchr".into(),
        "check".into(),
        "--no-confluence".into(),
        format!("--dialect={dialect:?}").to_lowercase(),
        format!("--time-limit={}", sandbox::SECONDS),
        format!("--memory-limit={}", sandbox::MEMORY),
        path.display().to_string(),
    ];
    tchr::run(arguments, sandbox::disarm);
}
