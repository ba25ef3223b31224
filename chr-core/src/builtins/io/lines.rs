//! Reading text in bulk: lines, fields and whole streams.

use std::io;

use super::input::{Input, Lookahead};
use crate::atom;
use crate::builtins::text::{expect_text, unify_text};
use crate::error::Result;
use crate::machine::Machine;
use crate::syntax::Quotes;
use crate::term::Cell;

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("read_line_to_string/2", |machine, args| read_line(machine, args, Quotes::String));
    machine.builtin("read_line_to_codes/2", |machine, args| read_line(machine, args, Quotes::Codes));
    machine.builtin("read_string/3", read_string);
    machine.builtin("read_string/5", read_field);
    machine.builtin("peek_string/3", |machine, args| {
        let (stream, count) = (machine.builtins.io.find_input(args[0])?, machine.heap.expect_count(args[1])?);
        let text = machine.with_input(stream, |input| look_at(input, count))?;
        unify_text(&mut machine.heap, args[2], Quotes::String, &text)
    });
}

fn read_line(machine: &mut Machine, args: &[Cell], form: Quotes) -> Result<bool> {
    let stream = machine.builtins.io.find_input(args[0])?;
    match machine.with_input(stream, |input| input.read_until(|c| c == '\n'))? {
        (line, None) if line.is_empty() => Ok(machine.heap.unify(args[1], atom!("end_of_file").into())),
        (line, _) => unify_text(&mut machine.heap, args[1], form, line.strip_suffix('\r').unwrap_or(&line)),
    }
}

/// `read_string(Stream, Length, String)`: all that is left, unless `Length` says less.
fn read_string(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (stream, length) = (machine.builtins.io.find_input(args[0])?, args[1]);
    let text = if length.is_var() {
        let (text, _) = machine.with_input(stream, |input| input.read_until(|_| false))?;
        machine.heap.unify(length, Cell::count(text.chars().count()));
        text
    } else {
        let count = machine.heap.expect_count(length)?;
        machine.with_input(stream, |input| look_at(input, count).and_then(|text| input.pass(&text).map(|()| text)))?
    };
    unify_text(&mut machine.heap, args[2], Quotes::String, &text)
}

fn look_at(input: &mut Input, count: usize) -> io::Result<String> {
    let mut seen = Lookahead::default();
    for _ in 0..count {
        if input.look_further(&mut seen)?.is_none() {
            break;
        }
    }
    Ok(seen.text)
}

/// `read_string(Stream, Separators, Padding, Separator, String)`
fn read_field(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let stream = machine.builtins.io.find_input(args[0])?;
    let separators = expect_text(&machine.heap, args[1])?.into_owned();
    let padding = expect_text(&machine.heap, args[2])?.into_owned();
    let (field, separator) = machine.with_input(stream, |input| {
        while input.peek_char(0)?.is_some_and(|(c, _)| padding.contains(c)) {
            input.get_char()?;
        }
        input.read_until(|c| separators.contains(c))
    })?;
    let (heap, field) = (&mut machine.heap, field.trim_end_matches(|c| padding.contains(c)));
    Ok(heap.unify(args[3], Cell::small(separator.map_or(-1, |c| c as i64)))
        && unify_text(heap, args[4], Quotes::String, field)?)
}
