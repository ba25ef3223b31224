//! Facts, stores and tables cost about ten times as much at ten times the size.

use std::io::{BufWriter, Write};
use std::process::Command;

use anyhow::{Result, ensure};
use tempfile::NamedTempFile;

use super::peers::swipl_version;
use crate::Bench;
use crate::process::{Run, median_by};
use crate::table::{Table, memory, time};
use crate::tchr::in_repository;

const SIZES: [usize; 2] = [100_000, 1_000_000];
const MOST_TIME: f64 = 15.0;
const MOST_MEMORY: f64 = 12.0;

/// It builds the index of the first argument, which is part of what loading is for.
const COUNT_FACTS: &str = "fact(7, _, _), aggregate_all(count, fact(_, _, _), N), print(N)";

pub(super) fn run(&Bench { ref tchr, runs, .. }: &Bench) -> Result<()> {
    let program = in_repository("benches/programs/growth.pl");
    let files = [facts(SIZES[0])?, facts(SIZES[1])?];
    let mut table = Table::new(["what", "time, 10^5", "time, 10^6", "ratio", "memory, 10^5", "memory, 10^6", "ratio"]);
    let mut are_in_bounds = true;
    let mut compare = |what: &str, command: &dyn Fn(usize) -> Command| -> Result<Run> {
        let measure = |step: usize| Run::once(&mut command(step))?.printing(&SIZES[step].to_string());
        let pair = || Ok((measure(0)?, measure(1)?));
        let (small, large) = median_by(runs, pair, |(small, large)| large.seconds / small.seconds)?;
        let (slower, larger) = (large.seconds / small.seconds, large.megabytes / small.megabytes);
        are_in_bounds &= slower <= MOST_TIME && larger <= MOST_MEMORY;
        table.add([
            what.into(),
            time(small.seconds),
            time(large.seconds),
            format!("{slower:.1}"),
            memory(small.megabytes),
            memory(large.megabytes),
            format!("{larger:.1}"),
        ]);
        Ok(large)
    };
    let loading = compare("facts", &|step| tchr.command(files[step].path(), COUNT_FACTS))?;
    for what in ["store", "answers", "tables"] {
        compare(what, &|step| tchr.command(&program, &format!("{what}({})", SIZES[step])))?;
    }
    println!("CPU time and peak memory of the whole process, from the pair of runs with the median ratio.\n\n{table}");
    ensure!(are_in_bounds, "the ratios should be at most {MOST_TIME} for time, and {MOST_MEMORY} for memory");

    if swipl_version().is_some() {
        let mut swipl = Command::new("swipl");
        swipl.args(["-O", "-g", COUNT_FACTS, "-t", "halt"]).arg(files[1].path());
        let peer = Run::median(&mut swipl, runs, &SIZES[1].to_string())?;
        println!("SWI-Prolog takes {} and {} for the million facts.\n", time(peer.seconds), memory(peer.megabytes));
        ensure!(loading.seconds <= peer.seconds, "tchr should load them no slower");
    }
    Ok(())
}

/// A file of facts, each with a new atom.
///
/// The text is never held whole, because a child's peak memory starts from this process's.
fn facts(count: usize) -> Result<NamedTempFile> {
    let mut file = BufWriter::new(NamedTempFile::with_suffix(".pl")?);
    (0..count).try_for_each(|key| writeln!(file, "fact({key}, name_{key}, at({}, {})).", key % 97, key % 89))?;
    Ok(file.into_inner()?)
}
