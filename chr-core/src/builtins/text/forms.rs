//! The forms that text takes as a term: atoms, strings, numbers, and lists of codes or characters.

use std::borrow::Cow;

use crate::error::{Exception, Fault, Result};
use crate::syntax::{Quotes, write_number};
use crate::term::{Atom, Cell, Heap, View};

/// The text of an atom, a string or a number.
pub(crate) fn atomic_text(heap: &Heap, term: Cell) -> Option<Cow<'_, str>> {
    match heap.view(term) {
        View::Atom(atom) => Some(atom.name().into()),
        View::String(text) => Some(text.into()),
        View::Number(number) => {
            let mut text = String::new();
            write_number(&number, &mut text);
            Some(text.into())
        }
        View::Var(_) | View::Compound(..) => None,
    }
}

/// The text of an atomic term, or the error that says a `kind` was expected.
pub(super) fn expect_atomic<'h>(heap: &'h Heap, term: Cell, kind: &'static str) -> Result<Cow<'h, str>> {
    atomic_text(heap, term).ok_or_else(|| Exception::expected(kind, heap.deref(term)))
}

/// The text of a string, or of a list of codes or of characters.
pub(super) fn list_text(heap: &Heap, list: Cell) -> Result<Cow<'_, str>> {
    if let Some(text) = heap.as_string(list) {
        return Ok(text.into());
    }
    let items = heap.expect_list(list)?;
    let has_chars = items.first().is_some_and(|&first| as_char(first).is_some());
    let read = |item| match has_chars {
        true => as_char(item).ok_or_else(|| Exception::expected("character", item)),
        false => as_code(item).ok_or_else(|| Exception::expected("character_code", item)),
    };
    items.into_iter().map(read).collect()
}

/// The text of a dereferenced atomic term or list. The empty list is the empty text.
pub(crate) fn any_text(heap: &Heap, term: Cell) -> Result<Cow<'_, str>> {
    if term == Cell::NIL || heap.as_cons(term).is_some() {
        list_text(heap, term)
    } else {
        expect_atomic(heap, term, "text")
    }
}

/// As [`any_text`], where a number will not do.
pub(crate) fn expect_text(heap: &Heap, term: Cell) -> Result<Cow<'_, str>> {
    if heap.is_number(term) { Err(Fault::Type("text", term).into()) } else { any_text(heap, term) }
}

/// An atom or a string with the text of an atomic term, for [`utf8`].
pub(super) fn spelled(heap: &mut Heap, term: Cell, kind: &'static str) -> Result<Cell> {
    match expect_atomic(heap, term, kind)? {
        Cow::Borrowed(_) => Ok(term),
        Cow::Owned(digits) => Ok(heap.string(&digits)),
    }
}

/// The bytes of an atom or a string. Unlike [`Heap::as_string`] this takes constant time, which an enumeration needs.
pub(super) fn utf8(heap: &Heap, text: Cell) -> &[u8] {
    text.as_atom().map(|atom| atom.name().as_bytes()).or_else(|| heap.string_bytes(text)).unwrap_or_default()
}

/// The term for `text`, if there is room for it.
pub(super) fn text_term(heap: &mut Heap, form: Quotes, text: &str) -> Result<Cell> {
    const LARGE_ATOM: usize = 256;
    heap.ensure_room(match form {
        Quotes::Codes | Quotes::Chars => text.len() * 3,
        Quotes::String => text.len() / 2,
        // No backtracking frees an atom, so large ones could pile up between two looks at the limit.
        Quotes::Atom => {
            text.len() / 2 + if text.len() > LARGE_ATOM { Atom::total_bytes() / size_of::<Cell>() } else { 0 }
        }
    })?;
    Ok(form.term(heap, text))
}

pub(crate) fn unify_text(heap: &mut Heap, term: Cell, form: Quotes, text: &str) -> Result<bool> {
    let value = text_term(heap, form, text)?;
    Ok(heap.unify(term, value))
}

/// Binds a variable to `text`. Any other atomic term only has to be spelled the same.
pub(super) fn match_text(heap: &mut Heap, term: Cell, form: Quotes, text: &str) -> Result<bool> {
    let term = heap.deref(term);
    if term.is_var() { unify_text(heap, term, form, text) } else { Ok(expect_atomic(heap, term, "atomic")? == text) }
}

/// A character as an item of a list of `form`.
pub(crate) fn char_term(form: Quotes, c: char) -> Cell {
    if form == Quotes::Codes { Cell::count(c as usize) } else { Atom::new(c.encode_utf8(&mut [0; 4])).into() }
}

fn only_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

pub(super) fn as_char(term: Cell) -> Option<char> {
    only_char(term.as_atom()?.name())
}

pub(super) fn as_code(term: Cell) -> Option<char> {
    char::from_u32(term.as_small()?.try_into().ok()?)
}

/// The character of a dereferenced code, or atom or string of length one.
pub(crate) fn expect_character(heap: &Heap, term: Cell) -> Result<char> {
    let character = as_code(term).or_else(|| as_char(term)).or_else(|| only_char(heap.as_string(term)?));
    character.ok_or_else(|| Exception::expected("character", term))
}
