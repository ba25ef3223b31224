//! `tchr check`, driven through the binary. Each test writes its program to a folder of its own.

mod support;

use std::process::Command;

use rstest::rstest;
use support::Run;
use tempfile::TempDir;

const CLEAN: i32 = 0;
const FINDINGS: i32 = 1;
const ERROR: i32 = 2;

const LEQ: &str = ":- chr_constraint leq/2.
reflexivity  @ leq(X, X) <=> true.
antisymmetry @ leq(X, Y), leq(Y, X) <=> X = Y.
idempotence  @ leq(X, Y) \\ leq(X, Y) <=> true.
transitivity @ leq(X, Y), leq(Y, Z) ==> leq(X, Z).";

const MAX: &str = "max(X, Y, Z) <=> X =< Y | Z = Y.\nmax(X, Y, Z) <=> X >= Y | Z = X.";

const UNION_FIND: &str = ":- chr_constraint find/2, root/1, link/2, parent/2.
parent(A, B) \\ find(A, X) <=> find(B, X).
root(A) \\ find(A, X) <=> X = A.
link(A, A) <=> true.
link(A, B), root(A), root(B) <=> parent(B, A), root(A).";

struct Program {
    folder: TempDir,
    file: &'static str,
}

impl Program {
    fn new(file: &'static str, text: &str) -> Program {
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join(file), text).unwrap();
        Program { folder, file }
    }

    /// The text starts on line 2 of `p.pl`.
    fn chr(text: &str) -> Program {
        Program::new("p.pl", &format!(":- use_module(library(chr)).\n{text}\n"))
    }

    fn tchr(&self, arguments: &[&str]) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tchr"));
        command.current_dir(&self.folder).args(arguments).output().unwrap().into()
    }

    fn check(&self, options: &[&str]) -> Run {
        self.tchr(&[&["check", self.file], options].concat())
    }

    fn has_made_no_file(&self) -> bool {
        std::fs::read_dir(&self.folder).unwrap().count() == 1
    }
}

impl Run {
    #[track_caller]
    fn is_clean(&self) {
        assert_eq!((self.stdout.as_str(), self.stderr.as_str()), ("no mistakes found\n", ""));
        self.ends_with(CLEAN);
    }
}

#[test]
fn declarations_take_effect_and_goals_do_not_run() {
    let program = Program::new(
        "p.pl",
        ":- op(700, xfx, likes), writeln(ran).
         :- catch(use_module(library(leq)), _, true).
         term_expansion(generate, made(1)).
         generate.
         :- open(made, write, Stream), close(Stream).
         :- initialization(main).
         :- initialization(main, main).
         :- initialization(halt(7), now).
         main :- writeln(ran), made(X), X likes X, leq(X, 2).
         X likes X.",
    );
    program.check(&[]).is_clean();
    assert!(program.has_made_no_file());
}

#[test]
fn all_errors_are_reported_with_their_places() {
    let program = Program::chr(":- chr_constraint a/0.\nfoo(.\nb <=> a.\n:- table_chr p(chr) with [encoding(zip)].");
    program.check(&[]).ends_with(ERROR).reports("p.pl:3:").reports("p.pl:4:1").reports("p.pl:5:");
    program.tchr(&["check", "absent.pl"]).ends_with(ERROR).reports("absent.pl");
    program.tchr(&["check"]).ends_with(ERROR).reports("FILE");
}

#[test]
fn a_warning_is_a_finding() {
    Program::new("p.pl", "p(X).").check(&[]).ends_with(FINDINGS).reports("singleton").mentions("found 1 warning");
}

#[test]
fn the_other_dialects_are_loaded_and_not_run() {
    let clpr = "?- op(21, xfx, likes), writeln(ran).\nX likes X.\n?- writeln(ran).\n";
    Program::new("p.clpr", clpr).check(&[]).is_clean();
    Program::new("p.clpr", "p(X) :- X = .\n").check(&[]).ends_with(ERROR).reports("p.clpr:1:");
    Program::new("p.toy", "double :: int -> int\ndouble X = X + X\n").check(&[]).is_clean();
    Program::new("p.toy", "double :: int -> bool\ndouble X = X + X\n").check(&[]).ends_with(ERROR).reports("p.toy:");
}

#[rstest]
#[case::plain("p(L) :- lenght(L, 2).", "p.pl:2:9", "did you mean length/2?")]
#[case::arity("p(X) :- p(X, X).", "p.pl:2:9", "nothing defines p/2")]
#[case::closure("p(L) :- maplist(q(1), L).\nq(_).", "p.pl:2:17", "nothing defines q/2")]
#[case::lambda("p(L) :- maplist([X]>>q(X, X), L).", "p.pl:2:22", "nothing defines q/2")]
#[case::setof("p(L) :- setof(X, Y^q(X, Y), L).", "p.pl:2:20", "nothing defines q/2")]
#[case::grammar("p --> q.", "p.pl:2:7", "nothing defines q/2")]
#[case::directive(":- initialization(start).", "p.pl:2:19", "nothing defines start/0")]
#[case::guard(":- chr_constraint a/1.\na(X) <=> small(X) | true.", "p.pl:3:10", "nothing defines small/1")]
#[case::module("p :- lists:q.", "p.pl:2:12", "nothing defines lists:q/0")]
fn calls_to_nothing_are_found(#[case] text: &str, #[case] place: &str, #[case] message: &str) {
    Program::chr(text).check(&[]).ends_with(FINDINGS).reports(place).reports(message);
}

#[rstest]
#[case::later("p :- q.\nq.")]
#[case::dynamic(":- dynamic q/0.\np :- q.")]
#[case::asserted("p :- assertz((q(X) :- X = 1)), q(_).")]
#[case::tested("p :- current_predicate(q/0), q.")]
#[case::failing(":- set_prolog_flag(unknown, fail).\np :- q.")]
fn calls_that_may_be_answered_pass(#[case] text: &str) {
    Program::chr(text).check(&[]).is_clean();
}

#[test]
fn a_program_that_could_define_anything_is_not_accused() {
    let run = Program::chr("p :- q.\nlearn(Clause) :- assertz(Clause).").check(&[]);
    run.ends_with(CLEAN).mentions("undecided: some calls have no definition yet, but the clause at p.pl:3:1");
}

#[test]
fn a_divergence_has_its_rules_its_states_and_a_query() {
    let program = Program::chr(":- chr_constraint a/0, b/0, c/0.\na <=> b.\na <=> c.");
    let report = "\
divergent: rule 1 and rule 2
  p.pl:3:1  a <=> b.
  p.pl:4:1  a <=> c.
    ?- a.
       firing rule 1 first:  b.
       firing rule 2 first:  c.
       as written:           b.
";
    program.check(&[]).ends_with(FINDINGS).mentions(report).mentions("0 joinable, 1 divergent, 0 undecided");
    assert!(!program.check(&["--no-confluence"]).reports("can never fire").stdout.contains("pair"));
}

#[rstest]
#[case::union_find(UNION_FIND)]
#[case::one_rule(":- chr_constraint p/1, q/1.\np(X), q(Y) <=> X = Y.")]
#[case::guards(":- chr_constraint p/1, q/0.\np(X) <=> X > 40 | q.\np(X) <=> X < 42 | true.")]
fn each_query_gives_what_the_report_says(#[case] text: &str) {
    let program = Program::chr(text);
    let report = program.check(&[]).ends_with(FINDINGS).stdout.clone();
    let queries: Vec<&str> = report.split("    ?- ").skip(1).collect();
    assert!(!queries.is_empty());
    for text in queries.iter().take(6) {
        let query = text.lines().next().unwrap();
        let said = text.lines().find_map(|line| line.split_once("as written:").or(line.split_once("in any order:")));
        assert_eq!(program.tchr(&["p.pl", "--query", query]).stdout.trim(), said.unwrap().1.trim(), "{query}");
    }
}

#[rstest]
#[case::leq(LEQ, " 0 divergent, 0 undecided")]
#[case::diamond("a <=> b. a <=> c. b <=> d. c <=> d.", "1 joinable, 0 divergent, 0 undecided")]
#[case::order_and_names("a <=> p(X), q(X, _). a <=> q(Y, _), p(Y).", "1 joinable, 0 divergent")]
#[case::sharing("a <=> p(X), q(X, _). a <=> q(_, Y), p(Y).", "0 joinable, 1 divergent")]
#[case::copies("a <=> b, b. a <=> b.", "0 joinable, 1 divergent")]
#[case::both_fail("a <=> fail. a <=> 1 = 2.", "1 joinable, 0 divergent")]
#[case::choices("a <=> (b ; c). a <=> (c ; b).", "1 joinable, 0 divergent")]
#[case::nothing_removed("a ==> b. a ==> c.", "0 critical pairs")]
#[case::propagation_fires_once("a ==> b. a <=> b.", "firing rule 1 first:  b, b.")]
#[case::never_stored("a \\ p(_) <=> true. a <=> b.", "firing rule 1 first:  b.")]
#[case::exclusive_guards("p(X) <=> X > 0 | a. p(X) <=> X =< 0 | b.", "0 critical pairs")]
#[case::exclusive_types("p(X) <=> var(X) | a. p(X) <=> atom(X) | b.", "0 critical pairs")]
#[case::max_of_integers(&format!(":- chr_constraint max(?int, ?int, ?int). {MAX}"), "1 joinable, 0 divergent, 0 undecided")]
#[case::max_of_numbers(&format!(":- chr_constraint max/3. {MAX}"), "1.0")]
#[case::sum(":- chr_constraint s(+int). s(A), s(B) <=> C is A + B, s(C).", " 0 divergent, 0 undecided")]
#[case::least(":- chr_constraint m(+int). m(A) \\ m(B) <=> A =< B | true.", " 0 divergent, 0 undecided")]
#[case::unbound_only("p(X) <=> q(X, X). p(_) <=> a. q(X, _) <=> var(X) | a.", "0 joinable, 1 divergent")]
#[case::rare_values("p(X) <=> X * X =:= 1369 | a. p(_) <=> b.", "none of the values tried passes both guards")]
#[case::error("a <=> throw(oops). a <=> b.", "raises an error: uncaught exception: oops")]
#[case::chance("a <=> X is random(1000), p(X). a <=> X is random(1000), p(X).", "random numbers")]
#[case::clock("a <=> X is cputime, p(X). a <=> X is cputime, p(X).", "or the clock")]
#[case::endless_rules("a <=> b. a <=> c. b <=> b.", "passes the bound of 1000 steps")]
#[case::endless_prolog("a <=> spin. a <=> c. spin :- catch(spin, _, spin).", "passes the bound")]
#[case::endless_answers("a <=> member(x, L), p(L). a <=> c.", "too many answers")]
#[case::growing_numbers("a <=> p(2). a <=> c. p(N) <=> M is N * N, p(M).", "0 joinable, 0 divergent, 1 undecided")]
#[case::unfilled_table(":- dynamic k/0. :- assertz(k). a <=> k. a <=> true.", "comes to k/0")]
fn pairs_are_judged(#[case] rules: &str, #[case] expected: &str) {
    let program = Program::chr(&format!(":- chr_constraint a/0, b/0, c/0, d/0, p/1, q/2.\n{rules}"));
    program.check(&[]).mentions(expected);
}

#[test]
fn gcd_is_neither_accused_nor_declared_confluent() {
    let program = Program::chr(
        ":- chr_constraint gcd(+natural).
         gcd(0) <=> true.
         gcd(N) \\ gcd(M) <=> 0 < N, N =< M | Rest is M - N, gcd(Rest).",
    );
    program.check(&[]).ends_with(CLEAN).mentions(" 0 divergent").mentions("the values tried end alike");
}

#[test]
fn the_bound_is_an_option() {
    let program =
        Program::chr(":- chr_constraint a/0, n/1.\na <=> n(20). a <=> n(0). n(N) <=> N > 0 | M is N - 1, n(M).");
    program.check(&["--steps", "20"]).mentions("1 joinable");
    program.check(&["--steps", "19"]).mentions("bound of 19 steps").mentions("1 undecided");
    program.check(&["--steps", "0"]).ends_with(ERROR);
}

#[rstest]
#[case("writeln(ran)", "writeln/1")]
#[case("catch(say, _, true)", "writeln/1")]
#[case("atom_concat(write, ln, Name), call(Name, ran)", "writeln/1")]
#[case("call_cleanup(member(_, [1, 2]), say)", "writeln/1")]
#[case("open(made, write, _)", "open/3")]
#[case("assertz(fact)", "assertz/1")]
#[case("halt(7)", "halt/1")]
fn side_effects_are_not_run(#[case] body: &str, #[case] culprit: &str) {
    let program =
        Program::chr(&format!(":- chr_constraint a/0.\na <=> yes | {body}.\na <=> true.\nsay :- writeln(ran).\nyes."));
    let run = program.check(&[]);
    run.ends_with(CLEAN).mentions(&format!("comes to {culprit}")).mentions("0 joinable, 0 divergent, 1 undecided");
    assert!(!run.stdout.contains("ran\n") && program.has_made_no_file());
}

#[test]
fn the_goal_encoding_needs_a_rule_that_absorbs_duplicates() {
    let check = |encoding: &str, rules: &str| {
        let table = format!(":- table_chr t(chr, chr) with [encoding({encoding})].\nt(X, Y) :- leq(X, Y).");
        Program::chr(&format!("{rules}\n{table}")).check(&["--no-confluence"])
    };
    let (fix, careless) = ("leq(A,B) \\ leq(A,B) <=> true.", LEQ.replace("idempotence ", "%"));
    check("goal", &careless).ends_with(FINDINGS).reports("p.pl:6:1").reports("t/2 has encoding(goal)").reports(fix);
    check("goal", &careless.replace('%', &format!("{fix} %"))).is_clean();
    check("suspension", &careless).is_clean();
    check("goal", ":- chr_constraint leq/2, unused/0, b/0.\nunused ==> b.").is_clean();
    check("goal", ":- chr_constraint leq/2, b/1.\nb(X) \\ b(X) <=> true.\nleq(_, _) ==> b(_).")
        .reports("new variables");
}

#[test]
fn plans_show_indexes_and_join_orders() {
    let program = Program::chr(":- chr_constraint a/1, b/2, c/1.\nr @ a(X), c(Y), b(X, Y) <=> true.");
    let plans = "\
a/1: indexed by (1)
  r: head 1, head 3 by (1), head 2 by (1)
    p.pl:3:1  1: a(A)  2: c(B)  3: b(A,B)
";
    program
        .check(&["--plans", "--no-confluence"])
        .ends_with(CLEAN)
        .mentions(plans)
        .mentions("b/2: indexed by (1), (2)");
}

#[rstest]
#[case::shared_variables_first("r @ a(X), c(Y), b(X, Y) <=> true.", &["r: head 1, head 3 by (1), head 2 by (1)"])]
#[case::flags_before_searches("r @ a(X), b(X, _), go <=> true.", &["r: head 1, head 3 by scan, head 2 by (1)"])]
#[case::key_inside_a_term("r @ a(X), b(_, f(_, X)) <=> true.", &["r: head 1, head 2 by (2.2)"])]
#[case::constant_key("r @ a(_), b(_, red) <=> true.", &["r: head 1, head 2 by (2)"])]
#[case::early_guard("r @ a(X), c(Y) <=> X > 0, Y > X | true.", &["r: head 1 with test 1, head 2 by scan"])]
#[case::division_waits("r @ a(X), c(_) <=> 1 // X > 0 | true.", &["r: head 1, head 2 by scan"])]
#[case::stored_for_a_body("r @ a(X) ==> c(X).", &["r: head 1, history, store"])]
#[case::silent_body("r @ a(X) ==> X > 0.", &["r: head 1"])]
#[case::after_certain_removal("r @ a(_) <=> true. s @ a(1) <=> fail.", &["r: head 1"])]
#[case::partner_never_stored("r @ c(X) \\ a(X) <=> true. s @ c(_) <=> true.", &[])]
#[case::passive("r @ a(X) # passive, c(X) <=> true.", &[])]
fn occurrences_are_planned(#[case] rules: &str, #[case] expected: &[&str]) {
    let run = Program::chr(&format!(":- chr_constraint a/1, b/2, c/1, go/0.\n{rules}"))
        .check(&["--plans", "--no-confluence"]);
    let of_a =
        run.stdout.lines().skip_while(|line| !line.starts_with("a/1")).skip(1).take_while(|line| !line.is_empty());
    let plans: Vec<&str> = of_a.filter(|line| !line.contains("p.pl:")).map(str::trim).collect();
    assert!(run.stdout.starts_with("a/1") && plans == expected, "{run:#?}");
}
