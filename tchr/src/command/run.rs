//! `tchr FILE... -g GOAL --query QUERY`

use std::io::Write;
use std::time::Instant;

use chr_core::error::Fault;
use chr_core::load::Diagnostic;
use chr_core::term::{Atom, Cell};
use clap::Args;
use dialects::{Query, Request};

use super::engine::{Engine, Outcome};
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
    let mut engine = match Engine::new(&arguments.program, Overrides::default(), extend) {
        Ok(engine) => engine,
        Err(status) => return status,
    };
    if arguments.json {
        engine.machine.send_output_to_stderr();
    }
    if arguments.stats {
        engine.machine.observe_firings();
    }
    if let Err(status) = arguments.tables.begin(&mut engine) {
        return status;
    }
    let status = load_and_run(&mut engine, arguments);
    let status = engine.machine.run_halt_goals().map_or_else(|halt| engine.uncaught(&halt), |()| status);
    let status = match engine.machine.finish_output() {
        Err(lost) if !matches!(lost.fault(), Fault::Halt(_)) => engine.uncaught(&lost),
        _ => status,
    };
    // The process is about to end, and freeing large tables one by one takes as long as filling them.
    std::mem::forget(engine);
    status
}

/// Loading is watched too, since many programs do their work in a directive.
fn load_and_run(engine: &mut Engine, arguments: &Arguments) -> Status {
    let watch = match Watch::start(&arguments.observe, &mut engine.machine, engine.language) {
        Ok(watch) => watch,
        Err(error) => return refuse(engine, &[error]),
    };
    let start = Instant::now();
    let loading = engine.load(&arguments.program).and_then(|()| match &watch.unknown_names(&engine.machine)[..] {
        [] => Ok(()),
        errors => Err(refuse(engine, errors)),
    });
    let status = loading.err().unwrap_or_else(|| run_with_statistics(engine, arguments));
    let ending = match status {
        Status::Success => Ending::Success,
        Status::Failure => Ending::Failure,
        Status::Halted(code) => Ending::Halted(code),
        Status::Error => Ending::Error(engine.last_error.as_ref()),
    };
    let goals = arguments.goals.iter().chain(&arguments.query).map(String::as_str).collect();
    let heading = Heading { files: &arguments.program.files, goals, ending, figures: &engine.figures(start.elapsed()) };
    let status = watch.finish(&mut engine.machine, &heading).map_or_else(|error| refuse(engine, &[error]), |()| status);
    match status {
        Status::Error if loading.is_err() => status,
        _ => arguments.tables.finish(engine).err().unwrap_or(status),
    }
}

fn refuse(engine: &mut Engine, errors: &[Diagnostic]) -> Status {
    errors.iter().for_each(|error| engine.machine.report(error));
    Status::Error
}

fn run_with_statistics(engine: &mut Engine, arguments: &Arguments) -> Status {
    let start = Instant::now();
    let status = arguments.tables.read(engine).and_then(|()| run(engine, arguments)).err().unwrap_or(Status::Success);
    engine.machine.flush_output();
    for (name, value) in engine.figures(start.elapsed()).into_iter().filter(|_| arguments.stats) {
        let _ = writeln!(std::io::stderr(), "{name:<18} {value}");
    }
    status
}

fn run(engine: &mut Engine, arguments: &Arguments) -> Outcome<()> {
    let format = if arguments.json { Format::Json } else { Format::Text };
    for text in &arguments.goals {
        engine.machine.collect_between_runs();
        match engine.read("-g", text)? {
            Request::Query(query) => {
                engine.machine.name_variables(&query.variables);
                run_goal(engine, query.module, query.goal, text)?
            }
            Request::Reply(reply) => print_reply(engine, &reply, format)?,
        }
    }
    engine.machine.collect_between_runs();
    if let Some(text) = &arguments.query {
        let request = engine.read("--query", text)?;
        return respond(engine, &request, format);
    }
    match engine.machine.take_main_goal() {
        Some(main) => {
            let text = engine.machine.show(main);
            run_goal(engine, Atom::USER, main, &text)
        }
        None if arguments.goals.is_empty() => top_level::serve(engine, format, arguments.program.time_limit),
        None => Ok(()),
    }
}

fn run_goal(engine: &mut Engine, module: Atom, goal: Cell, text: &str) -> Outcome<()> {
    let solved = engine.machine.temporarily(|machine| machine.once(module, goal));
    if solved.map_err(|exception| engine.uncaught(&exception))? {
        engine.request = None;
        return Ok(());
    }
    engine.machine.report(&Diagnostic::warning(format!("the goal failed: {text}"), None));
    Err(Status::Failure)
}

pub(super) fn respond(engine: &mut Engine, request: &Request, format: Format) -> Outcome<()> {
    match request {
        Request::Query(query) => print_answers(engine, query, format),
        Request::Reply(reply) => print_reply(engine, reply, format),
    }
}

fn print_reply(engine: &mut Engine, reply: &str, format: Format) -> Outcome<()> {
    let line = if format == Format::Json { &serde_json::json!({ "reply": reply }).to_string() } else { reply };
    engine.machine.write_line(line).map_err(|exception| engine.uncaught(&exception))
}

fn print_answers(engine: &mut Engine, query: &Query, format: Format) -> Outcome<()> {
    let count = engine.answers(query, |machine, dialect| {
        let answer = dialect.answer(machine, query)?;
        machine.write_line(&if format == Format::Json { answer.to_json() } else { answer.to_string() })
    });
    if count.map_err(|exception| engine.uncaught(&exception))? > 0 {
        return Ok(());
    }
    if format == Format::Text {
        engine.machine.write_line("false.").map_err(|exception| engine.uncaught(&exception))?;
    }
    Err(Status::Failure)
}
