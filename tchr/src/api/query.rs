//! A query that is under way.

use std::time::{Duration, Instant};

use chr_core::error::Exception;
use chr_core::machine::Run;
use dialects::{Input, Query, Request};

use super::running::{Running, with_ample_stack};
use super::term::Scope;
use super::{Answer, Error, Term};

/// The answers to a query. Each is searched for only when it is asked for, so there may be no end to them.
///
/// An error is the last item. Dropping this ends the query, and undoes its bindings and constraints.
///
/// ```
/// let mut engine = tchr::Engine::new();
/// let squares = engine.query("between(1, inf, N), Square is N * N")?;
/// let first: Vec<u32> = squares.take(3).map(|answer| answer?.get("Square")).collect::<Result<_, _>>()?;
/// assert_eq!(first, [1, 4, 9]);
/// # Ok::<(), tchr::Error>(())
/// ```
#[must_use = "a query does nothing until an answer is asked for"]
pub struct Answers<'e> {
    running: Running<'e>,
    /// A run with no goal, below the query's own terms, whose end frees them.
    outer: Option<Run>,
    /// `None` once there are no more answers.
    search: Option<(Query, Run)>,
    time_left: Option<Duration>,
}

impl<'e> Answers<'e> {
    pub(super) fn start(mut running: Running<'e>, text: &str, values: Vec<(&str, Term)>) -> Result<Answers<'e>, Error> {
        let outer = running.attempt(|machine, _| {
            machine.collect_between_runs();
            machine.open()
        })?;
        let mut answers = Answers { time_left: running.time_limit(), running, outer: Some(outer), search: None };
        let query = with_ample_stack(|| answers.read(text, values))?;
        if let Some(query) = query {
            let run = answers.running.attempt(|machine, _| machine.start(query.module, query.goal))?;
            answers.search = Some((query, run));
        }
        Ok(answers)
    }

    /// `None` if the values contradict each other.
    fn read(&mut self, text: &str, values: Vec<(&str, Term)>) -> Result<Option<Query>, Error> {
        let (machine, dialect) = self.running.parts();
        let request =
            dialect.read(machine, Input { name: "query", text }).map_err(|mistakes| Error::program(&mistakes))?;
        let Request::Query(query) = request else { return Err(Error::exception("this is a command of the top level")) };
        let mut scope = Scope::with(query.variables.iter().map(|variable| (variable.var, variable.name)));
        for (name, value) in values {
            let variable = query.variables.iter().find(|variable| variable.name.name() == name);
            let var = variable.ok_or_else(|| Error::UnknownVariable(name.into()))?.var;
            let value = scope.write(&mut machine.heap, &value);
            if !machine.heap.unify(var, value) {
                return Ok(None);
            }
        }
        Ok(Some(query))
    }

    fn search(&mut self, query: &Query, run: &mut Run) -> Result<Option<Answer>, Error> {
        let start = Instant::now();
        self.running.prepare(self.time_left)?;
        let answer = self.running.attempt(|machine, dialect| {
            machine.next_solution(run)?.then(|| Answer::read(machine, dialect, query)).transpose()
        });
        self.running.parts().0.flush_output();
        self.time_left = self.time_left.map(|left| left.saturating_sub(start.elapsed()));
        answer
    }

    fn end(&mut self, run: Run) -> Result<(), Exception> {
        self.running.parts().0.discard(run)
    }
}

impl Iterator for Answers<'_> {
    type Item = Result<Answer, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let (query, mut run) = self.search.take()?;
        let outcome = self.search(&query, &mut run).transpose();
        match outcome {
            Some(Ok(_)) => self.search = Some((query, run)),
            // Only a cleanup goal could throw here, and there is nothing to add to what has been said.
            _ => drop(self.end(run)),
        }
        outcome
    }
}

impl std::iter::FusedIterator for Answers<'_> {}

impl Drop for Answers<'_> {
    fn drop(&mut self) {
        if !self.running.is_broken() {
            let runs = self.search.take().map(|(_, run)| run).into_iter().chain(self.outer.take());
            runs.for_each(|run| drop(self.end(run)));
        }
    }
}
