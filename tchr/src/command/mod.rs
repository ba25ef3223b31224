//! The command line.

mod check;
mod compare;
mod diagnostics;
mod driver;
mod run;
mod table_files;
mod top_level;

use std::ffi::OsString;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use chr_core::machine::Machine;
use clap::{Args, CommandFactory, Parser, Subcommand};
use clap_complete::Shell;
use dialects::Language;

const EXAMPLES: &str = "\
Examples:
  tchr examples/shipment.pl -g main
  tchr examples/automaton.pl --query 'reaches(start, done, X)'
  tchr examples/finite/queens.pl --query 'queens(8, [ff], Rows)' -n 3 --json
  tchr compare examples/encodings.pl --query 'propagated(50)'";

/// Tabled constraint logic programming with Constraint Handling Rules.
#[derive(Parser)]
#[command(name = "tchr", version, args_conflicts_with_subcommands = true, disable_help_subcommand = true, after_help = EXAMPLES)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    run: run::Arguments,
}

#[derive(Subcommand)]
enum Command {
    /// Find mistakes without running the program, and test its CHR rules for confluence
    Check(check::Arguments),
    /// Run a query under each encoding, answer strategy or abstraction, and show the results side by side
    Compare(compare::Arguments),
    /// Print the script that makes a shell complete tchr's options
    Completions { shell: Shell },
}

/// Adds a user's own solvers to a new machine.
type Extend = fn(&mut Machine);

pub(crate) fn execute(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>, extend: Extend) -> Status {
    match CommandLine::try_parse_from(arguments) {
        Ok(CommandLine { command: Some(Command::Check(arguments)), .. }) => check::execute(&arguments, extend),
        Ok(CommandLine { command: Some(Command::Compare(arguments)), .. }) => compare::execute(&arguments, extend),
        Ok(CommandLine { command: Some(Command::Completions { shell }), .. }) => print_completions(shell),
        Ok(CommandLine { run, .. }) => run::execute(&run, extend),
        Err(error) if error.use_stderr() => {
            let _ = error.print();
            Status::Error
        }
        Err(help_or_version) => status_of_printing(help_or_version.print()),
    }
}

fn print_completions(shell: Shell) -> Status {
    // Through a buffer, because the generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut CommandLine::command(), "tchr", &mut script);
    status_of_printing(io::stdout().write_all(&script))
}

/// A reader that has left has had all that it wants.
fn status_of_printing(outcome: io::Result<()>) -> Status {
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Status::Error,
        _ => Status::Success,
    }
}

/// What every way of running a program takes.
#[derive(Args)]
struct Program {
    /// The files of the program, loaded in order
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The language of the files and the goals, if it is not the one that the extensions say
    #[arg(long, value_enum)]
    dialect: Option<Language>,
    /// Stop a query after N answers
    #[arg(short = 'n', value_name = "N")]
    most_answers: Option<NonZeroUsize>,
    /// Memory for the stacks, the store and the tables together, such as 256M
    #[arg(long, value_name = "SIZE", default_value = "2G", value_parser = parse_size)]
    memory_limit: usize,
    /// Raise a resource error after this many seconds
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    time_limit: Option<Duration>,
    /// Reals this close are equal: 1e-8 in CLP(R) and 1e-10 in library(clpr), unless given
    #[arg(long, short = 'z', value_name = "TOLERANCE", value_parser = parse_tolerance)]
    zero: Option<f64>,
    /// Arguments for the program, in its flag argv
    #[arg(last = true, value_name = "ARGUMENT")]
    argv: Vec<String>,
}

/// How a command ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Success,
    /// A goal failed, or a query had no answer.
    Failure,
    Error,
    /// The program called `halt/1`.
    Halted(u8),
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> ExitCode {
        ExitCode::from(match status {
            Status::Success => 0,
            Status::Failure => 1,
            Status::Error => 2,
            Status::Halted(code) => code,
        })
    }
}

fn parse_size(text: &str) -> Result<usize, String> {
    const SIZES: RangeInclusive<usize> = 1 << 20..=16 << 30;
    let digits = text.trim_end_matches(char::is_alphabetic);
    let shift = match text[digits.len()..].to_ascii_uppercase().trim_end_matches('B') {
        "" => 0,
        "K" => 10,
        "M" => 20,
        "G" => 30,
        _ => return Err("the unit must be K, M or G".into()),
    };
    let bytes = digits.parse::<usize>().ok().and_then(|count| count.checked_mul(1 << shift));
    bytes
        .filter(|bytes| SIZES.contains(bytes))
        .ok_or_else(|| "expected a whole number and a unit, from 1M to 16G".into())
}

fn parse_tolerance(text: &str) -> Result<f64, String> {
    // Any more, and a number could equal two integers.
    let tolerance = text.parse().ok().filter(|tolerance| (0.0..0.5).contains(tolerance));
    tolerance.ok_or_else(|| "expected a number from 0 up to, but not including, 0.5".into())
}

fn parse_seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "expected a positive number".into())
}
