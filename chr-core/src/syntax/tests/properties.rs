use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::term::Number;

/// A ground term that needs no heap.
#[derive(Clone, Debug)]
enum Tree {
    Atom(Atom),
    Number(Number),
    String(String),
    Compound(Atom, Vec<Tree>),
}

impl Tree {
    fn build(&self, heap: &mut Heap) -> Cell {
        match self {
            Tree::Atom(name) => (*name).into(),
            Tree::Number(number) => heap.number(number),
            Tree::String(text) => heap.string(text),
            Tree::Compound(name, args) => {
                let args: Vec<_> = args.iter().map(|arg| arg.build(heap)).collect();
                heap.compound(*name, &args)
            }
        }
    }
}

fn atoms() -> impl Strategy<Value = Atom> {
    const AWKWARD: &[&str] =
        &["-", "+", "*", "^", "=", ",", "|", ";", ":-", "\\+", "mod", "dynamic", "{}", "[|]", "[]"];
    prop_oneof![
        6 => select(AWKWARD).prop_map(Atom::new),
        1 => Just(Atom::NIL),
        2 => "(?s).{0,3}".prop_map(|name| Atom::new(&name)),
    ]
}

fn numbers() -> impl Strategy<Value = Number> {
    prop_oneof![
        (-2..3_i64).prop_map(Number::Int),
        any::<i128>().prop_map(|value| BigInt::from(value).into()),
        (any::<i64>(), 1..9_i64).prop_map(|(above, below)| BigRational::new(above.into(), below.into()).into()),
        any::<f64>().prop_map(Number::Float),
    ]
}

fn trees() -> impl Strategy<Value = Tree> {
    let leaves = prop_oneof![
        atoms().prop_map(Tree::Atom),
        numbers().prop_map(Tree::Number),
        "(?s).{0,3}".prop_map(Tree::String)
    ];
    leaves.prop_recursive(5, 32, 3, |inner| {
        let names = atoms().prop_filter("`a.b` is dict syntax", |name| name.name() != ".");
        (names, prop::collection::vec(inner, 0..4)).prop_map(|(name, args)| Tree::Compound(name, args))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn quoted_text_reads_back_as_the_same_term(tree in trees()) {
        let (mut heap, operators) = (Heap::default(), Operators::standard());
        let term = tree.build(&mut heap);
        for options in [WriteOptions::quoted(&operators), WriteOptions::canonical(&operators)] {
            let text = written(&mut heap, term, &options);
            let read = parse_term(&mut heap, &text, &ReadOptions::new(&operators));
            prop_assert!(read.is_ok_and(|read| heap.unify(term, read.term)), "{text}");
        }
    }

    #[test]
    fn any_text_reads_to_its_end(text in r#"([-+*/\\.,|'"`%()\[\]{} \n\r0189_aerxuXé“]|\. |0'|.){0,24}"#) {
        for error in clauses(&text).into_iter().filter_map(Result::err) {
            prop_assert!(text.get(error.span).is_some());
        }
    }
}
