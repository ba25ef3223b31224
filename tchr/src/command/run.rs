//! `tchr FILE... -g GOAL --query QUERY`

use std::io::Write;
use std::time::Instant;

use chr_core::error::Fault;
use chr_core::load::Diagnostic;
use chr_core::term::{Atom, Cell};
use clap::Args;
use dialects::{Query, Request};

use super::driver::{Driver, Outcome};
use super::table_files::TableFiles;
use super::{Extend, Program, Status, top_level};
use crate::observe::report::{Ending, Heading};
use crate::observe::{self, Watch};
use crate::tabling::Overrides;

#[derive(Args)]
pub(super) struct Arguments {
    /// Run GOAL once, printing only what it prints; may be repeated
    #[arg(short = 'g', value_name = "GOAL", allow_hyphen_values = true)]
    goals: Vec<String>,
    /// Print every answer of QUERY: its bindings, then the constraints that remain
    #[arg(long, allow_hyphen_values = true)]
    query: Option<String>,
    /// Print each answer as a line of JSON, and the program's own output on standard error
    #[arg(long)]
    json: bool,
    /// Print rule firings, table and answer counts, table bytes and time on standard error
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    observe: observe::Options,
    #[command(flatten)]
    tables: TableFiles,
    #[command(flatten)]
    program: Program,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Text,
    Json,
}

pub(super) fn execute(arguments: &Arguments, extend: Extend) -> Status {
    let mut driver = match Driver::new(&arguments.program, Overrides::default(), extend) {
        Ok(driver) => driver,
        Err(status) => return status,
    };
    if arguments.json {
        driver.machine.send_output_to_stderr();
    }
    if arguments.stats {
        driver.machine.observe_firings();
    }
    if let Err(status) = arguments.tables.begin(&mut driver) {
        return status;
    }
    let status = load_and_run(&mut driver, arguments);
    let status = driver.machine.run_halt_goals().map_or_else(|halt| driver.uncaught(&halt), |()| status);
    let status = match driver.machine.finish_output() {
        Err(lost) if !matches!(lost.fault(), Fault::Halt(_)) => driver.uncaught(&lost),
        _ => status,
    };
    // The process is about to end, and freeing large tables one by one takes as long as filling them.
    std::mem::forget(driver);
    status
}

/// Loading is watched too, since many programs do their work in a directive.
fn load_and_run(driver: &mut Driver, arguments: &Arguments) -> Status {
    let watch = match Watch::start(&arguments.observe, &mut driver.machine, driver.language) {
        Ok(watch) => watch,
        Err(error) => return refuse(driver, &[error]),
    };
    let start = Instant::now();
    let loading = driver.load(&arguments.program).and_then(|()| match &watch.unknown_names(&driver.machine)[..] {
        [] => Ok(()),
        errors => Err(refuse(driver, errors)),
    });
    let status = loading.err().unwrap_or_else(|| run_with_statistics(driver, arguments));
    let ending = match status {
        Status::Success => Ending::Success,
        Status::Failure => Ending::Failure,
        Status::Halted(code) => Ending::Halted(code),
        Status::Error => Ending::Error(driver.last_error.as_ref()),
    };
    let goals = arguments.goals.iter().chain(&arguments.query).map(String::as_str).collect();
    let heading = Heading { files: &arguments.program.files, goals, ending, figures: &driver.figures(start.elapsed()) };
    let status = watch.finish(&mut driver.machine, &heading).map_or_else(|error| refuse(driver, &[error]), |()| status);
    match status {
        Status::Error if loading.is_err() => status,
        _ => arguments.tables.finish(driver).err().unwrap_or(status),
    }
}

fn refuse(driver: &mut Driver, errors: &[Diagnostic]) -> Status {
    errors.iter().for_each(|error| driver.machine.report(error));
    Status::Error
}

fn run_with_statistics(driver: &mut Driver, arguments: &Arguments) -> Status {
    let start = Instant::now();
    let status = arguments.tables.read(driver).and_then(|()| run(driver, arguments)).err().unwrap_or(Status::Success);
    driver.machine.flush_output();
    for (name, value) in driver.figures(start.elapsed()).into_iter().filter(|_| arguments.stats) {
        let _ = writeln!(std::io::stderr(), "{name:<18} {value}");
    }
    status
}

fn run(driver: &mut Driver, arguments: &Arguments) -> Outcome<()> {
    let format = if arguments.json { Format::Json } else { Format::Text };
    for text in &arguments.goals {
        driver.machine.collect_between_runs();
        match driver.read("-g", text)? {
            Request::Query(query) => {
                driver.machine.name_variables(&query.variables);
                run_goal(driver, query.module, query.goal, text)?
            }
            Request::Reply(reply) => print_reply(driver, &reply, format)?,
        }
    }
    driver.machine.collect_between_runs();
    if let Some(text) = &arguments.query {
        let request = driver.read("--query", text)?;
        return respond(driver, &request, format);
    }
    match driver.machine.take_main_goal() {
        Some(main) => {
            let text = driver.machine.show(main);
            run_goal(driver, Atom::USER, main, &text)
        }
        None if arguments.goals.is_empty() => top_level::serve(driver, format, arguments.program.time_limit),
        None => Ok(()),
    }
}

fn run_goal(driver: &mut Driver, module: Atom, goal: Cell, text: &str) -> Outcome<()> {
    let solved = driver.machine.temporarily(|machine| machine.once(module, goal));
    if solved.map_err(|exception| driver.uncaught(&exception))? {
        driver.request = None;
        return Ok(());
    }
    driver.machine.report(&Diagnostic::warning(format!("the goal failed: {text}"), None));
    Err(Status::Failure)
}

pub(super) fn respond(driver: &mut Driver, request: &Request, format: Format) -> Outcome<()> {
    match request {
        Request::Query(query) => print_answers(driver, query, format),
        Request::Reply(reply) => print_reply(driver, reply, format),
    }
}

fn print_reply(driver: &mut Driver, reply: &str, format: Format) -> Outcome<()> {
    let line = if format == Format::Json { &serde_json::json!({ "reply": reply }).to_string() } else { reply };
    driver.machine.write_line(line).map_err(|exception| driver.uncaught(&exception))
}

fn print_answers(driver: &mut Driver, query: &Query, format: Format) -> Outcome<()> {
    let count = driver.answers(query, |machine, dialect| {
        let answer = dialect.answer(machine, query)?;
        machine.write_line(&if format == Format::Json { answer.to_json() } else { answer.to_string() })
    });
    if count.map_err(|exception| driver.uncaught(&exception))? > 0 {
        return Ok(());
    }
    if format == Format::Text {
        driver.machine.write_line("false.").map_err(|exception| driver.uncaught(&exception))?;
    }
    Err(Status::Failure)
}
