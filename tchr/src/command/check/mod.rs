//! `tchr check FILE...`
//!
//! The analyses of rules handle terms from start to end, so they are written in Prolog, in `library/`. `analyses`
//! loads them and gives them their view of the machine.

mod analyses;
mod confluence;
mod duplicates;
mod plans;
mod wording;

use chr_core::error::Result;
use chr_core::machine::Machine;
use chr_core::survey::UndefinedCalls;
use clap::Args;
use dialects::Language;

use self::wording::place;
use super::driver::Driver;
use super::{Extend, Program, Status};
use crate::tabling::{Overrides, counted};

#[derive(Args)]
#[command(mut_arg("files", |files| files.required(true)))]
#[command(mut_arg("most_answers", |it| it.hide(true)), mut_arg("argv", |it| it.hide(true)))]
pub(super) struct Arguments {
    /// Call a critical pair undecided once one of its branches has fired N rules
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = clap::value_parser!(u32).range(1..))]
    steps: u32,
    /// Leave out the test of confluence, for a program that leans on the order of its rules
    #[arg(long)]
    no_confluence: bool,
    /// Print each constraint's indexes, and the join order of each of its occurrences
    #[arg(long)]
    plans: bool,
    #[command(flatten)]
    program: Program,
}

pub(super) fn execute(arguments: &Arguments, extend: Extend) -> Status {
    let mut driver = match Driver::new(&arguments.program, Overrides::default(), extend) {
        Ok(driver) => driver,
        Err(status) => return status,
    };
    driver.machine.begin_survey();
    // After an error a clause may be missing, and the analyses would speak of a program that nobody wrote.
    let checked = driver.load(&arguments.program).and_then(|()| {
        let machine = &mut driver.machine;
        let divergent = if driver.language == Language::Prolog { analyse(machine, arguments) } else { Ok(0) };
        let status = divergent.and_then(|divergent| conclude(machine, divergent));
        status.map_err(|exception| driver.uncaught(&exception))
    });
    driver.machine.flush_output();
    checked.unwrap_or_else(|status| status)
}

/// Returns the number of divergent pairs.
fn analyse(machine: &mut Machine, arguments: &Arguments) -> Result<usize> {
    report_undefined_calls(machine)?;
    if arguments.plans {
        plans::print(machine)?;
    }
    if !machine.noted_rules().iter().any(|rule| rule.is_own) {
        return Ok(0);
    }
    analyses::install(machine)?;
    duplicates::report(machine)?;
    if arguments.no_confluence { Ok(0) } else { confluence::report(machine, arguments.steps) }
}

fn report_undefined_calls(machine: &mut Machine) -> Result<()> {
    match machine.undefined_calls()? {
        UndefinedCalls::Certain(warnings) => warnings.iter().for_each(|warning| machine.report(warning)),
        UndefinedCalls::Uncertain(location) => machine.write_line(&format!(
            "undecided: some calls have no definition yet, but the clause at {} could add any",
            place(&location)
        ))?,
    }
    Ok(())
}

fn conclude(machine: &mut Machine, divergent: usize) -> Result<Status> {
    let found = [(machine.warning_count(), "warning"), (divergent, "divergent pair")];
    let found: Vec<String> =
        found.iter().filter(|(count, _)| *count > 0).map(|&(n, noun)| counted(n as u64, noun)).collect();
    if found.is_empty() {
        return machine.write_line("no mistakes found").map(|()| Status::Success);
    }
    machine.write_line(&format!("found {}", found.join(" and "))).map(|()| Status::Failure)
}
