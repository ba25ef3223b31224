//! `split_string/4`.

use super::concat::unify_pieces;
use super::forms::expect_text;
use crate::error::Result;
use crate::machine::Machine;
use crate::syntax::Quotes;
use crate::term::Cell;

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("split_string/4", split_string);
}

fn split_string(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let text = |position: usize| expect_text(&machine.heap, args[position]).map(String::from);
    let (whole, separators, padding) = (text(0)?, text(1)?, text(2)?);
    unify_pieces(&mut machine.heap, args[3], Quotes::String, fields(&whole, &separators, &padding))
}

/// A separator that is also padding does not separate again inside a run of padding.
fn fields<'t>(whole: &'t str, separators: &'t str, padding: &'t str) -> impl Iterator<Item = &'t str> {
    let is_padding = move |c| padding.contains(c);
    let mut remaining = Some(whole.trim_matches(is_padding));
    std::iter::from_fn(move || {
        let text = remaining?;
        let (field, rest) = text.split_at(text.find(|c| separators.contains(c)).unwrap_or(text.len()));
        remaining = rest.chars().next().map(|separator| {
            let next = &rest[separator.len_utf8()..];
            let starts_padding = is_padding(separator) || !next.starts_with(|c| separators.contains(c));
            if starts_padding { next.trim_start_matches(is_padding) } else { next }
        });
        Some(field.trim_matches(is_padding))
    })
}
