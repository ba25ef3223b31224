//! Finding a query's answers one at a time. The state of the one that is accepted stays in the machine.

use std::time::Instant;

use chr_core::error::Result;
use chr_core::machine::{Machine, Run};
use console::{Key, Term};
use dialects::{Answer, Query};

use super::screen;
use crate::command::driver::Driver;
use crate::command::run::Format;

/// Shows answers for as long as the user asks for more, and says whether one was accepted.
pub(super) fn offer(driver: &mut Driver, query: &Query) -> Result<bool> {
    in_run(driver, query, |driver, run| {
        let mut count = 0;
        while let Some(answer) = next_answer(driver, query, run)? {
            count += 1;
            let machine = &mut driver.machine;
            if count == driver.most_answers || !machine.may_have_more(run) {
                screen::say(machine, &format!("{answer}\n"));
                return Ok(true);
            }
            if !wants_more(machine, &answer) {
                return Ok(true);
            }
        }
        screen::say(&mut driver.machine, "false.\n");
        Ok(false)
    })
}

/// Prints the first answer, and says whether there was one.
pub(super) fn take_first(driver: &mut Driver, query: &Query, format: Format) -> Result<bool> {
    in_run(driver, query, |driver, run| {
        let answer = next_answer(driver, query, run)?;
        match (&answer, format) {
            (Some(answer), Format::Text) => driver.machine.write_line(&answer.to_string())?,
            (Some(answer), Format::Json) => driver.machine.write_line(&answer.to_json())?,
            (None, Format::Text) => driver.machine.write_line("false.")?,
            (None, Format::Json) => {}
        }
        Ok(answer.is_some())
    })
}

fn in_run(
    driver: &mut Driver,
    query: &Query,
    work: impl FnOnce(&mut Driver, &mut Run) -> Result<bool>,
) -> Result<bool> {
    driver.machine.name_variables(&query.variables);
    let mut run = driver.machine.start(query.module, query.goal)?;
    let outcome = work(driver, &mut run);
    // A run that has failed or thrown has already undone its work.
    driver.machine.keep(run).and(outcome)
}

fn next_answer(Driver { machine, dialect, .. }: &mut Driver, query: &Query, run: &mut Run) -> Result<Option<Answer>> {
    let is_solved = machine.next_solution(run)?;
    is_solved.then(|| machine.temporarily(|machine| dialect.answer(machine, query))).transpose()
}

/// Shows an answer that may not be the last, and waits for a key. The wait does not count towards the time limit.
fn wants_more(machine: &mut Machine, answer: &Answer) -> bool {
    screen::say(machine, &format!("{answer:#} "));
    let (terminal, asked_at) = (Term::stdout(), Instant::now());
    let wants_more = loop {
        match terminal.read_key_raw() {
            Ok(Key::Char(';' | ' ' | 'n' | 'r') | Key::Tab) => break true,
            Ok(Key::Enter | Key::Escape | Key::CtrlC | Key::Char('.' | 'a' | 'c' | 'q' | '\u{4}')) | Err(_) => {
                break false;
            }
            Ok(_) => screen::say(machine, &format!("  (; for the next answer, Enter to stop)\n{answer:#} ")),
        }
    };
    screen::finish_line(if wants_more { ";" } else { "." });
    screen::resume_work(asked_at.elapsed());
    machine.set_deadline(machine.deadline().and_then(|deadline| deadline.checked_add(asked_at.elapsed())));
    wants_more
}
