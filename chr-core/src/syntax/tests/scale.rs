//! Inputs that would overflow the stack of a recursive reader or writer, or stall a quadratic one.

use rstest::rstest;

use super::*;

const MILLION: usize = 1_000_000;

#[rstest]
#[case::nested_compounds("f(", "a", ")")]
#[case::nested_lists("[", "a", "]")]
#[case::conjunction("a,", "a", "")]
#[case::left_associative("", "a", "+a")]
#[case::prefix_operators("- ", "1", "")]
fn deep_terms(#[case] before: &str, #[case] middle: &str, #[case] after: &str) {
    let text = before.repeat(MILLION) + middle + &after.repeat(MILLION);
    assert!(rewritten(&text, WriteOptions::quoted(&operators())) == text);
}

#[test]
fn a_long_list_of_distinct_variables() {
    let variables: Vec<_> = (0..MILLION).map(|index| format!("V{index}")).collect();
    let text = format!("[{}]", variables.join(","));
    assert!(rewritten(&text, WriteOptions::quoted(&operators())) == text);
}

#[test]
fn a_long_integer() {
    let text = "1234567890".repeat(5000);
    assert!(rewritten(&text, WriteOptions::quoted(&operators())) == text);
}

#[rstest]
#[case::facts("a. ", MILLION)]
#[case::errors("(. ", MILLION)]
#[case::open_comments("/* . ", 1)]
fn long_files(#[case] piece: &str, #[case] expected: usize) {
    assert_eq!(clauses(&piece.repeat(MILLION)).len(), expected);
}
