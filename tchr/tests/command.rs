//! The `tchr` binary as a user meets it: its flags, its output and its exit statuses.

mod support;

use std::io::Write;
use std::process::{Command, Stdio};

use rstest::rstest;
use serde_json::{Value, json};
use support::Run;

const SUCCESS: i32 = 0;
const FAILURE: i32 = 1;
const ERROR: i32 = 2;

const ENCODINGS: &str = "../../../examples/encodings.pl";

/// The command, in the folder of the test programs.
fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tchr"));
    command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/programs")).args(arguments);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn tchr(arguments: &[&str]) -> Run {
    tchr_reading("", arguments)
}

fn tchr_reading(input: &str, arguments: &[&str]) -> Run {
    let mut child = command(arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap().into()
}

/// The figures in the row of a table of statistics.
fn row(table: &str, name: &str) -> Vec<u64> {
    let figures = |line: &str| line.strip_prefix(name)?.split_whitespace().map(|cell| cell.parse().ok()).collect();
    table.lines().find_map(figures).unwrap_or_else(|| panic!("no row {name:?} in\n{table}"))
}

mod goals {
    use super::*;

    #[test]
    fn each_runs_once_in_order_and_prints_only_its_own_output() {
        let run = tchr(&["offers.pl", "-g", "colour(C), writeln(C)", "-g", "writeln(next)"]);
        assert_eq!(run.ends_with(SUCCESS).prints(&["red", "next"]).stderr, "");
    }

    #[rstest]
    #[case::failure("fail", FAILURE, "the goal failed: fail")]
    #[case::exception("throw(oops)", ERROR, "oops")]
    #[case::unknown_predicate("color(_)", ERROR, "colour/1")]
    #[case::syntax_error("colour(a b)", ERROR, "-g:1:10")]
    fn one_that_goes_wrong_stops_the_rest(#[case] goal: &str, #[case] status: i32, #[case] message: &str) {
        tchr(&["offers.pl", "-g", goal, "-g", "writeln(next)"]).ends_with(status).prints(&[]).reports(message);
    }

    #[test]
    fn halt_sets_the_status_and_loses_no_output() {
        tchr(&["-g", "write(bye), halt(7)"]).ends_with(7).prints(&["bye"]);
    }
}

mod queries {
    use super::*;

    #[rstest]
    #[case::every_answer("colour(C)", &["C = red.", "C = green.", "C = blue."])]
    #[case::no_bindings("colour(red)", &["true."])]
    #[case::quoted_values("X = f('A b', \"s\", Y)", &["X = f('A b',\"s\",Y)."])]
    #[case::bindings_then_constraints("offer(X), Y = 1", &["Y = 1, at_least(X,3)."])]
    #[case::unnamed_variables("at_least(_, 2)", &["at_least(_A,2)."])]
    fn answers_are_printed(#[case] query: &str, #[case] answers: &[&str]) {
        tchr(&["offers.pl", "--query", query]).ends_with(SUCCESS).prints(answers);
    }

    #[test]
    fn no_answer_is_a_failure() {
        tchr(&["--query", "fail"]).ends_with(FAILURE).prints(&["false."]);
    }

    #[test]
    fn answers_before_an_error_are_kept() {
        let run = tchr(&["--query", "member(X, [1, a]), Y is X + 1"]);
        run.ends_with(ERROR).prints(&["X = 1, Y = 2."]).reports("a/0");
    }

    #[test]
    fn n_stops_before_looking_for_another_answer() {
        tchr(&["--query", "X = 1 ; X = 2 ; throw(too_far)", "-n", "2"])
            .ends_with(SUCCESS)
            .prints(&["X = 1.", "X = 2."]);
    }

    #[test]
    fn json_has_an_answer_a_line_and_nothing_else() {
        let run = tchr(&["offers.pl", "--json", "--query", "writeln(aside), member(Y, [f(X), \"s\"]), offer(X)"]);
        run.ends_with(SUCCESS).reports("aside");
        let answers: Vec<Value> = run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        let answer = |value| json!({ "bindings": { "Y": value }, "constraints": ["at_least(X,3)"] });
        assert_eq!(answers, [answer("f(X)"), answer("\"s\"")]);
    }

    #[test]
    fn json_prints_nothing_for_no_answer() {
        tchr(&["--json", "--query", "fail"]).ends_with(FAILURE).prints(&[]);
    }

    #[test]
    fn stats_count_what_became_of_each_answer() {
        let run = tchr(&["offers.pl", "--stats", "--query", "offer(X)"]);
        run.ends_with(SUCCESS).prints(&["at_least(X,3)."]).reports("time");
        let names = ["tables", "answers saved", "answers discarded", "answers removed", "answers combined"];
        assert_eq!(names.map(|name| row(&run.stderr, name)[0]), [1, 2, 1, 1, 0]);
        assert!(row(&run.stderr, "table bytes")[0] > 0);
    }
}

mod pipes {
    use super::*;

    #[test]
    fn each_query_is_answered_wherever_the_lines_break() {
        let run = tchr_reading("colour(red). colour(pink).\noffer(\n  X).\n", &["offers.pl"]);
        run.ends_with(SUCCESS).prints(&["true.", "false.", "at_least(X,3)."]);
    }

    #[test]
    fn a_query_does_not_see_the_store_of_the_last() {
        tchr_reading("at_least(X, 1).\ntrue.\n", &["offers.pl"]).prints(&["at_least(X,1).", "true."]);
    }

    #[test]
    fn errors_show_in_the_status_but_do_not_stop_the_queries() {
        let run = tchr_reading("throw(oops).\nf(a b).\nX = 1.\n", &[]);
        run.ends_with(ERROR).prints(&["X = 1."]).reports("oops").reports("syntax error");
    }
}

mod messages {
    use super::*;

    #[test]
    fn every_error_has_its_place_and_its_line_and_no_goal_runs() {
        let run = tchr(&["broken.pl", "-g", "writeln(ran)"]);
        run.ends_with(ERROR).prints(&[]);
        run.reports("broken.pl:2:15").reports("size('größer' 3).");
        run.reports("broken.pl:3:36").reports("encoding(gaol)");
    }

    #[test]
    fn a_directive_that_goes_wrong_is_only_a_warning() {
        let run = tchr(&["warnings.pl", "-g", "writeln(ran)"]);
        run.ends_with(SUCCESS).prints(&["ran"]).reports("Warning").reports("warnings.pl:2:1").reports("warnings.pl:3:");
    }

    #[test]
    fn a_missing_file_is_named() {
        tchr(&["absent.pl", "-g", "writeln(ran)"]).ends_with(ERROR).prints(&[]).reports("cannot read absent.pl");
    }

    #[rstest]
    #[case("--memory-limit", "12Q")]
    #[case("--memory-limit", "1K")]
    #[case("--time-limit", "0")]
    #[case("--time-limit", "soon")]
    #[case("-n", "0")]
    fn a_bad_value_names_its_flag(#[case] flag: &str, #[case] value: &str) {
        tchr(&[flag, value, "-g", "writeln(ran)"]).ends_with(ERROR).prints(&[]).reports(flag);
    }
}

mod long_runs {
    use super::*;

    #[test]
    fn a_million_nested_firings_overflow_no_stack() {
        tchr(&["long_runs.pl", "--query", "nest(1000000, Depth)"]).ends_with(SUCCESS).prints(&["Depth = 1000000."]);
    }

    #[test]
    fn a_long_loop_runs_in_less_than_a_word_a_firing() {
        let run = tchr(&["long_runs.pl", "--memory-limit=8M", "--stats", "--query", "done(0), todo(3000000)"]);
        run.ends_with(SUCCESS).prints(&["done(3000000), todo(0)."]);
        assert_eq!(row(&run.stderr, "rule firings"), [3_000_000]);
    }
}

mod dialects {
    use super::*;

    #[test]
    fn a_program_has_one_dialect() {
        tchr(&["offers.pl", "other.clpr", "-g", "true"])
            .ends_with(ERROR)
            .reports("offers.pl is Prolog but other.clpr is CLP(R)");
    }

    #[test]
    fn the_option_overrides_the_extension() {
        let run = tchr(&["--dialect", "clpr", "../../../spec/clpr/files/rabbits", "--query", "rabbits(5, F)"]);
        run.ends_with(SUCCESS).prints(&["rabbits are ready", "F = 8."]);
    }

    #[test]
    fn a_clpr_answer_with_delayed_constraints_is_a_maybe() {
        let run = tchr(&["--dialect", "clpr", "--json", "--query", "X * Y = 6, (X = 2 ; X > 4)"]);
        let answers: Vec<Value> = run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        let certain = json!({"bindings": {"X": "2", "Y": "3"}, "constraints": []});
        assert_eq!(answers, [certain, json!({"bindings": {}, "constraints": ["X > 4", "6 = X*Y"], "maybe": true})]);
    }

    #[rstest]
    #[case::ground("clpr", "1 = 1.005 + 0")]
    #[case::unification("clpr", "f(1) = f(1.005)")]
    #[case::solver("clpr", "X >= 1.005, X <= 1")]
    #[case::library("prolog", "use_module(library(clpr)), {X >= 1.005, X =< 1}")]
    fn zero_sets_the_tolerance(#[case] dialect: &str, #[case] goal: &str) {
        tchr(&["--dialect", dialect, "-g", goal]).ends_with(FAILURE);
        tchr(&["--dialect", dialect, "-g", goal, "--zero", "0.01"]).ends_with(SUCCESS);
    }

    #[test]
    fn the_clpr_top_level_has_a_history() {
        let run = tchr_reading("X=Y+4,\nY=1/3. ?- fail.\nhistory.\n1.\nhistory 1.\n9.\n", &["--dialect", "clpr"]);
        let (query, answer) = ("X = Y + 4, Y = 1 / 3.", "X = 4.33333, Y = 0.333333.");
        let [first, fourth] = [1, 4].map(|number| format!("{number}\t{query}"));
        run.prints(&[answer, "false.", &first, "2\tfail.", "true.", query, answer, &fourth, "true."]);
        run.ends_with(ERROR).reports("no query 9");
    }

    #[test]
    fn clpr_consults_the_user() {
        let run = tchr_reading("p(X) :- writeln(X).\n", &["--dialect", "clpr", "-g", "[user], p(hello)"]);
        run.ends_with(SUCCESS).prints(&["hello"]);
    }

    #[test]
    fn clpr_reads_back_what_it_has_listed() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("saved.clpr").display().to_string();
        let save =
            format!("X > 2 * Y, assert(p(X, Y, 'A b')), tell('{file}'), telling('{file}'), ls, told, telling(user)");
        tchr(&["--dialect", "clpr", "-g", &save]).ends_with(SUCCESS).prints(&[]);
        tchr(&[&file, "--query", "p(X, 1, T)"]).prints(&["T = 'A b', X > 2."]);
    }

    #[test]
    fn settings_are_compared_on_a_clpr_program() {
        let program = "../../../spec/clpr/tabled.clpr";
        let run = tchr(&["compare", program, "--query", "D < 15, distance(a, c, D)"]);
        assert_eq!(row(&run.ends_with(SUCCESS).mentions("The answers agree.").stdout, "answers"), [2, 2]);
    }
}

mod compare {
    use super::*;

    #[test]
    fn the_encodings_agree_without_propagation() {
        let run = tchr(&["compare", ENCODINGS, "--query", "simplified(50)"]);
        run.ends_with(SUCCESS).mentions("suspension").mentions("goal").mentions("The answers agree.");
        assert_eq!(row(&run.stdout, "answers"), [1, 1]);
        assert_eq!(row(&run.stdout, "rule firings"), [51, 51]);
    }

    #[rstest]
    #[case::default_encoding("propagated(50)")]
    #[case::declared_encoding("replayed(50)")]
    fn a_difference_is_shown_with_advice_whatever_is_declared(#[case] query: &str) {
        let run = tchr(&["compare", ENCODINGS, "--query", query]);
        run.ends_with(SUCCESS).mentions("The answers differ.").mentions("countdown(50)").mentions("set semantics");
        let (firings, bytes) = (row(&run.stdout, "rule firings"), row(&run.stdout, "table bytes"));
        assert!(firings[1] > 20 * firings[0] && bytes[1] < bytes[0], "{run:#?}");
    }

    #[test]
    fn the_four_strategies_can_be_compared() {
        let run = tchr(&["compare", "offers.pl", "--vary", "answers", "--query", "offer(X)"]);
        run.ends_with(SUCCESS).mentions("The answers differ.").mentions("at_least(X,7)");
        assert!(run.stdout.split_whitespace().take(4).eq(["both", "discard", "remove", "all"]), "{run:#?}");
        assert_eq!(row(&run.stdout, "answers"), [1, 2, 2, 3]);
    }

    #[test]
    fn full_abstraction_may_not_end_where_call_entailment_does() {
        let (program, query) = ("../../../spec/tclp/chr_calls.pl", "under(X, 4), whole(X)");
        let run = tchr(&["compare", program, "--vary", "abstraction", "--time-limit", "1", "--query", query]);
        let run = run.ends_with(SUCCESS).mentions("The run under full stopped").mentions("that ended agree");
        assert_eq!(row(&run.stdout, "tables"), [1, 1, 1]);
        assert!(row(&run.stdout, "entailment tests")[1] > 0 && row(&run.stdout, "projections")[1] > 0);
    }

    #[test]
    fn a_strategy_that_never_ends_does_not_hide_the_others() {
        let (program, query) = ("../../../examples/distance.pl", "reachable(ash, elm, Fuel)");
        let run = tchr(&["compare", program, "--vary", "answers", "--time-limit", "1", "--query", query]);
        run.ends_with(SUCCESS).mentions("The run under all stopped");
    }

    #[rstest]
    #[case::no_answer("fail", FAILURE)]
    #[case::exception("throw(oops)", ERROR)]
    fn the_status_is_that_of_the_query(#[case] query: &str, #[case] status: i32) {
        tchr(&["compare", "--query", query]).ends_with(status);
    }
}

mod toy {
    use super::*;

    fn solve(program: &str, query: &str, options: &[&str]) -> Run {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("program.toy");
        std::fs::write(&file, program).unwrap();
        tchr(&[&[file.to_str().unwrap(), "--query", query], options].concat())
    }

    fn repeated(count: usize, item: impl Fn(usize) -> String, separator: &str) -> String {
        (0..count).map(item).collect::<Vec<_>>().join(separator)
    }

    #[test]
    fn json_has_values_and_constraints_in_toy_syntax() {
        let run = tchr(&["--dialect", "toy", "--json", "--query", "domain [X] 1 2, P == (X, \"a\"), L /= [1]"]);
        let answer: Value = serde_json::from_str(&run.ends_with(SUCCESS).stdout).unwrap();
        assert_eq!(answer, json!({ "bindings": { "P": "(X, \"a\")" }, "constraints": ["L /= [1]", "X in 1..2"] }));
    }

    #[test]
    fn the_top_level_reads_a_request_a_line_and_goes_on_after_an_error() {
        let input = "/type map\n\n% a comment\nX == 1,\n  Y == [X\n].\nnonsense\n1 + 2\n1 > 2";
        tchr_reading(input, &["--dialect", "toy"])
            .ends_with(ERROR)
            .prints(&["map :: (A -> B) -> [A] -> [B]", "X == 1, Y == [1].", "it == 3.", "false."])
            .reports("unknown function or constructor `nonsense`");
    }

    #[test]
    fn an_unknown_function_may_be_one_of_an_included_file() {
        let query = "F [1, 2] == [2, 1]";
        solve("include \"misc.toy\"", query, &["-n", "1"]).prints(&["F == reverse."]);
        solve("", query, &[]).prints(&["false."]);
        solve("include \"misc.toy\"\nown X _ = X", query, &["-n", "2"]).prints(&["F == own [2, 1].", "F == reverse."]);
    }

    /// A choice point or a suspension left by each round would take several times the limit.
    #[rstest]
    #[case::overlapping_rules("length (first 100000 (from 1)) == 100000")]
    #[case::many_base_cases("fib 25 == 75025")]
    #[case::opposite_conditions("keep even (from 1) !! 50000 == 100002")]
    #[case::accumulator("total 0 (map abs (take 100000 (from 1))) == 5000050000")]
    #[case::strict_fold("foldl' (+) 0 (take 100000 (from 1)) == 5000050000")]
    #[case::equality("take 100000 (from 1) == take 100000 (from 1)")]
    #[case::disequality("take 100000 (from 1) /= from 1")]
    #[case::parallel_or("any (> 100000) (from 1)")]
    fn a_deterministic_loop_runs_in_constant_memory(#[case] query: &str) {
        tchr(&["loops.toy", "--memory-limit=2M", "--query", query]).ends_with(SUCCESS).prints(&["true."]);
    }

    #[test]
    fn long_lists_and_deep_values_need_no_native_stack() {
        let items = repeated(10_000, |item| item.to_string(), ", ");
        solve(&format!("items = [{items}]"), "items", &[]).prints(&[&format!("it == [{items}].")]);
        let program = "data nat = z | s nat\ndeep = iterate s z !! 50000";
        solve(program, "deep == X, X /= s X", &[]).ends_with(SUCCESS).mentions("X == s (s (s ");
    }

    fn brackets(depth: usize) -> String {
        format!("f = {}1{}", "id (".repeat(depth), ")".repeat(depth))
    }

    fn conditionals(depth: usize) -> String {
        format!("f = {}1", "if false then 0 else ".repeat(depth))
    }

    fn operators(length: usize) -> String {
        format!("f = {}1", "id 1 * ".repeat(length))
    }

    fn pattern(length: usize) -> String {
        format!("f = g (copy {length} 0)\ng [{}] = 1", repeated(length, |_| "_".into(), ","))
    }

    fn doubling_types(count: usize) -> String {
        format!("f = 1\ng0 X = [X]\n{}", repeated(count, |n| format!("g{} = g{n} . g{n}", n + 1), "\n"))
    }

    #[rstest]
    #[case(brackets, 300, "at most 300 deep")]
    #[case(conditionals, 300, "at most 300 deep")]
    #[case(operators, 990, "at most 1000 levels")]
    #[case(pattern, 990, "at most 1000 constructors")]
    #[case(doubling_types, 11, "at most 5000 parts")]
    fn nesting_works_up_to_a_bound(#[case] program: fn(usize) -> String, #[case] size: usize, #[case] message: &str) {
        solve(&program(size), "f", &[]).prints(&["it == 1."]);
        solve(&program(2 * size), "f", &[]).ends_with(ERROR).reports(message);
    }
}
