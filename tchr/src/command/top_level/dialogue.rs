//! Telling commands, definitions and queries apart, and carrying them out.

use std::time::Duration;

use chr_core::error::{Exception, Fault, Result};
use chr_core::load::{Diagnostic, TYPED};
use chr_core::machine::Machine;
use chr_core::term::Atom;
use dialects::{Input, Query, Reading, Request};

use super::commands::{self, Command};
use super::store::Store;
use super::{answers, screen};
use crate::command::Status;
use crate::command::driver::{Driver, Outcome};
use crate::command::run::{Format, respond};

/// How a query's answers are shown.
#[derive(Clone, Copy)]
pub(super) enum Manner {
    /// The user is asked before each further one.
    OneAtATime,
    All(Format),
}

/// Something that has been read in full.
pub(super) enum Step {
    Command(Command),
    /// Text to add to the program.
    Definition(String),
    Request(Reading),
}

pub(super) struct Dialogue<'a> {
    pub(super) driver: &'a mut Driver,
    /// What has been read but not yet acted on.
    pub(super) pending: String,
    pub(super) was_interrupted: bool,
    manner: Manner,
    time_limit: Option<Duration>,
    store: Store,
}

impl<'a> Dialogue<'a> {
    pub(super) fn new(driver: &'a mut Driver, manner: Manner, time_limit: Option<Duration>) -> Outcome<Dialogue<'a>> {
        let store = Store::open(&mut driver.machine).map_err(|exception| driver.uncaught(&exception))?;
        Ok(Dialogue { driver, pending: String::new(), was_interrupted: false, manner, time_limit, store })
    }

    pub(super) fn close(mut self) -> Outcome<()> {
        self.driver.limit_time(self.time_limit);
        self.store.close(&mut self.driver.machine).map_err(|exception| self.driver.uncaught(&exception))
    }

    /// Drops the blanks and the comments before the next request.
    pub(super) fn drop_layout(&mut self) {
        let is_layout = |line: &&str| line.trim().is_empty() || line.trim_start().starts_with('%');
        let length: usize = self.pending.split_inclusive('\n').take_while(is_layout).map(str::len).sum();
        self.pending.drain(..length);
    }

    /// Takes a step off the front of what is pending, if a whole one is there.
    pub(super) fn next_step(&mut self, is_last: bool) -> Option<Step> {
        self.driver.limit_time(self.time_limit);
        let (Driver { machine, dialect, .. }, text) = (&mut *self.driver, self.pending.as_str());
        let (step, length) =
            if let Some((command, length)) = commands::read(text, |name| dialect.defines(machine, Atom::new(name))) {
                (Step::Command(command), length)
            } else if let Some(length) = dialect.measure_definition(machine, text) {
                (Step::Definition(text[..length].trim().to_owned()), length)
            } else {
                let (reading, length) = dialect.read_next(machine, Input { name: TYPED, text }, !is_last)?;
                (Step::Request(reading), length)
            };
        self.driver.begin_request(TYPED, text[..length].trim());
        self.pending.drain(..length);
        Some(step)
    }

    pub(super) fn perform(&mut self, step: Step) -> Outcome<()> {
        let outcome = match step {
            Step::Command(command) => self.obey(command),
            Step::Definition(text) => self.change_program(|driver| driver.dialect.define(&mut driver.machine, &text)),
            Step::Request(reading) => self.driver.accept(reading).and_then(|request| match request {
                Request::Query(query) => self.answer(query),
                Request::Reply(reply) => self.reply(reply),
            }),
        };
        if let Err(Status::Halted(_)) = outcome {
            return outcome;
        }
        self.settle_store().and(outcome)
    }

    fn answer(&mut self, mut query: Query) -> Outcome<()> {
        self.store.lend_variables(self.driver, &mut query);
        let is_kept = self.driver.machine.keeps_store();
        let found = match self.manner {
            Manner::OneAtATime => answers::offer(self.driver, &query),
            Manner::All(format) if is_kept => answers::take_first(self.driver, &query, format),
            Manner::All(format) => return respond(self.driver, &Request::Query(query), format),
        };
        if found.map_err(|exception| self.uncaught(&exception))? && is_kept {
            self.store.adopt_variables(query.variables);
        }
        Ok(())
    }

    fn obey(&mut self, command: Command) -> Outcome<()> {
        match command {
            Command::Help => self.reply(commands::help(self.driver.language)),
            Command::Halt => Err(Status::Halted(0)),
            Command::Make => self.make(),
            Command::KeepStore(keeps) => {
                self.driver.machine.set_keeps_store(keeps);
                self.reply(if keeps {
                    "The store is now kept from one query to the next."
                } else {
                    "Each query now starts with an empty store."
                })
            }
            Command::ShowStore => match self.driver.read(TYPED, "true")? {
                Request::Query(query) => self.show_store(query),
                Request::Reply(reply) => self.reply(reply),
            },
            Command::ClearStore => self.on_store(Store::clear).and_then(|()| self.reply("The store is empty.")),
        }
    }

    /// The answer to `truth` is the store.
    fn show_store(&mut self, truth: Query) -> Outcome<()> {
        if self.driver.machine.keeps_store() {
            self.answer(truth)
        } else {
            self.reply("Each query starts with an empty store. `keep_store.` changes that.")
        }
    }

    fn make(&mut self) -> Outcome<()> {
        let (is_kept, errors_before) = (self.driver.machine.keeps_store(), self.driver.machine.error_count());
        let changed = self.driver.machine.changed_sources();
        let names: Vec<String> = changed.iter().map(|source| source.name.clone()).collect();
        if !changed.is_empty() {
            self.on_store(Store::clear)?;
            self.change_program(|driver| driver.dialect.reload(&mut driver.machine, changed))?;
            let aside = if is_kept { " The store is empty." } else { "" };
            self.reply(format!("Reloaded {}.{aside}", names.join(", ")))?;
        }
        match (self.driver.machine.error_count() == errors_before, names.is_empty()) {
            (false, _) => Err(Status::Error),
            (true, true) => self.reply("No file has changed."),
            (true, false) => Ok(()),
        }
    }

    /// Ends with an error if `change` reports one.
    fn change_program(&mut self, change: impl FnOnce(&mut Driver) -> Result<()>) -> Outcome<()> {
        let errors_before = self.driver.machine.error_count();
        change(self.driver).map_err(|exception| self.uncaught(&exception))?;
        if self.driver.machine.error_count() == errors_before { Ok(()) } else { Err(Status::Error) }
    }

    /// Leaves the store as the next request should find it.
    fn settle_store(&mut self) -> Outcome<()> {
        let machine = &mut self.driver.machine;
        let is_kept = machine.keeps_store();
        machine.expect_new_rules(is_kept);
        if !is_kept {
            return self.on_store(Store::clear);
        }
        let renewal = self.on_store(Store::renew);
        if renewal != Ok(true) {
            let message = "the kept store does not hold under the new rules, and has been cleared";
            self.driver.machine.report(&Diagnostic::warning(message, None));
            self.on_store(Store::clear)?;
        }
        renewal.map(drop)
    }

    fn on_store<T>(&mut self, work: fn(&mut Store, &mut Machine) -> Result<T>) -> Outcome<T> {
        work(&mut self.store, &mut self.driver.machine).map_err(|exception| self.uncaught(&exception))
    }

    fn reply(&mut self, text: impl Into<String>) -> Outcome<()> {
        let format = if let Manner::All(format) = self.manner { format } else { Format::Text };
        respond(self.driver, &Request::Reply(text.into()), format)
    }

    fn uncaught(&mut self, exception: &Exception) -> Status {
        if let Fault::Cancelled = exception.fault() {
            self.was_interrupted = true;
            screen::say(&mut self.driver.machine, "Interrupted.\n");
            return Status::Failure;
        }
        self.driver.uncaught(exception)
    }
}
