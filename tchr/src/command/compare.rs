//! `tchr compare FILE... --query QUERY`: one query under several settings, side by side.

use std::fmt::Write as _;
use std::io::{self, Write as _};
use std::time::{Duration, Instant};

use chr_core::atom;
use chr_core::error::{Exception, Fault};
use chr_core::load::{Diagnostic, Severity};
use chr_core::syntax::shortened;
use chr_core::term::Atom;
use clap::{Args, ValueEnum};
use dialects::{Request, Solution};
use rustc_hash::FxHashMap;

use super::driver::{Driver, Figures, Outcome};
use super::{Extend, Program, Status, diagnostics};
use crate::observe::report::{self as page, Destination};
use crate::tabling::{Abstraction, ClassId, Classifier, Encoding, Overrides, Strategy};

/// Some settings never end, so each run has a limit even if none is asked for.
const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(20);
const MOST_SHOWN_CHARACTERS: usize = 200;

#[derive(Args)]
pub(super) struct Arguments {
    /// The query to run under each setting
    #[arg(long, allow_hyphen_values = true)]
    query: String,
    /// The option to override in every table declaration
    #[arg(long, value_enum, default_value = "encoding")]
    vary: Setting,
    /// Write a page with a chart of the results
    #[arg(long, value_name = "FILE.html", value_parser = Destination::parse)]
    report: Option<Destination>,
    #[command(flatten)]
    program: Program,
}

#[derive(Clone, Copy, ValueEnum)]
enum Setting {
    /// suspension and goal
    Encoding,
    /// both, discard, remove and all
    Answers,
    /// full, none, and whatever is declared
    Abstraction,
}

impl Setting {
    fn values(self) -> Vec<(String, Overrides)> {
        fn each<T: ValueEnum + Copy>(overrides: fn(T) -> Overrides) -> Vec<(String, Overrides)> {
            let name = |value: &T| value.to_possible_value().map(|it| it.get_name().to_owned()).unwrap_or_default();
            T::value_variants().iter().map(|value| (name(value), overrides(*value))).collect()
        }
        match self {
            Setting::Encoding => each(|it: Encoding| Overrides { encoding: Some(it), ..Overrides::default() }),
            Setting::Answers => each(|it: Strategy| Overrides { answers: Some(it), ..Overrides::default() }),
            Setting::Abstraction => {
                let named = each(|it: Abstraction| Overrides { abstraction: Some(it), ..Overrides::default() });
                named.into_iter().chain([("declared".to_owned(), Overrides::default())]).collect()
            }
        }
    }

    /// Why the answers may differ.
    fn explanation(self) -> &'static str {
        match self {
            Setting::Encoding => {
                "The goal encoding forgets which propagation rules have fired, so it needs rules with set semantics:\n\
                 add a rule such as `c(X) \\ c(X) <=> true` for each constraint that propagation makes."
            }
            Setting::Answers => "Every strategy but `both` may keep answers that others entail. They add no solutions.",
            Setting::Abstraction => {
                "A call that keeps its constraints gets them back with each answer, so it needs rules with set semantics.\n\
                 Its answers may also be fewer, where they were compared under those constraints."
            }
        }
    }
}

/// One run.
struct Column {
    name: String,
    /// Each answer's class and text, in order.
    answers: Vec<(ClassId, String)>,
    figures: Figures,
    /// Why it did not end, if it did not.
    stop: Option<Stop>,
}

struct Stop {
    message: String,
    is_limit: bool,
}

pub(super) fn execute(arguments: &Arguments, extend: Extend) -> Status {
    if let Some(Err(error)) = arguments.report.as_ref().map(Destination::expect_writable) {
        diagnostics::print(&error);
        return Status::Error;
    }
    let mut classifier = Classifier::default();
    let run = |(position, (name, overrides))| {
        run(Driver::new(&arguments.program, overrides, extend)?, arguments, name, position == 0, &mut classifier)
    };
    let columns: Vec<Column> = match arguments.vary.values().into_iter().enumerate().map(run).collect() {
        Ok(columns) => columns,
        Err(status) => return status,
    };
    let verdict = verdict(&columns, arguments.vary);
    if let Err(error) = print(&columns, &verdict).and(draw(arguments, &columns, &verdict)) {
        diagnostics::print(&error);
        return Status::Error;
    }
    if columns.iter().any(|column| column.stop.as_ref().is_some_and(|stop| !stop.is_limit))
        || columns.iter().all(|it| it.stop.is_some())
    {
        Status::Error
    } else if columns.iter().all(|column| column.answers.is_empty()) {
        Status::Failure
    } else {
        Status::Success
    }
}

fn print(columns: &[Column], verdict: &str) -> Result<(), Diagnostic> {
    let mut out = io::stdout();
    let written = write!(out, "{}\n{verdict}", table(columns)).and_then(|()| out.flush());
    let error = written.err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe);
    error.map_or(Ok(()), |error| Err(Diagnostic::error(format!("cannot write the results: {error}"), None)))
}

fn draw(arguments: &Arguments, columns: &[Column], verdict: &str) -> Result<(), Diagnostic> {
    let Some(destination) = &arguments.report else { return Ok(()) };
    let drawn = columns.iter().map(|Column { name, answers, figures, stop }| page::Column {
        name,
        answers: answers.len(),
        has_ended: stop.is_none(),
        figures,
    });
    destination.write_comparison(&arguments.program.files, &arguments.query, &drawn.collect::<Vec<_>>(), verdict)
}

fn run(
    mut driver: Driver,
    arguments: &Arguments,
    name: String,
    is_first: bool,
    classifier: &mut Classifier,
) -> Outcome<Column> {
    driver.machine.discard_output();
    driver.machine.observe_firings();
    if !is_first {
        // Its warnings have been shown once.
        driver.machine.report_with(|diagnostic| {
            if diagnostic.severity == Severity::Error {
                diagnostics::print(diagnostic);
            }
        });
    }
    driver.load(&arguments.program)?;
    let Request::Query(query) = driver.read("--query", &arguments.query)? else {
        driver.machine.report(&Diagnostic::error("only a goal can be compared", None));
        return Err(Status::Error);
    };
    driver.limit_time(arguments.program.time_limit.or(Some(DEFAULT_TIME_LIMIT)));
    let (start, mut reading, mut answers) = (Instant::now(), Duration::ZERO, Vec::new());
    let outcome = driver.answers(&query, |machine, dialect| {
        let (start, solution) = (Instant::now(), Solution::read(machine, &query.variables)?);
        let class = classifier.classify(machine, &solution.values, &solution.constraints)?;
        let text = shortened(dialect.answer(machine, &query)?.to_string(), MOST_SHOWN_CHARACTERS);
        let (_, text) = answers.push_mut((class, text));
        machine.charge(size_of::<(ClassId, String)>() + text.capacity());
        reading += start.elapsed();
        Ok(())
    });
    let figures = driver.figures(start.elapsed() - reading);
    let stop = outcome.err().map(|exception| stop(&mut driver, &exception));
    Ok(Column { name, answers, figures, stop })
}

fn stop(Driver { machine, dialect, .. }: &mut Driver, exception: &Exception) -> Stop {
    let ball = if let Fault::Ball(ball) = *exception.fault() { machine.heap.matches(ball, Atom::ERROR) } else { None };
    let is_limit = ball.is_some_and(|[formal, _]| machine.heap.matches::<1>(formal, atom!("resource_error")).is_some());
    Stop { message: dialect.diagnose(machine, exception).message, is_limit }
}

fn table(columns: &[Column]) -> String {
    let count =
        |column: &Column| if column.stop.is_some() { "stopped".to_owned() } else { column.answers.len().to_string() };
    let mut rows = vec![
        ("", columns.iter().map(|column| column.name.clone()).collect::<Vec<_>>()),
        ("answers", columns.iter().map(count).collect()),
    ];
    for (position, &(name, _)) in columns[0].figures.iter().enumerate() {
        rows.push((name, columns.iter().map(|column| column.figures[position].1.clone()).collect()));
    }
    let width = rows.iter().flat_map(|(_, cells)| cells).map(String::len).max().unwrap_or_default() + 2;
    let mut text = String::new();
    for (name, cells) in rows {
        let _ = writeln!(text, "{name:<17}{}", cells.iter().map(|cell| format!("{cell:>width$}")).collect::<String>());
    }
    text
}

fn verdict(columns: &[Column], setting: Setting) -> String {
    let mut text = String::new();
    for (column, stop) in columns.iter().filter_map(|column| Some((column, column.stop.as_ref()?))) {
        let (cause, findings) = stop.message.split_at(stop.message.find('\n').unwrap_or(stop.message.len()));
        let _ = writeln!(text, "The run under {} stopped: {cause}.{findings}", column.name);
    }
    let ended: Vec<&Column> = columns.iter().filter(|column| column.stop.is_none()).collect();
    let Some((first, others)) = ended.split_first().filter(|(_, others)| !others.is_empty()) else {
        return text + "Too few runs ended to compare their answers.\n";
    };
    let difference = |other: &&Column| surplus(other, first).or_else(|| surplus(first, other));
    text + &match others.iter().find_map(difference) {
        Some(difference) => format!("The answers differ. {difference}\n{}\n", setting.explanation()),
        None if ended.len() < columns.len() => "The answers of the runs that ended agree.\n".to_owned(),
        None => "The answers agree.\n".to_owned(),
    }
}

/// Shows an answer that `more` has more often than `fewer`.
fn surplus(more: &Column, fewer: &Column) -> Option<String> {
    let mut unmatched = FxHashMap::<ClassId, usize>::default();
    fewer.answers.iter().for_each(|(class, _)| *unmatched.entry(*class).or_default() += 1);
    let is_surplus = |(class, _): &&(ClassId, String)| {
        unmatched.get_mut(class).and_then(|count| count.checked_sub(1).map(|rest| *count = rest)).is_none()
    };
    let (class, answer) = more.answers.iter().find(is_surplus)?;
    let how = if unmatched.contains_key(class) { "more often than" } else { "but not" };
    Some(format!("This one comes under {} {how} under {}:\n    {answer}", more.name, fewer.name))
}
