//! Between terms and text.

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

/// The text of a list of codes or of characters.
pub(super) fn list_text(heap: &Heap, list: Cell) -> Result<String> {
    let items = heap.expect_list(list)?;
    let has_codes = items.first().is_some_and(|&first| first.as_atom().and_then(only_char).is_none());
    let read = if has_codes { listed_code } else { expect_char };
    items.into_iter().map(|item| read(heap, item)).collect()
}

fn listed_code(_: &Heap, item: Cell) -> Result<char> {
    as_code(item).ok_or_else(|| Exception::expected("character_code", item))
}

/// The text of an atomic term or of a list. The empty list is the empty text.
pub(crate) fn any_text(heap: &Heap, term: Cell) -> Result<Cow<'_, str>> {
    if heap.deref(term) == Cell::NIL || heap.as_cons(term).is_some() {
        list_text(heap, term).map(Cow::from)
    } else {
        expect_atomic(heap, term, "text")
    }
}

/// The term for `text`, if there is room for it.
pub(super) fn text_term(heap: &mut Heap, form: Quotes, text: &str) -> Result<Cell> {
    heap.ensure_room(match form {
        Quotes::Codes | Quotes::Chars => text.len() * 3,
        Quotes::Atom | Quotes::String => text.len() / size_of::<Cell>(),
    })?;
    Ok(form.term(heap, text))
}

pub(crate) fn unify_text(heap: &mut Heap, term: Cell, form: Quotes, text: &str) -> Result<bool> {
    let value = text_term(heap, form, text)?;
    Ok(heap.unify(term, value))
}

fn only_char(atom: Atom) -> Option<char> {
    let mut chars = atom.name().chars();
    chars.next().filter(|_| chars.next().is_none())
}

fn as_code(term: Cell) -> Option<char> {
    char::from_u32(term.as_small()?.try_into().ok()?)
}

/// The character of a dereferenced one-character atom.
pub(crate) fn expect_char(_: &Heap, term: Cell) -> Result<char> {
    term.as_atom().and_then(only_char).ok_or_else(|| Exception::expected("character", term))
}

/// The character that a dereferenced integer is the code of.
pub(crate) fn expect_code(heap: &Heap, term: Cell) -> Result<char> {
    heap.expect_integer(term)?;
    as_code(term).ok_or_else(|| Fault::Representation("character_code").into())
}
