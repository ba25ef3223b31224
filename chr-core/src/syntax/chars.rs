//! The classes of characters that tokens are made of.

use chumsky::text::Char;

/// Whether `c` separates tokens and means nothing else. The no-break space does, as in SWI-Prolog.
#[inline]
pub fn is_layout(c: char) -> bool {
    c.is_whitespace()
}

/// Whether `c` can continue a name such as `foo_1` or `Élan`.
#[inline]
pub fn is_alphanumeric(c: char) -> bool {
    // Unicode lets a middle dot continue an identifier, but to Prolog it is a symbol.
    if c.is_ascii() { c.is_ascii_alphanumeric() || c == '_' } else { c.is_ident_continue() && c != '·' }
}

/// Whether `c` starts the name of a variable.
#[inline]
pub fn is_variable_start(c: char) -> bool {
    c == '_' || c.is_uppercase() && is_alphanumeric(c)
}

/// Whether `c` starts an alphanumeric atom: a lower-case letter, or one from a script without case.
#[inline]
pub fn is_atom_start(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_lowercase() } else { c.is_ident_start() && !c.is_uppercase() }
}

/// Whether `c` can be part of an atom such as `=..` or `→`.
#[inline]
pub fn is_symbol_char(c: char) -> bool {
    match c {
        '#' | '$' | '&' | '*' | '+' | '-' | '.' | '/' | ':' | '<' | '=' | '>' | '?' | '@' | '\\' | '^' | '~' => true,
        _ => !c.is_ascii() && !is_alphanumeric(c) && !c.is_numeric() && is_visible(c),
    }
}

/// Whether `c` is an atom by itself, whatever stands next to it.
pub(super) fn is_solo(c: char) -> bool {
    c == '!' || c == ';' || c.is_numeric() && !is_alphanumeric(c)
}

pub(super) fn is_line_end(c: char) -> bool {
    c == '\n' || c == '\r'
}

/// Whether `c` leaves a mark on the page.
pub(super) fn is_visible(c: char) -> bool {
    // Debug escaping is the only access that the standard library gives to Unicode's printable characters.
    if c.is_ascii() { c.is_ascii_graphic() } else { is_alphanumeric(c) || c.escape_debug().len() == 1 }
}
