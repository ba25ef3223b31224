//! Quoted text: when an atom needs quotes, and the escapes between them.

use std::borrow::Cow;
use std::fmt::Write;

use super::chars::{is_alphanumeric, is_atom_start, is_layout, is_line_end, is_solo, is_symbol_char, is_visible};
use super::{SyntaxError, SyntaxErrorKind};

/// How to write a character that is invisible and has no escape like `\n`.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Escapes {
    /// `\x1B\`, as `writeq/1` does.
    Iso,
    /// `\u001B`, as `write_term/2` does.
    Unicode,
}

/// The escapes that are both read and written.
const NAMED_ESCAPES: [(char, char); 8] =
    [('a', '\x07'), ('b', '\x08'), ('t', '\t'), ('n', '\n'), ('v', '\x0B'), ('f', '\x0C'), ('r', '\r'), ('\\', '\\')];

/// Whether the atom `name` would read as something else without quotes.
pub(super) fn needs_quotes(name: &str) -> bool {
    let mut rest = name.chars();
    match rest.next() {
        Some(first) if is_atom_start(first) => !rest.all(is_alphanumeric),
        Some(first) if is_symbol_char(first) => name == "." || name.starts_with("/*") || !rest.all(is_symbol_char),
        Some(first) if is_solo(first) => rest.next().is_some(),
        _ => name != "{}",
    }
}

/// Appends `text` between two of `quote`.
pub(super) fn write_quoted(text: &str, quote: char, escapes: Escapes, out: &mut String) {
    out.push(quote);
    for c in text.chars() {
        if c == quote {
            out.extend(['\\', quote]);
        } else if c != '\\' && (c == ' ' || is_visible(c)) {
            out.push(c);
        } else if let Some(&(letter, _)) = NAMED_ESCAPES.iter().find(|&&(_, meaning)| meaning == c) {
            out.extend(['\\', letter]);
        } else {
            // Writing to a string cannot fail.
            let _ = match (escapes, u32::from(c)) {
                (Escapes::Iso, code) => write!(out, "\\x{code:X}\\"),
                (Escapes::Unicode, code @ ..=0xFFFF) => write!(out, "\\u{code:04X}"),
                (Escapes::Unicode, code) => write!(out, "\\U{code:08X}"),
            };
        }
    }
    out.push(quote);
}

/// The text that a quoted token stands for. The token, with its quotes, starts at byte `start` of the source.
pub(super) fn unquote(token: &str, quote: char, start: usize) -> Result<Cow<'_, str>, SyntaxError> {
    let mut rest = &token[1..token.len() - 1];
    let position = |rest: &str| start + token.len() - 1 - rest.len();
    let mut text = String::new();
    while let Some(special) = rest.find(['\\', quote]) {
        text.push_str(&rest[..special]);
        let from_special = &rest[special..];
        rest = &from_special[1..];
        if from_special.starts_with(quote) {
            text.push(quote);
            rest = rest.strip_prefix(quote).unwrap_or(rest);
        } else {
            text.extend(unescape(&mut rest).map_err(|kind| kind.at(position(from_special)..position(rest)))?);
        }
    }
    Ok(if text.is_empty() { Cow::Borrowed(rest) } else { Cow::Owned(text + rest) })
}

/// Consumes the escape after a backslash. One that only skips layout gives no character.
pub(super) fn unescape(rest: &mut &str) -> Result<Option<char>, SyntaxErrorKind> {
    let Some(letter) = rest.chars().next() else { return Ok(None) };
    if letter.is_digit(8) {
        return delimited_code(rest, 8).map(Some);
    }
    *rest = &rest[letter.len_utf8()..];
    match letter {
        'x' if rest.starts_with(|c: char| c.is_ascii_hexdigit()) => delimited_code(rest, 16).map(Some),
        'u' => fixed_width_code(rest, 4).map(Some),
        'U' => fixed_width_code(rest, 8).map(Some),
        'e' => Ok(Some('\x1B')),
        's' => Ok(Some(' ')),
        '\'' | '"' | '`' => Ok(Some(letter)),
        'c' => {
            *rest = rest.trim_start_matches(is_layout);
            Ok(None)
        }
        '\n' | '\r' => {
            let next_line = rest.strip_prefix('\n').filter(|_| letter == '\r').unwrap_or(rest);
            *rest = next_line.trim_start_matches(|c| is_layout(c) && !is_line_end(c));
            Ok(None)
        }
        _ => match NAMED_ESCAPES.iter().find(|&&(name, _)| name == letter) {
            Some(&(_, meaning)) => Ok(Some(meaning)),
            None => Err(SyntaxErrorKind::UnknownEscape(letter)),
        },
    }
}

/// Any number of digits, which a backslash may close.
fn delimited_code(rest: &mut &str, radix: u32) -> Result<char, SyntaxErrorKind> {
    let (digits, after) = rest.split_at(rest.find(|c: char| !c.is_digit(radix)).unwrap_or(rest.len()));
    *rest = after.strip_prefix('\\').unwrap_or(after);
    character_with_code(digits, radix)
}

fn fixed_width_code(rest: &mut &str, width: usize) -> Result<char, SyntaxErrorKind> {
    let split = rest.split_at_checked(width).filter(|(digits, _)| digits.chars().all(|c| c.is_ascii_hexdigit()));
    let (digits, after) = split.ok_or(SyntaxErrorKind::ShortUnicodeEscape)?;
    *rest = after;
    character_with_code(digits, 16)
}

fn character_with_code(digits: &str, radix: u32) -> Result<char, SyntaxErrorKind> {
    u32::from_str_radix(digits, radix).ok().and_then(char::from_u32).ok_or(SyntaxErrorKind::IllegalCharacterCode)
}
