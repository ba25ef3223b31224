//! Where a stream is, and moving it.

use std::io::SeekFrom;

use super::StreamId;
use super::options::choose;
use super::stream::{Port, Position};
use crate::atom;
use crate::error::{Fault, Result};
use crate::machine::Machine;
use crate::term::{Cell, Heap};

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("line_count/2", |machine, args| count(machine, args, |at| at.newlines + 1));
    machine.builtin("line_position/2", |machine, args| count(machine, args, |at| at.column));
    machine.builtin("character_count/2", |machine, args| count(machine, args, |at| at.chars));
    machine.builtin("byte_count/2", |machine, args| count(machine, args, |at| at.bytes));
    machine.builtin("set_stream_position/2", set_stream_position);
    machine.builtin("seek/4", seek);
}

impl Position {
    pub(super) fn term(self, heap: &mut Heap) -> Cell {
        let counts = [self.chars, self.newlines + 1, self.column, self.bytes];
        heap.compound(atom!("$stream_position"), &counts.map(Cell::count))
    }

    fn from_term(heap: &Heap, term: Cell) -> Option<Position> {
        let counts = heap.matches(term, atom!("$stream_position"))?;
        let [chars, line, column, bytes] = counts.map(|count| usize::try_from(count.as_small()?).ok());
        Some(Position { chars: chars?, newlines: line?.saturating_sub(1), column: column?, bytes: bytes? })
    }
}

fn count(machine: &mut Machine, args: &[Cell], field: fn(Position) -> usize) -> Result<bool> {
    let id = machine.builtins.io.find(args[0])?;
    let position = *machine.builtins.io.get(id)?.position();
    Ok(machine.heap.unify(args[1], Cell::count(field(position))))
}

fn set_stream_position(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let id = machine.builtins.io.find(args[0])?;
    let fault = if args[1].is_var() { Fault::Instantiation } else { Fault::Domain("stream_position", args[1]) };
    let position = Position::from_term(&machine.heap, args[1]).ok_or(fault)?;
    move_to(machine, args[0], id, SeekFrom::Start(position.bytes as u64))?;
    *machine.builtins.io.get(id)?.position() = position;
    Ok(true)
}

/// `seek(Stream, Offset, Method, NewOffset)`
fn seek(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (id, offset) = (machine.builtins.io.find(args[0])?, machine.heap.expect_integer(args[1])?);
    let here = machine.builtins.io.get(id)?.position().bytes as u64;
    let from = |origin: u64| origin.checked_add_signed(offset).map(SeekFrom::Start);
    let methods = [("bof", from(0)), ("current", from(here)), ("eof", Some(SeekFrom::End(offset)))];
    let target = choose(args[2], "seek_method", &methods)?.ok_or(Fault::Domain("position", args[1]))?;
    let offset = move_to(machine, args[0], id, target)? as usize;
    let position = machine.builtins.io.get(id)?.position();
    (position.bytes, position.chars) = (offset, offset);
    let offset = machine.heap.integer(offset as i64);
    Ok(machine.heap.unify(args[3], offset))
}

fn move_to(machine: &mut Machine, name: Cell, id: StreamId, target: SeekFrom) -> Result<u64> {
    let moved = match &mut machine.builtins.io.get(id)?.port {
        Port::Input(input) => input.seek(target),
        Port::Output(output) => output.seek(target),
    };
    moved.map_err(|_| Fault::Permission("reposition", "stream", name).into())
}
