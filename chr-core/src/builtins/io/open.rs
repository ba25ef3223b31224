//! Opening and closing streams, and choosing the current ones.

use std::fs::OpenOptions;
use std::io::{self, BufWriter};

use super::input::{Input, Source};
use super::options::{choose, expect_bool, option, options};
use super::output::{Output, Sink};
use super::settings::Setting;
use super::stream::{Encoding, Port};
use super::{Stream, StreamId};
use crate::builtins::environment::expect_path;
use crate::builtins::text::any_text;
use crate::error::{Fault, Result};
use crate::machine::Machine;
use crate::term::{Atom, Cell};

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("open/3", open);
    machine.builtin("open/4", open);
    machine.builtin("close/1", close);
    machine.builtin("close/2", close);
    machine.builtin("open_string/2", |machine, args| {
        let input = Input::of_text(any_text(&machine.heap, args[0])?.into_owned());
        let id = machine.builtins.io.add(Stream::new(Port::Input(input)));
        Ok(unify_stream(machine, args[1], id))
    });
    machine.builtin("open_null_stream/1", |machine, args| {
        let id = machine.builtins.io.add(Stream::writing(Sink::Null));
        Ok(unify_stream(machine, args[0], id))
    });
    machine.builtin("current_input/1", |machine, args| is_current(machine, args[0], machine.builtins.io.input));
    machine.builtin("current_output/1", |machine, args| is_current(machine, args[0], machine.builtins.io.output));
    machine.builtin("set_input/1", |machine, args| {
        machine.builtins.io.input = machine.builtins.io.find_input(args[0])?;
        Ok(true)
    });
    machine.builtin("set_output/1", |machine, args| {
        machine.builtins.io.output = machine.builtins.io.find_output(args[0])?;
        Ok(true)
    });
    machine.stream_builtin("flush_output", 0, |machine, args| {
        let (stream, []) = machine.builtins.io.output_and(args)?;
        machine.with_output(stream, Output::flush).map(|()| true)
    });
    machine.test_builtin("is_stream/1", |machine, args| Ok(machine.builtins.io.find(args[0]).is_ok()));
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Read,
    Write,
    Append,
    Update,
}

const MODES: &[(&str, Mode)] =
    &[("read", Mode::Read), ("write", Mode::Write), ("append", Mode::Append), ("update", Mode::Update)];

fn open(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (file, result) = (args[0], args[2]);
    let (path, mode) = (expect_path(&machine.heap, file)?, choose(args[1], "io_mode", MODES)?);
    let settings = settings(machine, args.get(3).copied().unwrap_or(Cell::NIL))?;
    if !result.is_var() {
        return Err(Fault::Uninstantiation(result).into());
    }
    let port = open_port(&path, mode).map_err(|error| machine.file_error("open", "source_sink", file, &error))?;
    let id = machine.builtins.io.add(Stream { file_name: Some(Atom::new(&path)), ..Stream::new(port) });
    settings.into_iter().try_for_each(|setting| machine.builtins.io.apply(id, setting))?;
    if let Port::Input(input @ Input { encoding: Encoding::Utf8, .. }) = &mut machine.builtins.io.get(id)?.port {
        input.skip_byte_order_mark();
    }
    Ok(unify_stream(machine, result, id))
}

/// Checks all the options before a file is created or emptied.
fn settings(machine: &Machine, list: Cell) -> Result<Vec<Setting>> {
    let mut settings = Vec::new();
    for item in machine.heap.expect_list(list)? {
        let (name, value) = option(&machine.heap, item)?;
        if name == "alias" && machine.builtins.io.find(value).is_ok() {
            return Err(Fault::Permission("open", "source_sink", item).into());
        }
        settings.extend(Setting::read(&machine.heap, item)?);
    }
    Ok(settings)
}

fn open_port(path: &str, mode: Mode) -> io::Result<Port> {
    let (reads, appends) = (mode == Mode::Read, mode == Mode::Append);
    let mut access = OpenOptions::new();
    let file =
        access.read(reads).write(!reads).create(!reads).append(appends).truncate(mode == Mode::Write).open(path)?;
    Ok(match reads {
        true => Port::Input(Input::new(Source::File(file))),
        false => Port::Output(Output { appends, ..Output::new(Sink::File(BufWriter::new(file))) }),
    })
}

fn close(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let id = machine.builtins.io.find(args[0])?;
    let options = options(&machine.heap, args.get(1).copied().unwrap_or(Cell::NIL))?;
    let is_forced = options.iter().find(|(name, _)| *name == "force").map_or(Ok(false), |it| expect_bool(it.1))?;
    let flushed = machine.builtins.io.get(id)?.flush();
    machine.builtins.io.remove(id);
    match flushed {
        Err(error) if !is_forced => Err(machine.io_error("write", id, &error)),
        _ => Ok(true),
    }
}

fn is_current(machine: &mut Machine, stream: Cell, current: StreamId) -> Result<bool> {
    if stream.is_var() {
        Ok(unify_stream(machine, stream, current))
    } else {
        Ok(machine.builtins.io.find(stream)? == current)
    }
}

fn unify_stream(machine: &mut Machine, term: Cell, id: StreamId) -> bool {
    let handle = machine.builtins.io.handle(id);
    machine.heap.unify(term, handle)
}
