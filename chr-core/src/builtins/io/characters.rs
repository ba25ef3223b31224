//! Reading and writing one character, code or byte at a time.

use super::StreamId;
use super::stream::Encoding;
use crate::atom;
use crate::builtins::text::{char_term, expect_character};
use crate::error::{Exception, Fault, Result};
use crate::machine::Machine;
use crate::syntax::Quotes;
use crate::term::{Cell, Number};

const END_CODE: Cell = Cell::small(-1);

pub(super) fn install(machine: &mut Machine) {
    machine.stream_builtin("get_char", 1, |machine, args| get(machine, args, Quotes::Chars));
    machine.stream_builtin("get_code", 1, |machine, args| get(machine, args, Quotes::Codes));
    machine.stream_builtin("get0", 1, |machine, args| get(machine, args, Quotes::Codes));
    machine.stream_builtin("peek_char", 1, |machine, args| peek(machine, args, Quotes::Chars));
    machine.stream_builtin("peek_code", 1, |machine, args| peek(machine, args, Quotes::Codes));
    machine.stream_builtin("get_byte", 1, |machine, args| byte(machine, args, |input| input.get_byte()));
    machine.stream_builtin("peek_byte", 1, |machine, args| byte(machine, args, |input| input.peek_byte(0)));
    machine.stream_builtin("get", 1, get_visible);
    machine.stream_builtin("skip", 1, skip);
    machine.stream_builtin("at_end_of_stream", 0, |machine, args| {
        let (stream, []) = machine.builtins.io.input_and(args)?;
        Ok(machine.builtins.io.is_past_end(stream) || machine.with_input(stream, |input| input.peek_byte(0))?.is_none())
    });
    for name in ["put_char", "put_code", "put"] {
        machine.stream_builtin(name, 1, put);
    }
    machine.stream_builtin("put_byte", 1, put_byte);
    machine.stream_builtin("tab", 1, tab);
}

fn get(machine: &mut Machine, args: &[Cell], form: Quotes) -> Result<bool> {
    let (stream, [result]) = machine.builtins.io.input_and(args)?;
    let next = machine.with_input(stream, |input| input.get_char())?;
    unify_character(machine, result, form, next)
}

fn peek(machine: &mut Machine, args: &[Cell], form: Quotes) -> Result<bool> {
    let (stream, [result]) = machine.builtins.io.input_and(args)?;
    let next = machine.with_input(stream, |input| input.peek_char(0))?;
    unify_character(machine, result, form, next.map(|(c, _)| c))
}

fn get_visible(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (stream, [result]) = machine.builtins.io.input_and(args)?;
    let (_, next) = machine.with_input(stream, |input| input.read_until(|c| c > ' '))?;
    unify_character(machine, result, Quotes::Codes, next)
}

fn unify_character(machine: &mut Machine, result: Cell, form: Quotes, next: Option<char>) -> Result<bool> {
    let end_of_file = Cell::from(atom!("end_of_file"));
    if !result.is_var() && result != END_CODE && result != end_of_file {
        expect_character(&machine.heap, result)?;
    }
    let end = if form == Quotes::Codes { END_CODE } else { end_of_file };
    Ok(machine.heap.unify(result, next.map_or(end, |c| char_term(form, c))))
}

fn skip(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (stream, [last]) = machine.builtins.io.input_and(args)?;
    let last = expect_character(&machine.heap, last)?;
    machine.with_input(stream, |input| input.read_until(|c| c == last)).map(|_| true)
}

fn byte(
    machine: &mut Machine,
    args: &[Cell],
    read: fn(&mut super::input::Input) -> std::io::Result<Option<u8>>,
) -> Result<bool> {
    let (stream, [result]) = machine.builtins.io.input_and(args)?;
    expect_bytes(machine, stream, "input", args)?;
    if !result.is_var() && !result.as_small().is_some_and(|byte| (-1..=255).contains(&byte)) {
        return Err(Fault::Type("in_byte", result).into());
    }
    let next = machine.with_input(stream, read)?;
    Ok(machine.heap.unify(result, next.map_or(END_CODE, |byte| Cell::small(byte.into()))))
}

/// Refuses a text file in which a byte is not always a character.
fn expect_bytes(machine: &mut Machine, id: StreamId, action: &'static str, args: &[Cell]) -> Result<()> {
    let stream = machine.builtins.io.get(id)?;
    if stream.file_name.is_none() || stream.is_binary || *stream.encoding() == Encoding::Latin1 {
        return Ok(());
    }
    let culprit = if args.len() > 1 { args[0] } else { machine.builtins.io.handle(id) };
    Err(Fault::Permission(action, "text_stream", culprit).into())
}

fn put(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (stream, [character]) = machine.builtins.io.output_and(args)?;
    let c = expect_character(&machine.heap, character)?;
    machine.put_text(stream, c.encode_utf8(&mut [0; 4])).map(|()| true)
}

fn put_byte(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (stream, [byte]) = machine.builtins.io.output_and(args)?;
    let value = byte.as_small().and_then(|value| u8::try_from(value).ok());
    let value = value.ok_or_else(|| Exception::expected("byte", byte))?;
    expect_bytes(machine, stream, "output", args)?;
    machine.with_output(stream, |output| output.write_byte(value)).map(|()| true)
}

fn tab(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (stream, [expression]) = machine.builtins.io.output_and(args)?;
    let Number::Int(count) = machine.number(expression)? else { return Err(Fault::Type("integer", expression).into()) };
    let count = usize::try_from(count).unwrap_or(0);
    machine.heap.ensure_room(count)?;
    machine.put_text(stream, &" ".repeat(count)).map(|()| true)
}
