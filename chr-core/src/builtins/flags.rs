//! Prolog flags.

use crate::syntax::{Operators, Quotes, ReadOptions};

pub(crate) struct Flags {
    /// Whether a call to an undefined predicate raises an error, or fails.
    pub(crate) unknown_is_error: bool,
    syntax: SyntaxFlags,
}

/// The flags whose setting lasts to the end of the file that sets them.
#[derive(Clone, Copy)]
pub(crate) struct SyntaxFlags {
    double_quotes: Quotes,
    back_quotes: Quotes,
}

impl Default for SyntaxFlags {
    fn default() -> Self {
        SyntaxFlags { double_quotes: Quotes::String, back_quotes: Quotes::Codes }
    }
}

impl Default for Flags {
    fn default() -> Self {
        Flags { unknown_is_error: true, syntax: SyntaxFlags::default() }
    }
}

impl Flags {
    pub(crate) fn read_options<'a>(&self, operators: &'a Operators) -> ReadOptions<'a> {
        ReadOptions { operators, double_quotes: self.syntax.double_quotes, back_quotes: self.syntax.back_quotes }
    }

    /// Returns what [`Flags::leave_file`] must be given. A library reads the same under any program's flags.
    pub(crate) fn enter_file(&mut self, is_library: bool) -> SyntaxFlags {
        if is_library { std::mem::take(&mut self.syntax) } else { self.syntax }
    }

    pub(crate) fn leave_file(&mut self, outer: SyntaxFlags) {
        self.syntax = outer;
    }
}

pub(super) fn install(_: &mut crate::machine::Machine) {}
