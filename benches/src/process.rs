//! Running a command, and measuring what it used.

use std::fs::File;
use std::io::{self, Seek};
use std::num::NonZeroUsize;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

/// A process that ended with success.
pub(crate) struct Run {
    /// CPU time, user and system.
    pub(crate) seconds: f64,
    /// Peak resident memory.
    pub(crate) megabytes: f64,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Run {
    pub(crate) fn once(command: &mut Command) -> Result<Run> {
        // Files, unlike pipes, need no reader while we wait.
        let (stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
        command.stdin(Stdio::null()).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
        let end = command.spawn().with_context(|| format!("cannot start {command:?}"))?.wait4()?;
        let (stdout, stderr) = (contents(stdout)?, contents(stderr)?);
        ensure!(end.status.success(), "{command:?} ended with {}\n{stderr}", end.status);
        let seconds = (end.rusage.utime + end.rusage.stime).as_secs_f64();
        Ok(Run { seconds, megabytes: end.rusage.maxrss as f64 / 1e6, stdout, stderr })
    }

    /// The run of median time. Each must print `expected`.
    pub(crate) fn median(command: &mut Command, runs: NonZeroUsize, expected: &str) -> Result<Run> {
        median_by(runs, || Run::once(command)?.printing(expected), |run| run.seconds)
    }

    pub(crate) fn printing(self, expected: &str) -> Result<Run> {
        let (printed, expected) = (self.stdout.trim(), expected.trim());
        ensure!(printed == expected, "expected {expected:?}, but the program printed {printed:?}");
        Ok(self)
    }
}

/// Takes `runs` samples, and returns the one whose `key` is in the middle.
pub(crate) fn median_by<T>(
    runs: NonZeroUsize,
    sample: impl FnMut() -> Result<T>,
    key: impl Fn(&T) -> f64,
) -> Result<T> {
    let mut samples = std::iter::repeat_with(sample).take(runs.get()).collect::<Result<Vec<T>>>()?;
    samples.sort_by(|a, b| key(a).total_cmp(&key(b)));
    Ok(samples.swap_remove(runs.get() / 2))
}

fn contents(mut file: File) -> io::Result<String> {
    file.rewind()?;
    io::read_to_string(file)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cargo(argument: &str) -> Result<Run> {
        Run::once(Command::new(env!("CARGO")).arg(argument))
    }

    #[test]
    fn a_run_has_its_output_and_its_memory() {
        let run = cargo("--version").unwrap();
        assert!(run.stdout.starts_with("cargo "));
        assert!((1.0..1000.0).contains(&run.megabytes));
    }

    #[test]
    fn a_failure_or_a_wrong_result_is_no_measurement() {
        assert!(cargo("--no-such-flag").is_err());
        assert!(cargo("--version").unwrap().printing("42").is_err());
    }

    #[test]
    fn the_median_ignores_an_outlier() {
        let mut samples = vec![2.0, 90.0, 1.0];
        let median = median_by(NonZeroUsize::new(3).unwrap(), || Ok(samples.remove(0)), |&sample| sample);
        assert_eq!(median.unwrap(), 2.0);
    }
}
