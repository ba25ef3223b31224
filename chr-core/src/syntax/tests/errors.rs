use rstest::rstest;

use super::SyntaxErrorKind::*;
use super::*;

#[rstest]
#[case("a :- b", EndOfFile, "b")]
#[case("f('a).", UnclosedQuote('\''), "'")]
#[case("f('a).\ng('b, 0'c).", RunawayQuote('\''), "'")]
#[case("a. /* b /* c */", UnclosedComment, "/*")]
#[case("f(X :- [g(X)].", UnclosedBracket('('), "(")]
#[case("f([a).", MismatchedBracket { open: '[', close: ')' }, "[a)")]
#[case("a).", UnopenedBracket(')'), ")")]
#[case("f(a b).", OperatorExpected, "b")]
#[case("a '=' b.", OperatorExpected, "'='")]
#[case("a :- b\nc :- d.", MissingFullStop, "b")]
#[case("f (a).", SpaceBeforeArguments, "f (")]
#[case("f\u{A0}(a).", NoBreakSpace, "f\u{A0}(")]
#[case("F(a).", VariableAsFunctor, "F(")]
#[case("a = b = c.", PriorityClash(Atom::EQUALS), "=")]
#[case("a = \\+ b.", PriorityClash(Atom::EQUALS), "=")]
#[case("a :- b, .", MissingOperand(Atom::COMMA), ",")]
#[case("f(a,).", TermExpected(')'), ")")]
#[case("f(a,,b).", TermExpected(','), ",")]
#[case(".", EndOfClause, ".")]
#[case("[a|b,c].", ListTail, ",")]
#[case("f(“a”).", CurlyQuote('“'), "“")]
#[case("a\u{200B}.", IllegalCharacter('\u{200B}'), "\u{200B}")]
#[case(r"f('a\zb').", UnknownEscape('z'), r"\z")]
#[case(r"'\u41'.", ShortUnicodeEscape, r"\u")]
#[case(r"'\x110000\'.", IllegalCharacterCode, r"\x110000\")]
#[case("0xg.", IllegalNumber, "0x")]
#[case("1r0.", IllegalNumber, "1r0")]
#[case("1e400.", FloatOverflow, "1e400")]
#[case("X = _{a: 1}.", Dict, "_{")]
#[case("a.b.", DictAccess, ".")]
fn cause_and_place(#[case] text: &str, #[case] kind: SyntaxErrorKind, #[case] place: &str) {
    let error = clauses(text).into_iter().find_map(Result::err).unwrap();
    assert_eq!((error.kind, &text[error.span]), (kind, place));
}

#[test]
fn reading_goes_on_after_an_error() {
    let outcomes: Vec<_> = clauses("a. b :- c, . d. e(f. g. '\\z. '. h.").into_iter().map(Result::ok).collect();
    let outcomes: Vec<_> = outcomes.iter().map(Option::as_deref).collect();
    assert_eq!(outcomes, [Some("a"), None, Some("d"), None, Some("g"), None, Some("h")]);
}

#[test]
fn a_lost_quote_is_reported_where_it_opened() {
    assert_eq!(clauses("f('a).\ng('b').\n"), [Err(UnclosedQuote('\'').at(2..3))]);
}

#[rstest]
#[case("f(a,", true)]
#[case("f(a b", true)]
#[case("f('a. ", true)]
#[case("/* a. ", true)]
#[case("f(a.", false)]
fn incomplete(#[case] text: &str, #[case] expected: bool) {
    assert_eq!(clauses(text).remove(0).unwrap_err().kind.is_incomplete(), expected);
}

#[rstest]
#[case("", EndOfFile)]
#[case("a. b", TrailingText)]
#[case("f(a", UnclosedBracket('('))]
fn whole_text_is_one_term(#[case] text: &str, #[case] kind: SyntaxErrorKind) {
    assert_eq!(parse_term(&mut Heap::default(), text, &ReadOptions::new(&operators())).unwrap_err().kind, kind);
}
