//! The top level: answering what is typed, or piped, on standard input.
//!
//! | file | job |
//! |---|---|
//! | `dialogue` | telling commands, definitions and queries apart, and carrying them out |
//! | `commands` | the words that the top level itself understands |
//! | `answers` | showing one answer at a time |
//! | `store` | the store that lasts from one query to the next |
//! | `editor`, `completion` | reading lines on a terminal |
//! | `screen` | the progress line and Ctrl-C, which share the terminal with the program |

mod answers;
mod commands;
mod completion;
mod dialogue;
mod editor;
pub(super) mod screen;
mod store;

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use chr_core::load::Diagnostic;

use self::completion::Completion;
use self::dialogue::{Dialogue, Manner};
use self::editor::{Editor, Typed};
use super::Status;
use super::driver::{Driver, Outcome};
use super::run::Format;

const PROMPT: &str = "?- ";
const CONTINUATION_PROMPT: &str = "|  ";

/// `time_limit` is for each request.
pub(super) fn serve(driver: &mut Driver, format: Format, time_limit: Option<Duration>) -> Outcome<()> {
    let is_conversation = format == Format::Text && io::stdin().is_terminal() && io::stdout().is_terminal();
    let manner = if is_conversation { Manner::OneAtATime } else { Manner::All(format) };
    let mut dialogue = Dialogue::new(driver, manner, time_limit)?;
    let outcome = if is_conversation { converse(&mut dialogue) } else { answer_lines(&mut dialogue) };
    outcome.and(dialogue.close())
}

fn converse(dialogue: &mut Dialogue) -> Outcome<()> {
    let driver = &mut *dialogue.driver;
    let language = driver.language;
    let mut editor = Editor::new(language).map_err(|error| unreadable(driver, error))?;
    screen::take_over(&mut driver.machine).map_err(|error| unreadable(driver, error))?;
    let version = env!("CARGO_PKG_VERSION");
    screen::say(
        &mut driver.machine,
        &format!("tchr {version}, {language}. Type `help.` for help, or Ctrl-D to leave.\n\n"),
    );
    loop {
        dialogue.drop_layout();
        let driver = &mut *dialogue.driver;
        screen::say(&mut driver.machine, "");
        let prompt = if dialogue.pending.is_empty() { PROMPT } else { CONTINUATION_PROMPT };
        match editor.read(prompt, || Completion::new(driver)).map_err(|error| unreadable(driver, error))? {
            Typed::Line(line) => dialogue.pending.push_str(&line),
            Typed::Interrupt => dialogue.pending.clear(),
            Typed::End => return Ok(()),
        }
        while let Some(step) = dialogue.next_step(false) {
            editor.remember();
            screen::start_work(&dialogue.driver.machine);
            let outcome = dialogue.perform(step);
            screen::end_work();
            if let Err(halted @ Status::Halted(_)) = outcome {
                return Err(halted);
            }
            if std::mem::take(&mut dialogue.was_interrupted) {
                editor.drop_unread();
                dialogue.pending.clear();
            }
        }
    }
}

/// Ends with an error if any request did and the input is not a terminal, so that a script notices.
fn answer_lines(dialogue: &mut Dialogue) -> Outcome<()> {
    let (is_terminal, mut has_erred) = (io::stdin().is_terminal(), false);
    loop {
        dialogue.driver.machine.flush_output();
        if is_terminal {
            let _ = write!(
                io::stderr(),
                "{}",
                if dialogue.pending.trim().is_empty() { PROMPT } else { CONTINUATION_PROMPT }
            );
        }
        let is_last =
            io::stdin().read_line(&mut dialogue.pending).map_err(|error| unreadable(dialogue.driver, error))? == 0;
        while let Some(step) = dialogue.next_step(is_last) {
            match dialogue.perform(step) {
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

fn unreadable(driver: &mut Driver, error: impl std::fmt::Display) -> Status {
    driver.machine.report(&Diagnostic::error(format!("cannot read the standard input: {error}"), None));
    Status::Error
}
