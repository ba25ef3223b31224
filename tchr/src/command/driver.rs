//! A machine with tabling, the solver libraries and a dialect, and the steps that every command takes with it.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

use chr_core::error::{Exception, Fault, Result};
use chr_core::load::{Diagnostic, Location, Source};
use chr_core::machine::Machine;
use dialects::{Dialect, Input, Language, Query, Reading, Request};

use super::{Extend, Program, Status, diagnostics};
use crate::observe;
use crate::setup;
use crate::tabling::{Overrides, Tabling};

/// A step's result, or the status to end with. Whatever went wrong has been reported.
pub(super) type Outcome<T> = std::result::Result<T, Status>;

pub(super) struct Driver {
    pub(super) machine: Machine,
    pub(super) dialect: Box<dyn Dialect>,
    pub(super) language: Language,
    /// The latest exception that nothing caught.
    pub(super) last_error: Option<Diagnostic>,
    pub(super) most_answers: usize,
    /// The goal or the query that is being run.
    pub(super) request: Option<Location>,
}

/// The name and the value of each statistic.
pub(super) type Figures = Vec<(&'static str, String)>;

impl Driver {
    pub(super) fn new(program: &Program, overrides: Overrides, extend: Extend) -> Outcome<Driver> {
        let mut machine = setup::machine(overrides);
        extend(&mut machine);
        machine.report_with(diagnostics::print);
        machine.set_memory_limit(program.memory_limit);
        // For tchr's own tests. As an option, it would show in the shells' completions.
        if let Some(budget) = std::env::var("TCHR_STRESS_COLLECTOR").ok().and_then(|cells| cells.parse().ok()) {
            machine.stress_collector(budget);
        }
        machine.set_argv(&program.argv);
        let language = program.dialect.map_or_else(|| Language::of_files(&program.files), Ok);
        let language = language.inspect(|language| language.set_tolerance(program.zero));
        let language = language.map_err(|error| {
            machine.report(&Diagnostic::error(error.to_string(), None));
            Status::Error
        })?;
        let dialect = language.install(&mut machine);
        observe::explain_limits(&mut machine, language);
        let most_answers = program.most_answers.map_or(usize::MAX, usize::from);
        let mut driver = Driver { machine, dialect, language, last_error: None, most_answers, request: None };
        driver.limit_time(program.time_limit);
        Ok(driver)
    }

    pub(super) fn limit_time(&mut self, limit: Option<Duration>) {
        self.machine.set_deadline(limit.and_then(|limit| Instant::now().checked_add(limit)));
    }

    /// Loads the files, and reports all their errors.
    pub(super) fn load(&mut self, program: &Program) -> Outcome<()> {
        let mut sources = Vec::new();
        for file in &program.files {
            match Source::read(file) {
                Ok(source) => sources.push(source),
                Err(error) => self.machine.report(&diagnostics::unreadable(file, &error)),
            }
        }
        self.dialect.load(&mut self.machine, sources).map_err(|exception| self.uncaught(&exception))?;
        if self.machine.error_count() == 0 { Ok(()) } else { Err(Status::Error) }
    }

    /// Reads a request from the command line. `name` is what a message calls it.
    pub(super) fn read(&mut self, name: &str, text: &str) -> Outcome<Request> {
        self.begin_request(name, text);
        let reading = self.dialect.read(&mut self.machine, Input { name, text });
        self.accept(reading)
    }

    /// Notes the text that an uncaught exception will be shown in.
    pub(super) fn begin_request(&mut self, name: &str, text: &str) {
        self.request = Some(Location { source: Arc::new(Source::new(name, text)), span: 0..text.len() });
    }

    /// Reports whatever is wrong with a request.
    pub(super) fn accept(&mut self, reading: Reading) -> Outcome<Request> {
        reading.map_err(|mistakes| {
            mistakes.iter().for_each(|mistake| self.machine.report(mistake));
            Status::Error
        })
    }

    /// Calls `each` in the state of each answer, up to `-n` of them, and returns how many there were.
    pub(super) fn answers(
        &mut self,
        query: &Query,
        mut each: impl FnMut(&mut Machine, &dyn Dialect) -> Result<()>,
    ) -> Result<usize> {
        self.machine.name_variables(&query.variables);
        let (mut run, mut count) = (self.machine.start(query.module, query.goal)?, 0);
        let mut next = |machine: &mut Machine| {
            if count == self.most_answers || !machine.next_solution(&mut run)? {
                return Ok(ControlFlow::Break(count));
            }
            count += 1;
            machine.temporarily(|machine| each(machine, &*self.dialect)).map(ControlFlow::Continue)
        };
        loop {
            match next(&mut self.machine) {
                Ok(ControlFlow::Continue(())) => {}
                Ok(ControlFlow::Break(count)) => return self.machine.discard(run).map(|()| count),
                // The ball is on the heap, so that must stay as it is.
                Err(exception) => return self.machine.keep(run).and(Err(exception)),
            }
        }
    }

    /// Reports an exception that nothing caught.
    pub(super) fn uncaught(&mut self, exception: &Exception) -> Status {
        if let Fault::Halt(code) = *exception.fault() {
            return Status::Halted(code);
        }
        let diagnostic = self.dialect.diagnose_in(&mut self.machine, exception, self.request.take());
        self.machine.report(self.last_error.insert(diagnostic));
        Status::Error
    }

    pub(super) fn figures(&self, time: Duration) -> Figures {
        let counts = [("rule firings", self.machine.firings())]
            .into_iter()
            .chain(Tabling::of(&self.machine).statistics().named());
        let time = ("time", format!("{:.6} s", time.as_secs_f64()));
        counts.map(|(name, count)| (name, count.to_string())).chain([time]).collect()
    }
}
