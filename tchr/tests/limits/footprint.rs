//! The memory of the process itself, as Linux reports and limits it.

use std::io::{BufRead, BufReader, Write};

use rstest::rstest;

use crate::{ERROR, TCHR, finish, start};

const LIMIT_KB: usize = 32 << 10;

/// The most kilobytes that have been resident, once the top level has answered `query` with a line.
fn peak_after(child: &mut std::process::Child, query: &str) -> (String, usize) {
    writeln!(child.stdin.as_ref().unwrap(), "{query}.").unwrap();
    let answer = BufReader::new(child.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse().ok());
    (answer, peak.unwrap())
}

#[rstest]
#[case::recursion("recursion(0)")]
#[case::terms("terms([])")]
#[case::answers("answers(_)")]
#[case::calls("calls(0)")]
#[case::modes("best(_, _)")]
#[case::rule("item(0)")]
#[case::facts("facts")]
#[case::solutions("large_solutions")]
fn the_process_grows_by_no_more_than_the_limit(#[case] endless: &str) {
    let mut child = start(TCHR, &["endless.pl", &format!("--memory-limit={LIMIT_KB}K")]);
    let (_, before) = peak_after(&mut child, "true");
    let (answer, after) = peak_after(&mut child, &format!("catch({endless}, error(E, _), true)"));
    finish(child, "");
    assert_eq!(answer, "E = resource_error(memory).");
    assert!((LIMIT_KB / 3..=LIMIT_KB).contains(&(after - before)), "from {before} kB to {after} kB");
}

#[rstest]
#[case(
    "endless.pl",
    "recursion(0).\nchoices(0).\nterms([]).\nanswers(_).\nitem(0).\n_ is 9^9^9.\nflooded(_).\n1 < 2.\n"
)]
#[case("endless.clpr", "recursion(0).\nanswers(X).\n1 < 2.\n")]
#[case("endless.toy", "recursion 0\n1 < 2\n")]
fn the_limit_follows_that_on_the_address_space(#[case] program: &str, #[case] queries: &str) {
    let run = finish(start("sh", &["-c", "ulimit -v 196608 && exec \"$0\" \"$1\"", TCHR, program]), queries);
    run.ends_with(ERROR).prints(&["true."]).reports("leaves a memory limit of 32M");
    let errors = run.stderr.matches("memory limit was reached").count();
    assert_eq!(errors, queries.lines().count() - 1, "{run:#?}");
}
