//! The properties of a stream, and changing them.

use std::io::IsTerminal;

use super::input::{EofAction, Source};
use super::options::{choose, name_of, option};
use super::output::{Buffering, Sink};
use super::stream::{Encoding, Port};
use super::{State, StreamId};
use crate::error::{Fault, Result};
use crate::machine::Machine;
use crate::term::{Atom, Cell, Heap};

const TYPES: &[(&str, bool)] = &[("text", false), ("binary", true)];
const BUFFERING: &[(&str, Buffering)] =
    &[("full", Buffering::Full), ("line", Buffering::Line), ("false", Buffering::None)];
const EOF_ACTIONS: &[(&str, EofAction)] =
    &[("eof_code", EofAction::Code), ("error", EofAction::Error), ("reset", EofAction::Reset)];
const ENCODINGS: &[(&str, Encoding)] = &[
    ("utf8", Encoding::Utf8),
    ("text", Encoding::Utf8),
    ("default", Encoding::Utf8),
    ("UTF-8", Encoding::Utf8),
    ("utf-8", Encoding::Utf8),
    ("iso_latin_1", Encoding::Latin1),
    ("octet", Encoding::Latin1),
    ("ascii", Encoding::Latin1),
];
/// What `set_stream/2` accepts and has no use for.
const IGNORED: &str = "buffer_size close_on_abort close_on_exec locale newline record_position representation_errors \
    timeout tty write_errors";

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("set_stream/2", set_stream);
    machine.builtin("$stream_properties/2", properties);
    machine.builtin("$open_streams/1", |machine, args| {
        let streams = &mut machine.builtins.io;
        let ids: Vec<StreamId> = streams.open.keys().copied().collect();
        let handles = machine.heap.list(&ids.into_iter().map(|id| streams.handle(id)).collect::<Vec<_>>());
        Ok(machine.heap.unify(args[0], handles))
    });
}

/// An option of `open/4` or `set_stream/2`.
pub(super) enum Setting {
    Alias(Atom),
    Binary(bool),
    Buffer(Buffering),
    Column(usize),
    Encoding(Encoding),
    EofAction(EofAction),
    FileName(Atom),
}

impl Setting {
    pub(super) fn read(heap: &Heap, item: Cell) -> Result<Option<Setting>> {
        let (name, value) = option(heap, item)?;
        let bad_option = |error| if value.is_var() { error } else { Fault::Domain("stream_option", item).into() };
        Ok(Some(match name {
            "alias" => Setting::Alias(heap.expect_atom(value)?),
            "type" => Setting::Binary(choose(value, name, TYPES).map_err(bad_option)?),
            "buffer" => Setting::Buffer(choose(value, name, BUFFERING)?),
            "line_position" => Setting::Column(heap.expect_count(value)?),
            "encoding" => Setting::Encoding(choose(value, name, ENCODINGS)?),
            "eof_action" => Setting::EofAction(choose(value, name, EOF_ACTIONS)?),
            "file_name" => Setting::FileName(heap.expect_atom(value)?),
            _ => return Ok(None),
        }))
    }
}

impl State {
    pub(super) fn apply(&mut self, id: StreamId, setting: Setting) -> Result<()> {
        let stream = self.get(id)?;
        match (setting, &mut stream.port) {
            (Setting::Alias(alias), _) => drop(self.names.insert(alias, id)),
            (Setting::Binary(is_binary), _) if is_binary != stream.is_binary => {
                stream.is_binary = is_binary;
                *stream.encoding() = if is_binary { Encoding::Latin1 } else { Encoding::Utf8 };
            }
            (Setting::Buffer(buffering), Port::Output(output)) => output.buffering = buffering,
            (Setting::Column(column), _) => stream.position().column = column,
            (Setting::Encoding(encoding), _) => *stream.encoding() = encoding,
            (Setting::EofAction(action), Port::Input(input)) => input.eof_action = action,
            (Setting::FileName(name), _) => stream.file_name = Some(name),
            (Setting::Binary(_) | Setting::Buffer(_) | Setting::EofAction(_), _) => {}
        }
        Ok(())
    }

    fn aliases(&self, id: StreamId) -> Vec<Atom> {
        let handle = self.open.get(&id).and_then(|stream| stream.handle);
        let names = self.names.iter().filter(|&(&name, &named)| named == id && Some(name) != handle);
        let mut aliases: Vec<Atom> = names.map(|(&name, _)| name).collect();
        aliases.sort_by_key(|alias| alias.name());
        aliases
    }
}

fn set_stream(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (id, (name, _)) = (machine.builtins.io.find(args[0])?, option(&machine.heap, args[1])?);
    match Setting::read(&machine.heap, args[1])? {
        Some(setting) => machine.builtins.io.apply(id, setting).map(|()| true),
        None if IGNORED.split_whitespace().any(|ignored| ignored == name) => Ok(true),
        None => Err(Fault::Domain("stream_attribute", args[1]).into()),
    }
}

/// `'$stream_properties'(Stream, Properties)`
fn properties(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (heap, streams) = (&mut machine.heap, &mut machine.builtins.io);
    let id = streams.find(args[0])?;
    let aliases = streams.aliases(id);
    let stream = streams.get(id)?;
    let mut named: Vec<(&str, &str)> = stream.file_name.iter().map(|name| ("file_name", name.name())).collect();
    named.extend(aliases.iter().map(|alias| ("alias", alias.name())));
    let (direction, can_seek, is_terminal) = match &mut stream.port {
        Port::Input(input) => {
            let end = if input.is_past_end { "past" } else { ["not", "at"][usize::from(input.is_known_to_end())] };
            named.extend([("mode", "read"), ("end_of_stream", end)]);
            named.push(("eof_action", name_of(input.eof_action, EOF_ACTIONS)));
            let is_stdin = matches!(input.source, Source::Stdin(_));
            ("input", !is_stdin, is_stdin && std::io::stdin().is_terminal())
        }
        Port::Output(output) => {
            named.push(("mode", if output.appends { "append" } else { "write" }));
            named.extend([("eof_action", "eof_code"), ("buffer", name_of(output.buffering, BUFFERING))]);
            ("output", matches!(output.sink, Sink::File(_)), output.sink.is_terminal())
        }
    };
    let encoding = if stream.is_binary { "octet" } else { name_of(*stream.encoding(), ENCODINGS) };
    named.extend([("type", name_of(stream.is_binary, TYPES)), ("encoding", encoding), ("newline", "posix")]);
    named.push(("reposition", if can_seek { "true" } else { "false" }));
    named.extend(is_terminal.then_some(("tty", "true")));
    let mut found: Vec<Cell> = named.iter().map(|(name, value)| heap.term(name, &[Atom::new(value).into()])).collect();
    let position = stream.position().term(heap);
    found.extend([heap.term(direction, &[]), heap.term("position", &[position])]);
    found.extend(id.file_number().map(|number| heap.term("file_no", &[Cell::count(number)])));
    let found = heap.list(&found);
    Ok(heap.unify(args[1], found))
}
