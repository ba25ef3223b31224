//! Lists of options.

use crate::error::{Exception, Fault, Result};
use crate::term::{Atom, Cell, Heap};

/// The name and value of each `Name(Value)` or `Name = Value` in `list`. A name alone stands for `Name(true)`.
pub(super) fn options(heap: &Heap, list: Cell, domain: &'static str) -> Result<Vec<(&'static str, Cell)>> {
    heap.expect_list(list)?.into_iter().map(|item| option(heap, item, domain)).collect()
}

pub(super) fn option(heap: &Heap, item: Cell, domain: &'static str) -> Result<(&'static str, Cell)> {
    match heap.as_callable(item).map(|functor| functor.parts()) {
        Some(("=", 2)) => Ok((heap.expect_atom(heap.arg(item, 0))?.name(), heap.arg(item, 1))),
        Some((name, 1)) => Ok((name, heap.arg(item, 0))),
        Some((name, 0)) => Ok((name, Atom::TRUE.into())),
        _ if item.is_var() => Err(Fault::Instantiation.into()),
        _ => Err(Fault::Domain(domain, item).into()),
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
