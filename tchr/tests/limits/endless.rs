//! Runs that would never end stop with a resource error, and the engine goes on.

use std::path::Path;
use std::time::Duration;

use rstest::rstest;
use tchr::{Dialect, Engine, Error, Limit};

use crate::{ERROR, PROGRAMS, SUCCESS, TCHR, finish, start, tchr};

const MEMORY: &str = "--memory-limit=8M";

#[rstest]
#[case::recursion("recursion(0)")]
#[case::choice_points("choices(0)")]
#[case::answers("answers(_)")]
#[case::calls("calls(0)")]
#[case::constrained_answers("stores(_, _)")]
#[case::rule("item(0)")]
#[case::power("_ is 9^9^9")]
#[case::projection("flooded(_)")]
#[case::solutions("large_solutions")]
fn the_memory_limit_can_be_caught_and_leaves_the_memory_free(#[case] endless: &str) {
    let goal = format!("catch({endless}, error(E, _), writeln(E))");
    tchr(&["endless.pl", MEMORY, "-g", &goal, "-g", "roomy"]).ends_with(SUCCESS).prints(&["resource_error(memory)"]);
}

#[rstest]
#[case::facts("facts", "retractall(fact(_))")]
#[case::large_facts("large_facts", "retractall(fact(_))")]
#[case::tables("complete_tables", "abolish_all_tables")]
#[case::global_variable("pinned([])", "true")]
fn what_outlasts_the_error_leaves_room_to_remove_it(#[case] endless: &str, #[case] remedy: &str) {
    let queries = format!("{endless}.\nforall(between(1, 20000, N), N > 0).\n{remedy}.\nroomy.\n");
    finish(start(TCHR, &["endless.pl", MEMORY]), &queries).prints(&["true."; 3]).reports("memory limit was reached");
}

#[rstest]
#[case("endless.pl", "recursion(0).\nanswers(_).\nitem(0).\n_ is 9^9^9.\nflooded(_).\n1 < 2.\n")]
#[case("endless.clpr", "recursion(0).\nchain(0).\nanswers(X).\n1 < 2.\n")]
#[case("endless.toy", "recursion 0\nfrom 1\n9^9^9\n1 < 2\n")]
fn the_top_level_answers_its_next_query(#[case] program: &str, #[case] queries: &str) {
    let run = finish(start(TCHR, &[program, MEMORY]), queries);
    let errors = run.ends_with(ERROR).prints(&["true."]).stderr.matches("memory limit was reached").count();
    assert_eq!(errors, queries.lines().count() - 1, "{run:#?}");
}

#[test]
fn the_commands_time_limit_ends_a_run() {
    tchr(&["--time-limit=0.1", "-g", "repeat, fail"]).ends_with(ERROR).reports("time limit was reached");
}

#[rstest]
#[case::recursion(Dialect::Prolog, "recursion(0)", Limit::Memory)]
#[case::table(Dialect::Prolog, "answers(_)", Limit::Memory)]
#[case::rule(Dialect::Prolog, "item(0)", Limit::Memory)]
#[case::power(Dialect::Prolog, "_ is 9^9^9", Limit::Memory)]
#[case::hook(Dialect::Prolog, "flooded(_)", Limit::Memory)]
#[case::failure_loop(Dialect::Prolog, "repeat, fail", Limit::Time)]
#[case::join(Dialect::Prolog, "join", Limit::Time)]
#[case::projection(Dialect::Prolog, "facets(_)", Limit::Time)]
#[case::shared_expression(Dialect::Prolog, "doubled(80, E), _ is E", Limit::Time)]
#[case::long_power(Dialect::Prolog, "_ is 7^40000000", Limit::Time)]
#[case::clpr_recursion(Dialect::Clpr, "recursion(0)", Limit::Memory)]
#[case::clpr_table(Dialect::Clpr, "answers(X)", Limit::Memory)]
#[case::clpr_loop(Dialect::Clpr, "spin", Limit::Time)]
#[case::clpr_projection(Dialect::Clpr, "facets(Xs)", Limit::Time)]
#[case::toy_recursion(Dialect::Toy, "recursion 0", Limit::Memory)]
#[case::toy_power(Dialect::Toy, "9^9^9", Limit::Memory)]
#[case::toy_loop(Dialect::Toy, "spin", Limit::Time)]
fn an_engine_answers_its_next_query(#[case] dialect: Dialect, #[case] endless: &str, #[case] limit: Limit) {
    let extension = if dialect == Dialect::Prolog { "pl".into() } else { format!("{dialect:?}").to_lowercase() };
    let mut engine = Engine::with_dialect(dialect);
    engine.load_files([Path::new(PROGRAMS).join("endless").with_extension(extension)]).unwrap();
    match limit {
        Limit::Memory => engine.set_memory_limit(8 << 20),
        _ => engine.set_time_limit(Some(Duration::from_millis(100))),
    }
    let outcome = engine.once(endless).map(drop);
    assert!(matches!(outcome, Err(Error::Limit(reached)) if reached == limit), "{outcome:?}");
    engine.set_time_limit(None);
    assert!(engine.once("1 < 2").unwrap().is_some());
}
