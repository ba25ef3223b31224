//! What can be wrong with the text of a term.

use std::ops::Range;

use thiserror::Error;

use crate::term::Atom;

/// A mistake in the text, and its place.
#[derive(Clone, PartialEq, Eq, Debug, Error)]
#[error("{kind}")]
pub struct SyntaxError {
    /// The bytes to point at. For anything left open, they start where it was opened.
    pub span: Range<usize>,
    /// What is wrong there.
    pub kind: SyntaxErrorKind,
}

/// The cause of a [`SyntaxError`].
#[derive(Clone, Copy, PartialEq, Eq, Debug, Error)]
#[allow(missing_docs, reason = "the messages describe the variants")]
pub enum SyntaxErrorKind {
    #[error("end of file in a clause: is a full stop missing?")]
    EndOfFile,
    #[error("the quote {0} opened here is never closed")]
    UnclosedQuote(char),
    #[error("the quote {0} opened here runs past the end of its line: is the closing quote missing?")]
    RunawayQuote(char),
    #[error("the comment opened here is never closed: each `/*` needs its own `*/`")]
    UnclosedComment,
    #[error("the bracket `{0}` opened here is not closed before the end of the clause")]
    UnclosedBracket(char),
    #[error("the bracket `{open}` opened here is closed by `{close}`")]
    MismatchedBracket { open: char, close: char },
    #[error("this `{0}` has no opening bracket")]
    UnopenedBracket(char),
    #[error("operator expected: is a comma or an operator missing before this?")]
    OperatorExpected,
    #[error("operator expected: a full stop or a comma is probably missing after this")]
    MissingFullStop,
    #[error("operator expected: no space may stand between a name and the `(` of its arguments")]
    SpaceBeforeArguments,
    #[error("operator expected: a no-break space stands between the name and the `(` of its arguments")]
    NoBreakSpace,
    #[error("a variable cannot take arguments: use call/N, or start the name with a lower-case letter")]
    VariableAsFunctor,
    #[error("operator priority clash at `{0}`: add brackets to say what belongs together")]
    PriorityClash(Atom),
    #[error("the operator `{0}` has no term after it")]
    MissingOperand(Atom),
    #[error("a term is missing before this `{0}`")]
    TermExpected(char),
    #[error("the clause ends where a term is expected")]
    EndOfClause,
    #[error("only `]` can follow the tail of a list")]
    ListTail,
    #[error("there is more text after the term's full stop")]
    TrailingText,
    #[error("`{0}` is a curly quote: use a straight ' or \"")]
    CurlyQuote(char),
    #[error("the character U+{:04X} can only appear inside quotes", u32::from(*.0))]
    IllegalCharacter(char),
    #[error("unknown escape `\\{0}`: a backslash itself is written `\\\\`")]
    UnknownEscape(char),
    #[error("the escape `\\u` takes four hexadecimal digits, and `\\U` eight")]
    ShortUnicodeEscape,
    #[error("this escape is not the code of any character")]
    IllegalCharacterCode,
    #[error("this is not a valid number")]
    IllegalNumber,
    #[error("this number is too large for a float")]
    FloatOverflow,
    #[error("dicts are not supported")]
    Dict,
    #[error("a full stop needs a space or a new line after it (`.` on dicts is not supported)")]
    DictAccess,
}

impl SyntaxErrorKind {
    /// The argument of `syntax_error/1`: SWI-Prolog's name for the mistake, where it has one.
    pub fn name(&self) -> &'static str {
        match self {
            Self::EndOfFile => "end_of_file",
            Self::UnclosedQuote(_) => "end_of_file_in_quoted",
            Self::UnclosedComment => "end_of_file_in_block_comment",
            Self::TermExpected(',' | '|') => "quoted_punctuation",
            Self::MismatchedBracket { .. } | Self::UnopenedBracket(_) | Self::TermExpected(_) => "cannot_start_term",
            Self::OperatorExpected
            | Self::UnclosedBracket(_)
            | Self::MissingFullStop
            | Self::SpaceBeforeArguments
            | Self::NoBreakSpace
            | Self::VariableAsFunctor
            | Self::RunawayQuote(_)
            | Self::CurlyQuote(_) => "operator_expected",
            Self::PriorityClash(_) => "operator_clash",
            Self::MissingOperand(_) => "operator_balance",
            Self::EndOfClause => "end_of_clause",
            Self::ListTail => "list_rest",
            Self::TrailingText => "end_of_clause_expected",
            Self::IllegalCharacter(_) => "illegal_character",
            Self::UnknownEscape(_) => "undefined_char_escape",
            Self::ShortUnicodeEscape => "Illegal \\u or \\U sequence",
            Self::IllegalCharacterCode => "Illegal character code",
            Self::IllegalNumber => "illegal_number",
            Self::FloatOverflow => "float_overflow",
            Self::Dict | Self::DictAccess => "dicts_not_supported",
        }
    }

    /// Whether the text ended too early, so that more of it could complete the clause.
    pub fn is_incomplete(&self) -> bool {
        matches!(self, Self::EndOfFile | Self::UnclosedQuote(_) | Self::UnclosedComment)
    }

    pub(super) fn at(self, span: Range<usize>) -> SyntaxError {
        SyntaxError { span, kind: self }
    }
}
