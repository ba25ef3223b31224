//! Expressions here are in prefix notation, with an arity on any function that is not binary: `+ 1 abs/1 -2`.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use proptest::prelude::*;
use proptest::sample::select;
use rstest::rstest;

use super::*;
use crate::term::{Atom, Cell, Functor, Heap, View};

fn number(text: &str) -> Option<Number> {
    text.replace('r', "/").parse::<BigRational>().map(Number::from).ok().or(text.parse().map(Number::Float).ok())
}

fn build<'t>(heap: &mut Heap, tokens: &mut impl Iterator<Item = &'t str>) -> Cell {
    let token = tokens.next().expect("an operand");
    if let Some(number) = number(token) {
        return heap.number(&number);
    }
    let (name, arity) = match token {
        "_" => return heap.var(),
        "[]" => return Cell::NIL,
        _ if token.starts_with('"') => return heap.string(token.trim_matches('"')),
        _ => token.rsplit_once('/').and_then(|(name, arity)| Some((name, arity.parse().ok()?))).unwrap_or((token, 2)),
    };
    let args: Vec<Cell> = (0..arity).map(|_| build(heap, tokens)).collect();
    heap.term(name, &args)
}

fn show(heap: &Heap, term: Cell) -> String {
    match heap.view(term) {
        View::Var(_) => "_".into(),
        View::Atom(atom) => atom.to_string(),
        View::String(text) => format!("{text:?}"),
        View::Number(Number::Float(value)) => format!("{value:?}"),
        View::Number(exact) => exact.to_ratio().unwrap().to_string().replace('/', "r"),
        View::Compound(name, args) => {
            format!("{name}({})", args.iter().map(|&arg| show(heap, arg)).collect::<Vec<_>>().join(","))
        }
    }
}

/// The value of an expression, or the formal part of its error.
fn outcome(arithmetic: &mut Arithmetic, expression: &str) -> String {
    let heap = &mut Heap::default();
    let term = build(heap, &mut expression.split(' '));
    let result = match arithmetic.evaluate(heap, term) {
        Ok(value) => heap.number(&value),
        Err(error) => {
            let ball = error.to_ball(heap, Cell::NIL);
            heap.arg(ball, 0)
        }
    };
    show(heap, result)
}

#[rstest]
#[case("/ 7 2", "3.5")]
#[case("/ 8 2", "4")]
#[case("// -7 2", "-3")]
#[case("mod -7 2", "1")]
#[case("rem -7 2", "-1")]
#[case("div -7 2", "-4")]
#[case("+ 9223372036854775807 1", "9223372036854775808")]
#[case("-/1 -9223372036854775808", "9223372036854775808")]
#[case("/ -9223372036854775808 -1", "9223372036854775808")]
#[case("// * 4611686018427387904 4 8", "2305843009213693952")]
#[case("<< 1 70", "1180591620717411303424")]
#[case("<< 0 << 1 70", "0")]
#[case(">> -5 << 1 70", "-1")]
#[case("/\\ -1180591620717411303425 255", "255")]
#[case("msb/1 << 3 70", "71")]
#[case("lcm -4 6", "12")]
#[case("** 2 -1", "0.5")]
#[case("^ 2 100", "1267650600228229401496703205376")]
#[case("^ -1 + 1 << 1 70", "-1")]
#[case("^ 0 << 1 70", "0")]
#[case("** 1r2 -2", "4")]
#[case("** -8 1r3", "-2")]
#[case("** 2 1r2", "1.4142135623730951")]
#[case("** 2.0 0", "1")]
#[case("powm/3 2 3 5", "3")]
#[case("+ rdiv 5 10 1", "3r2")]
#[case("rationalize/1 0.1", "1r10")]
#[case("rational/1 0.25", "1r4")]
#[case("round/1 -5r2", "-3")]
#[case("ceiling/1 -0.5", "0")]
#[case("truncate/1 1.0e20", "100000000000000000000")]
#[case("truncate/1 inf", "inf")]
#[case("integer/1 nan", "NaN")]
#[case("max 1 1.0", "1.0")]
#[case("/ 1.0 inf", "0.0")]
#[case("max 1 nan", "1")]
#[case("min 0 -0.0", "-0.0")]
#[case("copysign 2 -0.0", "-2")]
#[case("roundtoward / 1 3.0 to_positive/0", "0.33333333333333337")]
#[case("roundtoward / 1 3.0 to_negative/0", "0.3333333333333333")]
#[case("roundtoward pi/0 to_positive/0", "3.1415926535897936")]
#[case("roundtoward sqrt/1 4 to_zero/0", "2.0")]
#[case("+ / 1 3.0 roundtoward 0 to_positive/0", "0.3333333333333333")]
#[case("\"a\"", "97")]
#[case("[|] a/0 []", "97")]
#[case("[|] 97 []", "97")]
fn values(#[case] expression: &str, #[case] expected: &str) {
    assert_eq!(outcome(&mut Arithmetic::default(), expression), expected);
}

#[rstest]
#[case("+ foo/0 _", "instantiation_error")]
#[case("foo/1 1", "type_error(evaluable,/(foo,1))")]
#[case("+ a/0 b/0", "type_error(evaluable,/(b,0))")]
#[case("[]", "type_error(evaluable,[])")]
#[case("\"ab\"", "type_error([],\"ab\")")]
#[case("[|] ab/0 []", "type_error(character,ab)")]
#[case("// 1.0 2", "type_error(integer,1.0)")]
#[case("rdiv 1.0 2", "type_error(rational,1.0)")]
#[case("msb/1 0", "domain_error(not_less_than_one,0)")]
#[case("random/1 -1", "domain_error(not_less_than_one,-1)")]
#[case("powm/3 2 -3 5", "domain_error(not_less_than_zero,-3)")]
#[case("roundtoward 1 foo/0", "domain_error(round,foo)")]
#[case("mod 1 0", "evaluation_error(zero_divisor)")]
#[case("/ 1 0.0", "evaluation_error(zero_divisor)")]
#[case("^ 0 -1", "evaluation_error(zero_divisor)")]
#[case("/ 0 0.0", "evaluation_error(undefined)")]
#[case("- inf inf", "evaluation_error(undefined)")]
#[case("atan/1 inf", "evaluation_error(float_overflow)")]
#[case("sqrt/1 -1", "evaluation_error(undefined)")]
#[case("** -8 1r2", "evaluation_error(undefined)")]
#[case("* 1.0e308 10", "evaluation_error(float_overflow)")]
#[case("float/1 ** 10 400", "evaluation_error(float_overflow)")]
#[case("rational/1 inf", "evaluation_error(rational_overflow)")]
#[case("^ 9 ^ 9 9", "resource_error(memory)")]
#[case("^ 1r2 << 1 70", "resource_error(memory)")]
#[case("<< 1 << 1 40", "resource_error(memory)")]
#[case(">> 1 -9223372036854775808", "resource_error(memory)")]
fn errors(#[case] expression: &str, #[case] expected: &str) {
    let arithmetic = &mut Arithmetic::default();
    assert_eq!(outcome(arithmetic, expression), expected);
    assert_eq!(outcome(arithmetic, "+ 1 2"), "3", "an error leaves no work behind");
}

#[rstest]
#[case(true, false, "/ 1 2", "1r2")]
#[case(true, false, "^ 2 -1", "1r2")]
#[case(false, true, "/ 4 2", "2.0")]
#[case(false, true, "/ 1r2 2", "0.25")]
fn flags(#[case] prefer_rationals: bool, #[case] iso: bool, #[case] expression: &str, #[case] expected: &str) {
    assert_eq!(outcome(&mut Arithmetic { prefer_rationals, iso, ..Arithmetic::default() }, expression), expected);
}

#[rstest]
#[case("9007199254740993", "9007199254740992.0", Some(Equal))]
#[case("1r10", "0.1", Some(Equal))]
#[case("1r3", "1r2", Some(Less))]
#[case("inf", "1180591620717411303425", Some(Greater))]
#[case("1", "nan", None)]
fn comparisons(#[case] x: &str, #[case] y: &str, #[case] expected: Option<Ordering>) {
    assert_eq!(compare(&number(x).unwrap(), &number(y).unwrap()), expected);
}

#[test]
fn a_deep_expression_evaluates() {
    let heap = &mut Heap::default();
    let sum = (0..1_000_000).fold(Cell::ZERO, |sum, _| heap.compound(Atom::PLUS, &[sum, Cell::small(1)]));
    assert_eq!(Arithmetic::default().evaluate(heap, sum).unwrap(), Number::Int(1_000_000));
}

#[test]
fn a_cyclic_expression_is_an_error() {
    let heap = &mut Heap::default();
    let var = heap.var();
    let sum = heap.compound(Atom::PLUS, &[var, Cell::small(1)]);
    assert!(heap.unify(var, sum));
    let error = Arithmetic::default().evaluate(heap, sum).unwrap_err();
    assert!(matches!(error.fault(), Fault::Type("expression", _)));
}

#[rstest]
fn a_seed_fixes_the_random_numbers(#[values("random/1 1000000", "random/1 ^ 10 30", "random_float/0")] draw: &str) {
    let seeded = |seed| {
        let mut arithmetic = Arithmetic::default();
        arithmetic.seed(seed);
        outcome(&mut arithmetic, draw)
    };
    assert_eq!(seeded(1), seeded(1));
    assert_ne!(seeded(1), seeded(2));
}

#[rstest]
#[case("pi", 0, true)]
#[case("atan", 2, true)]
#[case("powm", 3, true)]
#[case("sin", 2, false)]
fn evaluable_functors(#[case] name: &str, #[case] arity: usize, #[case] expected: bool) {
    assert_eq!(is_evaluable(Functor::new(Atom::new(name), arity)), expected);
}

fn words() -> impl Strategy<Value = i64> {
    let near_power_of_two = (0..64_u32, -1..=1_i64, any::<bool>()).prop_map(|(bit, offset, negative)| {
        (1_i64 << bit).wrapping_add(offset).wrapping_mul(if negative { -1 } else { 1 })
    });
    prop_oneof![any::<i64>(), -70..70_i64, near_power_of_two, select(&[i64::MIN, -1, 0, i64::MAX])]
}

fn integers() -> impl Strategy<Value = BigInt> {
    prop::collection::vec(words(), 1..5).prop_map(|factors| factors.into_iter().map(BigInt::from).product())
}

fn fractions() -> impl Strategy<Value = BigRational> {
    (integers(), integers()).prop_map(|(top, bottom)| BigRational::new(top, bottom.max(1.into())))
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(2000))]

    #[test]
    fn words_agree_with_big_integers(x in words(), y in words()) {
        let (arithmetic, heap) = (&mut Arithmetic::default(), &mut Heap::default());
        // A word in a big integer's clothes avoids every fast path.
        let big = |value: i64| Number::Big(Box::new(value.into()));
        for name in ["-", "abs", "sign", "\\", "msb", "lsb", "popcount"] {
            let op = Unary::from_name(Atom::new(name)).unwrap();
            let expected = arithmetic.unary(heap, op, big(x)).ok().map(|value| value.to_ratio());
            prop_assert_eq!(arithmetic.unary(heap, op, Number::Int(x)).ok().map(|value| value.to_ratio()), expected);
        }
        arithmetic.max_bits = 10_000;
        for name in "+ - * / // div mod rem rdiv min max gcd /\\ \\/ xor << >> getbit".split(' ') {
            let op = Binary::from_name(Atom::new(name)).unwrap();
            let mut apply = |x, y| arithmetic.binary(heap, op, x, y).ok().map(|value| value.to_ratio());
            prop_assert_eq!(apply(Number::Int(x), Number::Int(y)), apply(big(x), big(y)), "{}", name);
        }
        let times = y.rem_euclid(70);
        let power = arithmetic.binary(heap, Binary::Power, Number::Int(x), Number::Int(times)).unwrap();
        prop_assert_eq!(power, BigInt::from(x).pow(times as u32).into());
    }

    #[test]
    fn gcd_agrees_with_the_library(x in integers(), y in integers(), shared in integers()) {
        let (x, y) = (x * &shared, y * &shared);
        prop_assert_eq!(integer::gcd(&x, &y), x.gcd(&y));
    }

    #[test]
    fn fractions_agree_with_the_library_in_lowest_terms(x in fractions(), y in fractions()) {
        let (arithmetic, heap) = (&mut Arithmetic::default(), &mut Heap::default());
        let quotient = (y != BigRational::default()).then(|| &x / &y);
        for (op, expected) in [
            (Binary::Add, Some(&x + &y)),
            (Binary::Subtract, Some(&x - &y)),
            (Binary::Multiply, Some(&x * &y)),
            (Binary::RationalDivide, quotient),
        ] {
            let value = arithmetic.binary(heap, op, x.clone().into(), y.clone().into()).ok();
            prop_assert_eq!(format!("{value:?}"), format!("{:?}", expected.map(Number::from)));
        }
    }
}

#[test]
fn a_product_in_pieces_is_the_same_product() {
    use num_bigint::BigInt;
    let time = std::time::Instant::now().checked_add(std::time::Duration::from_secs(1 << 20));
    let deadline = crate::deadline::Deadline { time, cancellation: None };
    let (x, y) = (BigInt::from(-3).pow(700_001), BigInt::from(7).pow(400_000));
    assert!(super::lengthy::power(BigInt::from(-3), 700_001, &deadline).unwrap() == x);
    assert!(super::lengthy::product(x.clone(), y.clone(), &deadline).unwrap() == x * y);
}
