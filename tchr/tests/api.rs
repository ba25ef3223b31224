//! The engine as a library, beyond the examples in its documentation.

use std::thread;

use tchr::{Canceller, Dialect, Engine, Error, FromTerm, Shape, Term};

const PATHS: &str = "
    :- dynamic edge/2.
    :- table path/2.
    path(X, Y) :- edge(X, Y).
    path(X, Z) :- path(X, Y), edge(Y, Z).
    edge(a, b). edge(b, a).";

fn engine(program: &str) -> Engine {
    let mut engine = Engine::new();
    assert_eq!(engine.load(program).unwrap(), []);
    engine
}

/// The value of `X` in each answer.
fn all<T: FromTerm>(engine: &mut Engine, query: &str) -> Vec<T> {
    engine.query(query).unwrap().map(|answer| answer.unwrap().get("X").unwrap()).collect()
}

fn term(text: &str) -> Term {
    text.parse().unwrap()
}

#[test]
fn answers_are_found_one_at_a_time() {
    let mut engine = engine(":- dynamic seen/1.");
    assert_eq!(engine.query("between(1, inf, X), assertz(seen(X))").unwrap().take(2).count(), 2);
    assert_eq!(all::<u8>(&mut engine, "seen(X)"), [1, 2]);
}

#[test]
fn an_error_is_the_last_answer_and_the_engine_goes_on() {
    let mut engine = Engine::new();
    let outcomes: Vec<_> = engine.query("member(Y, [1, 0, 2]), X is 1 / Y").unwrap().collect();
    let [Ok(_), Err(Error::Exception { ball, message, .. })] = &outcomes[..] else { panic!("{outcomes:?}") };
    assert!(ball.to_string().starts_with("error(evaluation_error(zero_divisor),"), "{ball}");
    assert!(message.contains("zero divisor"), "{message}");
    assert!(matches!(engine.once("halt(3)"), Err(Error::Halted(3))));
    assert!(matches!(engine.once("X = f(X)"), Err(Error::Exception { .. })));
    assert_eq!(all::<u8>(&mut engine, "X = 1"), [1]);
}

#[test]
fn mistakes_have_places_and_do_not_spoil_later_loads() {
    let mut engine = Engine::new();
    let Err(Error::Program(messages)) = engine.load("a(Lonely).\nb :- é(.\nc.") else { panic!() };
    let found: Vec<_> = messages.iter().map(|it| (it.is_error, it.place.as_ref().unwrap().line)).collect();
    assert_eq!(found, [(false, 1), (true, 2)]);
    engine.load(":- initialization(assertz(ran(yes))).").unwrap();
    assert_eq!(all::<String>(&mut engine, "c, ran(X)"), ["yes"]);
    assert!(matches!(engine.query("c("), Err(Error::Program(_))));
    assert!(matches!(engine.load_files(["no such file.pl"]), Err(Error::Read { .. })));
    assert!(matches!(engine.query_with("c", [("X", 1)]), Err(Error::UnknownVariable(_))));
}

#[test]
fn files_load_in_order() {
    let mut engine = Engine::new();
    engine.load_files(["../examples/finite/send_more.pl"]).unwrap();
    assert_eq!(all::<Vec<u8>>(&mut engine, "puzzle(X), label(X)"), [[9, 5, 6, 7, 1, 0, 8, 2]]);
}

#[test]
fn new_facts_reach_tabled_answers() {
    let mut engine = engine(PATHS);
    assert_eq!(all::<String>(&mut engine, "path(a, X)"), ["b", "a"]);
    engine.add_facts([term("edge(b, 'C d')")]).unwrap();
    assert_eq!(all::<String>(&mut engine, "path(a, X)"), ["b", "a", "C d"]);
    assert!(matches!(engine.add_facts([term("path(a, z)")]), Err(Error::Exception { .. })));
}

#[test]
fn terms_cross_in_both_directions() {
    let given = term("f(A, B, A, [], '[]', \"text\", -0.5, 1r3, 123456789012345678901234567890, [1|T], g())");
    let mut engine = Engine::new();
    let answer = engine.query_with("X = Given, Given =.. [_, A, B|_], arg(10, X, [_|T])", [("Given", &given)]);
    assert_eq!(answer.unwrap().next().unwrap().unwrap().get::<Term>("X").unwrap(), given);
    assert_eq!(Term::from(u128::MAX).to::<u128>().unwrap(), u128::MAX);
    assert!(matches!(Term::from(256).to::<u8>(), Err(Error::Conversion { expected: "u8", .. })));
    assert_eq!(term("[a-1, b-2]").to::<Vec<(String, i8)>>().unwrap(), [("a".into(), 1), ("b".into(), 2)]);
}

#[test]
fn a_deep_term_needs_no_deep_stack() {
    let mut engine = engine("nest(0, z) :- !. nest(N, s(T)) :- M is N - 1, nest(M, T).");
    let deep: Term = all(&mut engine, "nest(200000, X)").remove(0);
    assert!(matches!(deep.shape(), Shape::Compound("s", _)));
    assert_eq!(deep.to_string().len(), 600_001);
    assert_eq!(engine.query_with("nest(200000, X)", [("X", deep)]).unwrap().count(), 1);
}

#[test]
fn a_rust_predicate_shares_variables_and_throws() {
    let mut engine = engine(":- use_module(library(clpfd)).");
    engine
        .define("swap", 2, |args| args[0].to::<(Term, Term)>().map(|(a, b)| vec![vec![args[0].clone(), (b, a).into()]]))
        .unwrap();
    engine.define("never", 0, |_| Ok(vec![])).unwrap();
    engine.define("angry", 1, |args| Err(Error::exception(Term::compound("no", args)))).unwrap();
    engine.define("short", 2, |_| Ok(vec![vec![1.into()]])).unwrap();
    assert_eq!(engine.once("X #> 1, swap(X-a, Y), \\+ never").unwrap().unwrap().to_string(), "Y = a-X, X in 2..sup.");
    let caught = "member(G, [angry(7), swap(a, _), swap(_, _), short(_, _)]), catch(G, B, true), (B = error(X, _) -> true ; X = B)";
    let wanted = ["no(7)", "type_error(pair, a)", "instantiation_error", "type_error(one_term_for_each_argument, [1])"];
    assert_eq!(all::<Term>(&mut engine, caught), wanted.map(term));
    for taken in [("swap", 2), ("atom_length", 2)] {
        assert!(matches!(engine.define(taken.0, taken.1, |_| Ok(vec![])), Err(Error::Exception { .. })));
    }
}

#[test]
fn a_rust_combinator_merges_answers() {
    let mut engine = Engine::new();
    let range = |goals: &[Term]| match goals.first().map(Term::shape) {
        Some(Shape::Compound("in_range", parts)) => {
            Ok((parts[0].clone(), parts[1].to::<i32>()?, parts[2].to::<i32>()?))
        }
        _ => Err(Error::exception("not_a_range")),
    };
    let join = move |old: &[Term], new: &[Term]| {
        let ((var, a, b), (_, c, d)) = (range(old)?, range(new)?);
        Ok((a.max(c) <= b.min(d) + 1)
            .then(|| vec![Term::compound("in_range", [var, a.min(c).into(), b.max(d).into()])]))
    };
    engine.define_combinator("join", join).unwrap();
    let program = ":- use_module(library(interval)).
        :- table_chr open(chr) with [answer_combination(join)].
        open(X) :- member(Low-High, [1-2, 8-9, 3-4]), in_range(X, Low, High).";
    engine.load(program).unwrap();
    let stores: Vec<Term> =
        engine.query("open(X)").unwrap().flat_map(|it| it.unwrap().constraints().to_vec()).collect();
    assert_eq!(stores, ["in_range(X, 8, 9)", "in_range(X, 1, 4)"].map(term));
}

#[test]
fn a_panic_in_a_predicate_loses_only_that_engine() {
    let mut engine = engine(PATHS);
    engine.define("boom", 0, |_| panic!("on purpose")).unwrap();
    let mut fork = engine.fork();
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| engine.once("boom"))).is_err());
    assert!(matches!(engine.once("true"), Err(Error::Lost)));
    assert_eq!(all::<String>(&mut fork, "path(a, X)"), ["b", "a"]);
}

#[test]
fn a_toy_program_is_replaced_only_by_a_sound_one() {
    let mut engine = Engine::with_dialect(tchr::Dialect::Toy);
    let value = |engine: &mut Engine, query| engine.once(query).unwrap().unwrap().get::<u32>("X").unwrap();
    assert_eq!(value(&mut engine, "X == length [0]"), 1);
    engine.load("f = 2").unwrap();
    assert_eq!(value(&mut engine, "X == f"), 2);
    // Found by fuzzing: the one rule of `f` is refused, which left a function with none to compile.
    assert!(matches!(engine.load("f = unknown"), Err(Error::Program(_))));
    assert_eq!(value(&mut engine, "X == f"), 2);
    engine.load("f = 3").unwrap();
    assert_eq!(value(&mut engine, "X == f"), 3);
}

#[test]
fn a_canceller_stops_a_running_query_through_any_catch() {
    let (mut engine, canceller) = (engine(":- dynamic cleaned/1."), Canceller::new());
    engine.set_canceller(Some(canceller.clone()));
    engine.define("pull", 0, move |_| Ok(vec![vec![]]).inspect(|_| canceller.cancel())).unwrap();
    let stubborn = "repeat, catch(call_cleanup((pull, repeat, fail), assertz(cleaned(yes))), _, fail)";
    assert!(matches!(engine.once(stubborn), Err(Error::Cancelled)));
    assert!(matches!(engine.once("true"), Err(Error::Cancelled)));
    engine.set_canceller(None);
    assert_eq!(all::<String>(&mut engine, "cleaned(X)"), ["yes"]);
}

#[test]
fn a_fork_has_all_that_queries_did_and_shares_nothing_after() {
    let mut engine = engine(PATHS);
    engine.once("assertz(edge(b, c)), nb_setval(kept, f(1)), path(a, _)").unwrap();
    let mut fork = engine.fork();
    engine.add_facts([term("edge(c, parent)")]).unwrap();
    let worker = thread::spawn(move || {
        assert_eq!(all::<u8>(&mut fork, "nb_getval(kept, f(X))"), [1]);
        // The table is read, and not filled again.
        assert_eq!(all::<u8>(&mut fork, "path(a, c), table_statistics(tables, X)"), [2]);
        fork.add_facts([term("edge(c, child)")]).unwrap();
        all::<String>(&mut fork, "path(c, X)")
    });
    assert_eq!(all::<String>(&mut engine, "path(c, X)"), ["parent"]);
    assert_eq!(worker.join().unwrap(), ["child"]);
}

#[test]
fn every_dialect_answers_from_another_thread() {
    let programs = [
        (Dialect::Prolog, ":- use_module(library(clpq)). half(X, Y) :- {X = 2 * Y}.", "half(X, 4)"),
        (Dialect::Clpr, "half(2 * Y, Y).", "half(X, 4.000000001), X = 8"),
        (Dialect::Toy, "twice F X = F (F X)\n", "twice (2 *) 2 == X"),
    ];
    for (dialect, program, query) in programs {
        let mut engine = Engine::with_dialect(dialect);
        engine.load(program).unwrap();
        let mut fork = engine.fork();
        let found = thread::spawn(move || all::<f64>(&mut fork, query)).join().unwrap();
        assert!(matches!(found[..], [x] if (x - 8.0).abs() < 1e-6), "{dialect:?}: {found:?}");
        assert_eq!(engine.add_facts([term("p")]).is_ok(), dialect == Dialect::Prolog);
    }
}

#[test]
fn nested_runs_fit_the_stack_of_a_spawned_thread() {
    let mut engine = engine("nest :- with_output_to(string(_), nest).");
    let outcome = thread::spawn(move || engine.once("nest")).join().unwrap();
    assert!(matches!(outcome, Err(Error::Exception { .. } | Error::Limit(_))), "{outcome:?}");
}
