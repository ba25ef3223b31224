//! Files that take each other in.

use rstest::rstest;

use crate::{ERROR, tchr, write};

#[rstest]
#[case("pl", ":- include('NAME').", "includes itself")]
#[case("clpr", ":- consult('NAME').", "consults itself")]
#[case("toy", "include \"NAME\"", "includes itself")]
fn a_cycle_is_an_error_where_it_closes(#[case] extension: &str, #[case] directive: &str, #[case] message: &str) {
    let (folder, [a, b]) = (tempfile::tempdir().unwrap(), ["a", "b"].map(|name| format!("{name}.{extension}")));
    write(&folder, &b, &directive.replace("NAME", &a));
    let run = tchr(&[&write(&folder, &a, &directive.replace("NAME", &b)), "--query", "true"]);
    run.ends_with(ERROR).prints(&[]).reports(&format!("{a} {message}")).reports(&format!("{b}:1:"));
}
