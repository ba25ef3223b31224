//! Answering the queries on standard input, each as `--query` would.

use std::io::{self, IsTerminal, Write};

use chr_core::load::{Diagnostic, Source};
use chr_core::term::Atom;

use super::Status;
use super::engine::{Engine, Outcome};
use super::run::{Format, print_answers};

/// Ends with an error if any query did and the input is not a terminal, so that a script notices.
pub(super) fn serve(engine: &mut Engine, format: Format) -> Outcome<()> {
    let (mut pending, mut has_erred) = (String::new(), false);
    let is_terminal = io::stdin().is_terminal();
    loop {
        engine.machine.flush_output();
        if is_terminal {
            let _ = write!(io::stderr(), "{}", if pending.trim().is_empty() { "?- " } else { "|  " });
        }
        let is_last = io::stdin().read_line(&mut pending).map_err(|error| {
            engine.machine.report(&Diagnostic::error(format!("cannot read the standard input: {error}"), None));
            Status::Error
        })? == 0;
        while let Some(outcome) = answer_next(engine, &mut pending, is_last, format) {
            match outcome {
                Err(Status::Error) => has_erred = true,
                Err(halted @ Status::Halted(_)) => return Err(halted),
                _ => {}
            }
        }
        if is_last {
            return if has_erred && !is_terminal { Err(Status::Error) } else { Ok(()) };
        }
    }
}

/// Takes a query off the front of `pending` and answers it, if a whole one is there.
fn answer_next(engine: &mut Engine, pending: &mut String, is_last: bool, format: Format) -> Option<Outcome<()>> {
    let mut end = 0;
    let outcome = match engine.machine.read_at(Atom::USER, pending, &mut end) {
        Ok(query) => print_answers(engine, &query?, format),
        Err(error) if error.kind.is_incomplete() && !is_last => return None,
        Err(error) => Err(engine.syntax_error(Source::new("user_input", pending.as_str()), error)),
    };
    pending.drain(..end);
    Some(outcome)
}
