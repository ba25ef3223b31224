//! Joining texts, and the same predicates run backwards.

use super::forms::{expect_atomic, match_text, spelled, text_term, unify_text};
use super::{form_cell, numbered_form};
use crate::error::{Fault, Result};
use crate::machine::{Flow, Machine};
use crate::syntax::Quotes;
use crate::term::{Cell, Heap};

pub(super) fn install(machine: &mut Machine) {
    machine.native("atom_concat/3", concat, Quotes::Atom as u32);
    machine.native("string_concat/3", concat, Quotes::String as u32);
    machine
        .builtin("atomic_list_concat/2", |machine, args| join(&mut machine.heap, args[0], "", args[1], Quotes::Atom));
    machine
        .builtin("atomics_to_string/2", |machine, args| join(&mut machine.heap, args[0], "", args[1], Quotes::String));
    machine.builtin("atomic_list_concat/3", join_or_split);
}

fn concat(machine: &mut Machine, form: u32) -> Result<Flow> {
    let ([front, back, whole], form) = (machine.args(), numbered_form(form as usize));
    let heap = &mut machine.heap;
    let text = |term| expect_atomic(heap, term, "atomic");
    let (unknown, value) = match (front.is_var(), back.is_var()) {
        (false, false) => (whole, Some([text(front)?, text(back)?].concat())),
        (false, true) => (back, text(whole)?.strip_prefix(&*text(front)?).map(String::from)),
        (true, false) => (front, text(whole)?.strip_suffix(&*text(back)?).map(String::from)),
        (true, true) => {
            let whole = spelled(heap, whole, "atomic")?;
            return cut_at(machine, [front, back, whole], form, 0);
        }
    };
    value.map_or(Ok(false), |value| match_text(heap, unknown, form, &value)).map(Flow::from)
}

pub(super) fn resume(machine: &mut Machine, _: u32) -> Result<Flow> {
    let [front, back, whole, form, offset] = machine.args();
    cut_at(machine, [front, back, whole], numbered_form(form.to_count()), offset.to_count())
}

fn cut_at(machine: &mut Machine, [front, back, whole]: [Cell; 3], form: Quotes, offset: usize) -> Result<Flow> {
    let text = expect_atomic(&machine.heap, whole, "atomic")?.into_owned();
    let (first, second) = text.split_at(offset);
    if let Some(next) = second.chars().next() {
        let saved = [front, back, whole, form_cell(form), Cell::count(offset + next.len_utf8())];
        machine.push_choice(machine.builtins.text.cut, &saved);
    }
    let heap = &mut machine.heap;
    Ok((unify_text(heap, front, form, first)? && unify_text(heap, back, form, second)?).into())
}

fn join(heap: &mut Heap, parts: Cell, separator: &str, whole: Cell, form: Quotes) -> Result<bool> {
    let mut text = String::new();
    for (position, part) in heap.expect_list(parts)?.into_iter().enumerate() {
        text.push_str(if position > 0 { separator } else { "" });
        text.push_str(&expect_atomic(heap, part, "text")?);
        heap.ensure_room(text.len() / 2)?;
    }
    unify_text(heap, whole, form, &text)
}

fn join_or_split(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (heap, parts, whole) = (&mut machine.heap, args[0], args[2]);
    let separator = expect_atomic(heap, args[1], "text")?.into_owned();
    match join(heap, parts, &separator, whole, Quotes::Atom) {
        Err(error) if matches!(error.fault(), Fault::Instantiation) && !whole.is_var() => {}
        joined => return joined,
    }
    if separator.is_empty() {
        return Err(Fault::Domain("non_empty_atom", args[1]).into());
    }
    let text = expect_atomic(heap, whole, "text")?.into_owned();
    unify_pieces(heap, parts, Quotes::Atom, text.split(&separator))
}

pub(super) fn unify_pieces<'t>(
    heap: &mut Heap,
    list: Cell,
    form: Quotes,
    pieces: impl Iterator<Item = &'t str>,
) -> Result<bool> {
    let pieces = pieces.map(|piece| text_term(heap, form, piece)).collect::<Result<Vec<_>>>()?;
    heap.ensure_room(3 * pieces.len())?;
    let pieces = heap.list(&pieces);
    Ok(heap.unify(list, pieces))
}
