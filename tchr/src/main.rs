//! The `tchr` command.

mod command;
mod tabling;

use clap::Parser;

fn main() -> std::process::ExitCode {
    command::CommandLine::parse().execute().into()
}
