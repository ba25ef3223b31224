//! Output whose reader has left.

use std::io::{BufRead, BufReader};
use std::process::Command;

use rstest::rstest;

use crate::support::Run;
use crate::{SUCCESS, TCHR, finish, start};

#[rstest]
#[case::answers(&["--query", "repeat"], "")]
#[case::json(&["--json", "--query", "repeat"], "")]
#[case::own_output(&["-g", "repeat, catch(writeln(more), _, true), fail"], "")]
#[case::top_level(&[], "repeat.\n")]
#[case::clpr(&["--dialect=clpr", "-g", "repeat, printf(\"more\\n\", []), fail"], "")]
#[case::toy(&["--dialect=toy", "--query", "length L > 0"], "")]
fn endless_output_ends_quietly(#[case] arguments: &[&str], #[case] input: &'static str) {
    let mut child = start(TCHR, arguments);
    let output = BufReader::new(child.stdout.take().unwrap());
    let run = std::thread::spawn(|| finish(child, input));
    assert!(!output.lines().next().unwrap().unwrap().is_empty());
    assert_eq!(run.join().unwrap().ends_with(SUCCESS).stderr, "");
}

#[rstest]
#[case::help(&["--help"])]
#[case::completions(&["completions", "bash"])]
#[case::diverted_output(&["--json", "-g", "repeat, writeln(more), fail"])]
fn a_pipe_that_was_never_read_is_no_error(#[case] arguments: &[&str]) {
    let (_, pipe) = std::io::pipe().unwrap();
    let output = Command::new(TCHR).args(arguments).stdout(pipe.try_clone().unwrap()).stderr(pipe).output();
    Run::from(output.unwrap()).ends_with(SUCCESS);
}
