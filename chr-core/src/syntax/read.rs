//! Reading clauses and single terms.

use std::ops::Range;

use super::chars::is_line_end;
use super::diagnosis::root_cause;
use super::parser::Parser;
use super::token::{Token, TokenKind, clause_tokens};
use super::{Operators, SyntaxError, SyntaxErrorKind};
use crate::term::{Atom, Cell, Heap};

/// What text in double quotes or back quotes is read as.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Quotes {
    /// A list of character codes.
    Codes,
    /// A list of one-character atoms.
    Chars,
    /// An atom.
    Atom,
    /// A string.
    String,
}

impl Quotes {
    pub(crate) fn term(self, heap: &mut Heap, text: &str) -> Cell {
        let mut list = |item: fn(char) -> Cell| text.chars().rfold(Cell::NIL, |tail, c| heap.cons(item(c), tail));
        match self {
            Quotes::Codes => list(|c| Cell::count(c as usize)),
            Quotes::Chars => list(|c| Atom::new(c.encode_utf8(&mut [0; 4])).into()),
            Quotes::Atom => Atom::new(text).into(),
            Quotes::String => heap.string(text),
        }
    }
}

/// The settings that change what a text means.
#[derive(Clone, Copy, Debug)]
pub struct ReadOptions<'a> {
    /// The operators in force.
    pub operators: &'a Operators,
    /// What `"text"` is.
    pub double_quotes: Quotes,
    /// What `` `text` `` is.
    pub back_quotes: Quotes,
}

impl<'a> ReadOptions<'a> {
    /// SWI-Prolog's defaults: strings in double quotes, and codes in back quotes.
    pub fn new(operators: &'a Operators) -> Self {
        ReadOptions { operators, double_quotes: Quotes::String, back_quotes: Quotes::Codes }
    }
}

/// A term, and what its text says about it.
#[derive(Clone, Debug)]
pub struct ReadTerm {
    /// The term itself.
    pub term: Cell,
    /// Its variables except `_`, in order of first appearance.
    pub variables: Vec<NamedVariable>,
    /// The bytes from its first token to its full stop, inclusive.
    pub span: Range<usize>,
}

/// A variable of a term that has been read.
#[derive(Clone, Copy, Debug)]
pub struct NamedVariable {
    /// Its name in the text.
    pub name: Atom,
    /// The variable.
    pub var: Cell,
    /// How often the text mentions it.
    pub occurrences: usize,
}

/// Reads the clause at byte `*position`, or `None` if only layout is left.
///
/// `*position` moves to just after the clause's full stop, or to the end of the text if there is none. It does so
/// after an error too, so that reading on finds the next one.
pub fn read_term(
    heap: &mut Heap,
    text: &str,
    position: &mut usize,
    options: &ReadOptions,
) -> Result<Option<ReadTerm>, SyntaxError> {
    let start = if *position == 0 { preamble_length(text) } else { text.ceil_char_boundary(*position) };
    let tokens = clause_tokens(text, start);
    *position = tokens.last().map_or(text.len(), |last| last.end);
    match tokens[..] {
        [Token { kind: TokenKind::EndOfText, .. }] => Ok(None),
        [.., last_seen, Token { kind: TokenKind::EndOfText, .. }] => {
            Err(root_cause(SyntaxErrorKind::EndOfFile.at(last_seen.span()), text, &tokens))
        }
        _ => parse_tokens(heap, text, &tokens, options).map(Some),
    }
}

/// Reads the whole of `text` as one term, with or without a full stop.
pub fn parse_term(heap: &mut Heap, text: &str, options: &ReadOptions) -> Result<ReadTerm, SyntaxError> {
    let read = parse_tokens(heap, text, &clause_tokens(text, 0), options)?;
    match clause_tokens(text, read.span.end).first() {
        Some(extra) if extra.kind != TokenKind::EndOfText => Err(SyntaxErrorKind::TrailingText.at(extra.span())),
        _ => Ok(read),
    }
}

fn parse_tokens(heap: &mut Heap, text: &str, tokens: &[Token], options: &ReadOptions) -> Result<ReadTerm, SyntaxError> {
    Parser::new(heap, text, tokens, options).parse().map_err(|error| root_cause(error, text, tokens))
}

/// The length of a byte order mark and a `#!` line, where a file starts with them.
fn preamble_length(text: &str) -> usize {
    let mut rest = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    if rest.starts_with("#!") {
        rest = rest.trim_start_matches(|c| !is_line_end(c));
    }
    text.len() - rest.len()
}
