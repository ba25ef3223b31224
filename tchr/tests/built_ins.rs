//! Keeps `docs/built-ins.md` the same as what the command says of itself.

use std::process::Command;

const PAGE: &str = "../docs/built-ins.md";
const WRITER: &str = "tests/programs/built_ins_page.pl";

#[test]
fn the_page_of_built_ins_is_current() {
    let run = Command::new(env!("CARGO_BIN_EXE_tchr")).args([WRITER, "-g", "page"]).output();
    let run = run.expect("the command starts");
    assert!(run.status.success() && run.stderr.is_empty(), "{}", String::from_utf8_lossy(&run.stderr));
    assert!(
        std::fs::read(PAGE).is_ok_and(|page| page == run.stdout),
        "the page is stale: in the workspace, run `cargo run -q -- tchr/{WRITER} -g page > docs/built-ins.md`"
    );
}
