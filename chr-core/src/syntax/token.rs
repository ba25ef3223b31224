//! Cutting text into tokens.
//!
//! The grammar accepts any text: what is wrong becomes a token too. So the end of a clause is found whatever
//! mistakes it holds, and the next one can be read.

use std::ops::Range;

use chumsky::extra::{Full, SimpleState};
use chumsky::input::InputRef;
use chumsky::prelude::*;

use super::chars::{
    is_alphanumeric, is_atom_start, is_layout, is_line_end, is_solo, is_symbol_char, is_variable_start,
};

/// A classified piece of the text. Its value is worked out from the text when the term is built.
#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: TokenKind,
    pub(super) start: usize,
    pub(super) end: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum TokenKind {
    /// An atom without quotes.
    Name,
    Variable,
    Number(Notation),
    Quoted(char),
    Open(char),
    Close(char),
    Comma,
    Bar,
    FullStop,
    EndOfText,
    /// Takes the rest of the text.
    UnclosedQuote(char),
    /// Takes the rest of the text.
    UnclosedComment,
    Illegal(char),
}

/// How a number is written.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Notation {
    /// `1_000`
    Decimal,
    /// `0xff`, `0o17` or `0b11`, with its radix.
    Prefixed(u8),
    /// `36'z`
    Radix,
    /// `0'c`
    Character,
    /// `1r3`
    Rational,
    /// `1.5` or `1e10`
    Float,
    /// `1.0Inf`
    Infinity,
    /// `1.5NaN`
    NotANumber,
}

impl Token {
    pub(super) fn span(self) -> Range<usize> {
        self.start..self.end
    }

    /// Whether `next` follows with no layout between.
    pub(super) fn touches(self, next: Token) -> bool {
        self.end == next.start
    }
}

impl TokenKind {
    fn ends_clause(self) -> bool {
        matches!(self, Self::FullStop | Self::EndOfText | Self::UnclosedQuote(_) | Self::UnclosedComment)
    }

    /// Whether the term before this token goes no further.
    pub(super) fn ends_term(self) -> bool {
        self.ends_clause() || matches!(self, Self::Close(_) | Self::Comma | Self::Bar)
    }
}

/// The state holds the tokens found so far.
type Extra = Full<EmptyErr, SimpleState<Vec<Token>>, ()>;

trait Scanner<'t, Output>: Parser<'t, &'t str, Output, Extra> + Copy {}
impl<'t, Output, P: Parser<'t, &'t str, Output, Extra> + Copy> Scanner<'t, Output> for P {}

/// The tokens of the clause that starts at byte `start`. The last one, and no other, ends the clause.
pub(super) fn clause_tokens(text: &str, start: usize) -> Vec<Token> {
    const TOKENS_IN_A_SHORT_CLAUSE: usize = 32;
    let token = layout().ignore_then(token_kind().map_with(|kind, extra| {
        let span: SimpleSpan = extra.span();
        Token { kind, start: start + span.start, end: start + span.end }
    }));
    let clause = custom(|input: &mut InputRef<'_, '_, &str, Extra>| {
        loop {
            let token = input.parse(token)?;
            input.state().push(token);
            if token.kind.ends_clause() {
                return Ok(());
            }
        }
    });
    // A parser only yields an output at the end of its input, and walking there for each clause would be quadratic.
    let mut tokens = SimpleState(Vec::with_capacity(TOKENS_IN_A_SHORT_CLAUSE));
    let _ = clause.parse_with_state(&text[start..], &mut tokens);
    tokens.0
}

/// The notation of `text`, if it is one unsigned number and nothing else.
pub(super) fn notation_of(text: &str) -> Option<Notation> {
    number().parse_with_state(text, &mut SimpleState(Vec::new())).into_output()
}

fn token_kind<'t>() -> impl Scanner<'t, TokenKind> {
    let punctuation = select! {
        ',' => TokenKind::Comma,
        '|' => TokenKind::Bar,
        bracket @ ('(' | '[' | '{') => TokenKind::Open(bracket),
        bracket @ (')' | ']' | '}') => TokenKind::Close(bracket),
    };
    let full_stop = just('.').then(one(|c| is_layout(c) || c == '%').or(end()).rewind());
    choice((
        punctuation,
        one(is_atom_start).then(many(is_alphanumeric)).to(TokenKind::Name),
        one(is_variable_start).then(many(is_alphanumeric)).to(TokenKind::Variable),
        number().map(TokenKind::Number),
        full_stop.to(TokenKind::FullStop),
        just("/*").then(many(|_| true)).to(TokenKind::UnclosedComment),
        some(is_symbol_char).or(one(is_solo)).to(TokenKind::Name),
        quoted('\''),
        quoted('"'),
        quoted('`'),
        any().map(TokenKind::Illegal),
        end().to(TokenKind::EndOfText),
    ))
}

fn layout<'t>() -> impl Scanner<'t, ()> {
    let line_comment = just('%').ignore_then(many(|c| !is_line_end(c)));
    let comment = line_comment.or(block_comment());
    many(is_layout).then_ignore(comment.then(many(is_layout)).repeated())
}

/// Comments nest, as in SWI-Prolog. A counter follows them, since a recursive parser could overflow the stack.
fn block_comment<'t>() -> impl Scanner<'t, ()> {
    just('/').then(just('*')).ignore_then(custom(|input| {
        let (mut depth, mut previous) = (1_usize, ' ');
        while depth > 0 {
            let current = input.next().ok_or_else(EmptyErr::default)?;
            match (previous, current) {
                ('/', '*') => depth += 1,
                ('*', '/') => depth -= 1,
                _ => {}
            }
            previous = current;
        }
        Ok(())
    }))
}

fn quoted<'t>(quote: char) -> impl Scanner<'t, TokenKind> {
    let doubled = just(quote).then(just(quote)).ignored();
    let content = choice((some(move |c| c != quote && c != '\\'), escape(), doubled)).repeated();
    let close = just(quote).to(TokenKind::Quoted(quote)).or(end().to(TokenKind::UnclosedQuote(quote)));
    just(quote).then(content).ignore_then(close)
}

/// The extent of an escape, valid or not.
fn escape<'t>() -> impl Scanner<'t, ()> {
    let hexadecimal = |c: char| c.is_ascii_hexdigit();
    let code = just('x').ignore_then(some(hexadecimal)).or(some(|c| c.is_digit(8)));
    just('\\').ignore_then(choice((
        code.then_ignore(just('\\').or_not()),
        just('u').ignore_then(one(hexadecimal).repeated().at_most(4)),
        just('U').ignore_then(one(hexadecimal).repeated().at_most(8)),
        any().or_not().ignored(),
    )))
}

fn number<'t>() -> impl Scanner<'t, Notation> {
    let character = just('\'').then(choice((escape(), just("''").ignored(), any().ignored())));
    let prefixed = |letter, radix: u8| just(letter).then(digits(radix.into()).or_not()).to(Notation::Prefixed(radix));
    let after_zero = choice((character.to(Notation::Character), prefixed('x', 16), prefixed('o', 8), prefixed('b', 2)));

    let plain_digits = some(|c| c.is_ascii_digit());
    let fraction = just('.').then(plain_digits);
    let exponent = one(|c| c == 'e' || c == 'E').then(one(|c| c == '+' || c == '-').or_not()).then(plain_digits);
    let after_fraction = choice((
        just("Inf").to(Notation::Infinity),
        just("NaN").to(Notation::NotANumber),
        exponent.or_not().to(Notation::Float),
    ));
    let after_digits = choice((
        fraction.ignore_then(after_fraction),
        exponent.to(Notation::Float),
        just('r').then(digits(10)).to(Notation::Rational),
        empty().to(Notation::Decimal),
    ));

    let forms = choice((just('0').ignore_then(after_zero), with_radix(), digits(10).ignore_then(after_digits)));
    one(|c| c.is_ascii_digit()).rewind().ignore_then(forms)
}

/// `16'ff`. Without a valid radix and a digit of it, the quote starts an atom instead.
fn with_radix<'t>() -> impl Scanner<'t, Notation> {
    let radix = one(|c| c.is_ascii_digit()).repeated().at_most(2).to_slice().then_ignore(just('\''));
    custom(move |input| {
        let radix: &str = input.parse(radix)?;
        let radix = radix.parse().ok().filter(|radix| (2..=36).contains(radix)).ok_or_else(EmptyErr::default)?;
        input.check(digits(radix)).map(|()| Notation::Radix)
    })
}

/// Digits in groups, which are parted by one space, or by an underscore and any layout.
fn digits<'t>(radix: u32) -> impl Scanner<'t, ()> {
    let group = some(move |c| c.is_digit(radix));
    let underscore = just('_').ignore_then(many(is_layout));
    let space = one(move |c| c == ' ' && radix <= 10);
    group.then_ignore(underscore.or(space).then(group).repeated())
}

fn one<'t>(belongs: impl Fn(char) -> bool + Copy) -> impl Scanner<'t, ()> {
    select! { c if belongs(c) => () }
}

/// Most of the text passes through here, and `repeated` would save a checkpoint for each character.
fn many<'t>(belongs: impl Fn(char) -> bool + Copy) -> impl Scanner<'t, ()> {
    custom(move |input| {
        while input.peek().is_some_and(belongs) {
            input.skip();
        }
        Ok(())
    })
}

fn some<'t>(belongs: impl Fn(char) -> bool + Copy) -> impl Scanner<'t, ()> {
    one(belongs).ignore_then(many(belongs))
}
