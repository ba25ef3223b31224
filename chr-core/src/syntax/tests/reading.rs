use rstest::rstest;

use super::*;
use crate::term::Number;

#[rstest]
#[case("1 - 2 - 3 * 4", "-(-(1,2),*(3,4))")]
#[case("a :- b, c ; d -> e", ":-(a,;(','(b,c),->(d,e)))")]
#[case("[-1, - 1, -(1), +1, a -1, a - -1]", "[-1,-(1),-(1),+(1),-(a,1),-(a,-1)]")]
#[case("- (1) * 2", "*(-(1),2)")]
#[case("\\+ (a, b)", "\\+(','(a,b))")]
#[case("\\+ a = b", "\\+(=(a,b))")]
#[case("f(a :- b, c)", "f(:-(a,b),c)")]
#[case("f(a | b)", "f('|'(a,b))")]
#[case("[a :- b | c]", "[:-(a,b)|c]")]
#[case("[-, f(:-), - = -, * * * | -]", "[-,f(:-),=(-,-),*(*,*)|-]")]
#[case("- - -", "-(-(-))")]
#[case("dynamic mod/2", "dynamic(/(mod,2))")]
#[case("[f(), [ ], { }, [](a), {}(a, b), {a}, '[]']", "[f(),[],{},[](a),{}(a,b),{}(a),'[]']")]
#[case("a 'Is a' b", "'Is a'(a,b)")]
#[case("- a squared squared", "squared(squared(-(a)))")]
#[case("[a ++ b, a ++, a ++ * b, a ++ - b]", "[++(a,b),++(a),*(++(a),b),++(a,-(b))]")]
#[case("n @ a, b \\ c # I <=> g | d pragma p(I)", "@(n,pragma(<=>(\\(','(a,b),#(c,I)),'|'(g,d)),p(I)))")]
#[case("table_chr a(chr) with [], b/2 with [c]", "table_chr(','(with(a(chr),[]),with(/(b,2),[c])))")]
#[case("a /* b /* c */ d */ + % e\n f", "+(a,f)")]
#[case("Élan\u{A0}= élan", "=(Élan,élan)")]
#[case::laxer_than_swi("dynamic/1", "/(dynamic,1)")]
#[case::laxer_than_swi("\\+{a}", "\\+({}(a))")]
fn terms(#[case] text: &str, #[case] expected: &str) {
    assert_eq!(rewritten(text, WriteOptions::canonical(&operators())), expected);
}

#[rstest]
#[case(r#"[0'a, 0''', 0'', 0' , 0'", 0'\n, 0'\x41\, 0'é]"#, "[97,39,39,32,34,10,65,233]")]
#[case("[0xFF, 0o17, 0b101, 36'Z, -16'ff, 007]", "[255,15,5,35,-255,7]")]
#[case("[1_000, 1 000 000, 1_\n  000, 0xf_f]", "[1000,1000000,1000,255]")]
#[case("[-9223372036854775808, 0x10000000000000000]", "[-9223372036854775808,18446744073709551616]")]
#[case("[2r4, -1r3, 4r2]", "[1r2,-1r3,2]")]
#[case("[1e3, 1.5E-3, 1e-400, -1.0Inf, 1.5NaN]", "[1000.0,0.0015,0.0,-1.0Inf,1.5NaN]")]
#[case(r"'\x41\\101\\u0041\U00000041\s\x41'", "'AAAA A'")]
#[case("'don''t'", r"'don\'t'")]
#[case("['a\\\n  b', 'a\\\r\nb', 'a\\c \n b', 'a\nb']", r"[ab,ab,ab,'a\nb']")]
#[case(r#"["a""b", `ab`, '', ""]"#, r#"["a\"b",[97,98],'',""]"#)]
fn literals(#[case] text: &str, #[case] expected: &str) {
    assert_eq!(rewritten(text, WriteOptions::quoted(&operators())), expected);
}

#[rstest]
#[case(Quotes::Codes, "[97,98]")]
#[case(Quotes::Chars, "[a,b]")]
#[case(Quotes::Atom, "ab")]
#[case(Quotes::String, "\"ab\"")]
fn double_quoted_text(#[case] double_quotes: Quotes, #[case] expected: &str) {
    let (mut heap, operators) = (Heap::default(), operators());
    let read = parse_term(&mut heap, "\"ab\"", &ReadOptions { double_quotes, ..ReadOptions::new(&operators) }).unwrap();
    assert_eq!(written(&mut heap, read.term, &WriteOptions::quoted(&operators)), expected);
}

#[rstest]
#[case(" % only layout", &[])]
#[case("a.%c\nb.", &["a", "b"])]
#[case("a.\r\n% c\r\nb.\r% c\rc.", &["a", "b", "c"])]
#[case("#!/usr/bin/env tchr\na.", &["a"])]
#[case("\u{FEFF}a.", &["a"])]
#[case("a =.. '. '. f(0'. ). 1.", &["a=..'. '", "f(46)", "1"])]
fn files(#[case] text: &str, #[case] expected: &[&str]) {
    assert_eq!(clauses(text).into_iter().map(Result::unwrap).collect::<Vec<_>>(), expected);
}

#[test]
fn variables_and_span() {
    let read = parse(&mut Heap::default(), " f(Y, _, X, Y, _Z). ");
    let variables: Vec<_> = read.variables.iter().map(|var| (var.name.name(), var.occurrences)).collect();
    assert_eq!(variables, [("Y", 2), ("X", 1), ("_Z", 1)]);
    assert_eq!(read.span, 1..19);
}

#[rstest]
#[case("+1", Some(Number::Int(1)))]
#[case("-0x10", Some(Number::Int(-16)))]
#[case("0'a", Some(Number::Int(97)))]
#[case("1e3", Some(Number::Float(1000.0)))]
#[case("", None)]
#[case("- 1", None)]
#[case("--1", None)]
#[case(" 1", None)]
#[case("1.", None)]
#[case("inf", None)]
#[case("1e400", None)]
fn numbers(#[case] text: &str, #[case] expected: Option<Number>) {
    assert_eq!(parse_number(text), expected);
}
