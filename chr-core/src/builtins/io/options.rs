//! Lists of options, and their values.

use crate::error::{Exception, Fault, Result};
use crate::term::{Atom, Cell, Heap};

/// The name and value of each `Name(Value)` or `Name = Value` in `list`.
pub(crate) fn options(heap: &Heap, list: Cell) -> Result<Vec<(&'static str, Cell)>> {
    heap.expect_list(list)?.into_iter().map(|item| option(heap, item)).collect()
}

pub(super) fn option(heap: &Heap, item: Cell) -> Result<(&'static str, Cell)> {
    match heap.as_callable(item).map(|functor| functor.parts()) {
        Some(("=", 2)) => Ok((heap.expect_atom(heap.arg(item, 0))?.name(), heap.arg(item, 1))),
        Some((name, 1)) => Ok((name, heap.arg(item, 0))),
        _ => Err(Exception::expected("option", item)),
    }
}

pub(crate) fn expect_bool(value: Cell) -> Result<bool> {
    match value.as_atom().map(Atom::name) {
        Some("true" | "on") => Ok(true),
        Some("false" | "off") => Ok(false),
        _ => Err(Exception::expected("bool", value)),
    }
}

/// What the atom `value` means among `choices`.
pub(crate) fn choose<T: Copy>(value: Cell, domain: &'static str, choices: &[(&str, T)]) -> Result<T> {
    let name = value.as_atom().ok_or_else(|| Exception::expected("atom", value))?.name();
    let choice = choices.iter().find(|(choice, _)| *choice == name);
    choice.map(|&(_, meaning)| meaning).ok_or_else(|| Fault::Domain(domain, value).into())
}

/// The first of `choices` that means `meaning`.
pub(crate) fn name_of<T: PartialEq>(meaning: T, choices: &[(&'static str, T)]) -> &'static str {
    choices.iter().find(|choice| choice.1 == meaning).map_or("", |choice| choice.0)
}
