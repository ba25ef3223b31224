//! The `tchr` command.

mod report;
mod tabling;

use std::path::PathBuf;
use std::process::ExitCode;

use chr_core::error::{Fault, Result};
use chr_core::load::{Diagnostic, Severity, Source};
use chr_core::machine::Machine;
use chr_core::syntax::{ReadOptions, parse_term};
use chr_core::term::Atom;
use clap::Parser;

#[derive(Parser)]
struct Arguments {
    files: Vec<PathBuf>,
    #[arg(short, allow_hyphen_values = true)]
    goal: Vec<String>,
}

fn main() -> ExitCode {
    let mut machine = Machine::default();
    machine.add_libraries(solvers_chr::LIBRARIES);
    tabling::Tabling::install(&mut machine, tabling::Overrides::default());
    machine.report_with(report::print);
    let status = run(&mut machine, &Arguments::parse()).unwrap_or_else(|exception| match exception.fault() {
        Fault::Halt(status) => *status,
        _ => {
            let diagnostic = machine.diagnose(&exception, Severity::Error, None);
            machine.report(&diagnostic);
            2
        }
    });
    machine.flush_output();
    status.into()
}

fn run(machine: &mut Machine, arguments: &Arguments) -> Result<u8> {
    let mut sources = Vec::new();
    for file in &arguments.files {
        match Source::read(file) {
            Ok(source) => sources.push(source),
            Err(error) => machine.report(&Diagnostic::error(format!("{}: {error}", file.display()), None)),
        }
    }
    machine.consult(sources)?;
    if machine.error_count() > 0 {
        return Ok(2);
    }
    for goal in &arguments.goal {
        let operators = machine.operators(Atom::USER);
        match parse_term(&mut machine.heap, goal, &ReadOptions::new(&operators)) {
            Ok(goal) if machine.once(Atom::USER, goal.term)? => {}
            Ok(_) => return Ok(1),
            Err(error) => {
                machine.report(&Diagnostic::error(format!("syntax error: {}", error.kind), None));
                return Ok(2);
            }
        }
    }
    Ok(0)
}
