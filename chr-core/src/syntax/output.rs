//! Joining tokens, with a space only where two would otherwise read as something else.

use super::chars::{is_alphanumeric, is_symbol_char};

/// The text of one term, growing at the end of a string.
pub(super) struct Output<'a> {
    text: &'a mut String,
    previous: Previous,
}

/// What matters about the last token, beyond its last character.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Previous {
    /// The term has only just begun, so what the string holds is not part of it.
    Nothing,
    Token,
    /// A bracket straight after it would make it a functor, and a brace the tag of a dict.
    PrefixOperator,
    /// A prefix operator that a digit would also turn into a sign.
    PrefixMinus,
}

impl<'a> Output<'a> {
    pub(super) fn new(text: &'a mut String) -> Self {
        Output { text, previous: Previous::Nothing }
    }

    /// In bytes.
    pub(super) fn len(&self) -> usize {
        self.text.len()
    }

    /// Appends the token that `write` produces, and tells whether it needed a space before it.
    pub(super) fn token_with(&mut self, write: impl FnOnce(&mut String)) -> bool {
        let (start, last) = (self.text.len(), self.text.chars().next_back());
        write(self.text);
        let Some(first) = self.text[start..].chars().next() else { return false };
        let spaced = last.is_some_and(|last| self.would_merge(last, first));
        if spaced {
            self.text.insert(start, ' ');
        }
        self.previous = Previous::Token;
        spaced
    }

    pub(super) fn token(&mut self, token: &str) {
        self.token_with(|text| text.push_str(token));
    }

    /// Appends `text` with no space before it.
    pub(super) fn attach(&mut self, text: &str) {
        self.text.push_str(text);
        self.previous = Previous::Token;
    }

    /// Says what the token just written was.
    pub(super) fn mark(&mut self, previous: Previous) {
        self.previous = previous;
    }

    fn would_merge(&self, last: char, first: char) -> bool {
        match (self.previous, first) {
            (Previous::Nothing, _) => false,
            (Previous::PrefixOperator | Previous::PrefixMinus, '(' | '{') | (Previous::PrefixMinus, '0'..='9') => true,
            (_, '\'') => last == '\'' || last.is_ascii_digit(),
            (_, '"') => last == '"',
            _ => is_alphanumeric(last) && is_alphanumeric(first) || is_symbol_char(last) && is_symbol_char(first),
        }
    }
}
