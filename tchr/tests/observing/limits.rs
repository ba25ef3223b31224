use rstest::rstest;

use crate::{ERROR, tchr};

const MEMORY: &str = "--memory-limit=2M";

#[rstest]
#[case::new_terms("natural(_)", MEMORY, &["The table of natural(A) was still growing", "bound the recursion"])]
#[case::no_projection("chain(_)", "--memory-limit=1M", &["The table of chain(A) was", "chain(A) with step(", "[projection(P)]"])]
#[case::no_combinator("even(_)", "--memory-limit=1M", &["even(A) with in_range(A,", "[answer_combination(P)]"])]
#[case::no_subsumption("weak(_)", MEMORY, &["weak(A) with under(A,-", "[answers(both)]"])]
#[case::repeats_in_an_answer("echo(_)", "--memory-limit=1M", &["echo(A) with step(A,A), step(A,A)", "absorbs duplicates", "encoding(goal)"])]
#[case::leaky_projection("leaky(_)", "--memory-limit=1M", &["The table of leaky(A)", "the projection leaves"])]
#[case::no_widening("hull(_)", "--memory-limit=1M", &["hull(A) with in_range(A,-1,", "widens", "abstraction(none)"])]
#[case::aggregate("longest(_)", MEMORY, &["The table of longest(A)", "lattice(P)"])]
#[case::new_calls("climb(0)", MEMORY, &["climb/1 had made", "The last calls were:\n      climb(", "base case"])]
#[case::wider_calls("under(X, 0), wider(X)", "--memory-limit=1M", &["wider(A) with under(A,", "[abstraction(P)]"])]
#[case::complete_tables("between(1, inf, N), square(N, _), fail", MEMORY, &["square/2 had made", "abolish_all_tables"])]
#[case::duplicates("link(a, b)", MEMORY, &["link/2", "rule mirror (endless.pl:34)", r"link(X1, X2) \ link(X1, X2) <=> true"])]
#[case::new_constraints("item(0)", MEMORY, &["constraint item/1", "rule breed", "guard"])]
#[case::rule_inside_a_table("stuck", MEMORY, &["rule mirror", "The table of stuck was incomplete"])]
#[case::deep_rule("dig(0)", MEMORY, &["dig/1 was", "calls deep in the rule deeper"])]
#[case::left_recursion("ancestor(a, _)", MEMORY, &["ancestor/2 was", "calls deep", ":- table ancestor/2."])]
#[case::terms("lengthen([])", MEMORY, &["lengthen/1, which calls itself", "Most of the memory was in terms"])]
#[case::number("_ is 9^9^9", MEMORY, &["A number would have had more than", "no limit allows that"])]
#[case::solutions("findall(N, between(1, inf, N), _)", MEMORY, &["collected solutions", "raise the limit"])]
fn the_message_names_what_grew_and_what_ends_it(#[case] goal: &str, #[case] limit: &str, #[case] parts: &[&str]) {
    let run = tchr(&["endless.pl", limit, "-g", goal]);
    for part in parts {
        run.ends_with(ERROR).reports("limit was reached").reports(part);
    }
}

/// The time starts just before the loop, so what is said depends neither on the loading nor on how far the loop gets.
#[rstest]
#[case::tail_recursion("true", "circle(a)", &["circle/1, which calls itself", ":- table circle/1."])]
#[case::rule_loop("true", "spin(0)", &["spin/1 is called again by the rule turn"])]
#[case::join("numlist(1, 500, L), maplist(point, L)", "search", &["in the rule triples", "--profile"])]
fn the_message_names_what_took_the_time(#[case] setup: &str, #[case] goal: &str, #[case] parts: &[&str]) {
    let run = tchr(&["endless.pl", "-g", &format!("{setup}, '$set_time_left'(0.5), {goal}")]);
    for part in parts {
        run.ends_with(ERROR).reports("time limit was reached").reports(part);
    }
}

#[test]
fn the_answers_shown_are_the_last() {
    let lines = tchr(&["endless.pl", MEMORY, "--query", "natural(_)"]).messages();
    let count: u64 = lines[1].split(' ').find_map(|word| word.parse().ok()).unwrap();
    assert_eq!(lines[2..5], [3, 2, 1].map(|back| format!("natural({})", count - back)));
}

#[rstest]
#[case::clpr_table("climb.clpr", "count(X)", "The table of count(A) was still growing")]
#[case::clpr_recursion("climb.clpr", "sink(0)", "\n  sink/1 was")]
#[case::toy("loop.toy", "sink 0 == X", "\n  sink was")]
fn a_dialect_has_its_own_names(#[case] program: &str, #[case] query: &str, #[case] finding: &str) {
    tchr(&[program, "--memory-limit=4M", "--query", query]).ends_with(ERROR).reports(finding);
}

#[test]
fn a_caught_limit_keeps_its_form_and_says_nothing() {
    let goal = "catch(natural(_), error(Formal, Context), true), var(Context), print(Formal)";
    let run = tchr(&["endless.pl", MEMORY, "-g", goal]);
    assert_eq!((run.ends_with(0).stdout.as_str(), run.stderr.as_str()), ("resource_error(memory)", ""));
}

#[test]
fn only_the_limit_that_ends_the_query_is_explained() {
    let run = tchr(&["endless.pl", MEMORY, "-g", "catch(natural(_), _, true), catch(ancestor(a, _), E, throw(E))"]);
    assert!(!run.reports("ancestor/2 was").stderr.contains("The table"), "{run:#?}");
    let run = tchr(&["endless.pl", MEMORY, "-g", "catch(natural(_), _, true), atom_length(_, _)"]);
    assert!(!run.ends_with(ERROR).stderr.contains("The table"), "{run:#?}");
}
