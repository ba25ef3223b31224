//! Deeply nested terms and texts.

use rstest::rstest;
use serde_json::Value;

use crate::{ERROR, SUCCESS, tchr, write};

/// A million levels, in runs of each kind of nesting. One run would overflow the stack of a recursive walk.
fn deep_term(runs: &[(&str, &str)]) -> String {
    let length = 1_000_000 / runs.len();
    let openings = runs.iter().map(|(opening, _)| opening.repeat(length));
    let closings = runs.iter().rev().map(|(_, closing)| closing.repeat(length));
    openings.chain(["X".into()]).chain(closings).collect()
}

#[test]
fn a_term_is_read_copied_compared_tabled_saved_and_printed() {
    let term = deep_term(&[("f(", ",a)"), ("f(a,", ")"), ("[", "]"), ("a^(", "+a)"), ("", "*a")]);
    let folder = tempfile::tempdir().unwrap();
    let (file, tables) = (write(&folder, "term.pl", &format!("deep({term}, X).")), write(&folder, "tables", ""));
    let goal = "copied_and_compared, asserted, tabled, read_back, constrained(_)";
    tchr(&["deep.pl", &file, "-g", goal, "--save-tables", &tables]).ends_with(SUCCESS).prints(&["filling"]);

    let run = tchr(&["deep.pl", &file, "--load-tables", &tables, "--json", "--query", "constrained(X)"]);
    assert_eq!((run.status, run.stderr.as_str()), (Some(SUCCESS), ""));
    let answer: Value = serde_json::from_str(&run.stdout).unwrap();
    assert!(answer["constraints"] == serde_json::json!([format!("holds({term})"), "leq(X,1)"]));
}

#[test]
fn a_clpr_term_is_read_tabled_and_printed() {
    let (folder, term) =
        (tempfile::tempdir().unwrap(), deep_term(&[("f(", ")"), ("[", "]"), ("g(", ", a)"), ("h(a, ", ")")]));
    let file = write(&folder, "term.clpr", &format!(":- table deep/2.\ndeep({term}, X)."));
    assert!(tchr(&[&file, "--query", "deep(T, X)"]).stdout == format!("T = {term}.\n"));
}

#[test]
fn a_toy_value_is_built_compared_and_printed() {
    let folder = tempfile::tempdir().unwrap();
    let file = write(&folder, "term.toy", "data nat = z | s nat\ndeep = iterate s z !! 1000000");
    let value = format!("{}s z{}", "s (".repeat(999_999), ")".repeat(999_999));
    assert!(tchr(&[&file, "--query", "deep == X, X /= s X"]).stdout == format!("X == {value}.\n"));
}

#[rstest]
#[case("pl", "deep.pl:1:200003")]
#[case("clpr", "deep.clpr:1:200003")]
#[case("toy", "at most 300 deep")]
fn a_mistake_in_a_deep_text_has_a_short_message(#[case] extension: &str, #[case] message: &str) {
    let (folder, depth) = (tempfile::tempdir().unwrap(), 100_000);
    let text = format!("{}a b{}.", "p(".repeat(depth), ")".repeat(depth));
    let run = tchr(&[&write(&folder, &format!("deep.{extension}"), &text), "-g", "true"]);
    assert!(run.stderr.len() < 500);
    run.ends_with(ERROR).reports(message).reports("^ here");
}
