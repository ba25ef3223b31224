//! The open streams, and the names that they go by.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::input::{Input, Source};
use super::output::{SharedStdout, Sink};
use super::stream::{Port, Stream};
use crate::atom;
use crate::error::{Fault, Result};
use crate::term::{Atom, Cell};

/// Never reused, so that the handle of a closed stream stays dead.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StreamId(u64);

impl StreamId {
    pub(super) const STDIN: StreamId = StreamId(0);
    pub(super) const STDOUT: StreamId = StreamId(1);
    pub(super) const STDERR: StreamId = StreamId(2);

    /// The process's descriptor for the stream, if it is one of the first three.
    pub(super) fn file_number(self) -> Option<usize> {
        (self <= StreamId::STDERR).then_some(self.0 as usize)
    }
}

const STANDARD_ALIASES: [(&str, StreamId); 3] =
    [("user_input", StreamId::STDIN), ("user_output", StreamId::STDOUT), ("user_error", StreamId::STDERR)];

pub(crate) struct Streams {
    pub(super) open: BTreeMap<StreamId, Stream>,
    /// Handles and aliases.
    pub(super) names: FxHashMap<Atom, StreamId>,
    pub(super) input: StreamId,
    pub(super) output: StreamId,
    next: StreamId,
    /// Streams before this one belong to the process, and no program closes them.
    first_closable: StreamId,
}

impl Default for Streams {
    fn default() -> Streams {
        let stdout = SharedStdout::new();
        let standard = [
            (StreamId::STDIN, Stream::new(Port::Input(Input::new(Source::Stdin(stdout.clone()))))),
            (StreamId::STDOUT, Stream::writing(Sink::Stdout(stdout))),
            (StreamId::STDERR, Stream::writing(Sink::Stderr)),
        ];
        let next = StreamId(standard.len() as u64);
        Streams {
            open: standard.into(),
            names: STANDARD_ALIASES.into_iter().map(|(alias, id)| (Atom::new(alias), id)).collect(),
            input: StreamId::STDIN,
            output: StreamId::STDOUT,
            next,
            first_closable: next,
        }
    }
}

/// A copy has just the standard streams, since two machines cannot share a place in a file.
impl Clone for Streams {
    fn clone(&self) -> Streams {
        Streams { next: self.next, ..Streams::default() }
    }
}

impl Streams {
    /// A fair estimate, for the memory limit. The nodes of the map are about half full.
    pub(crate) fn bytes(&self) -> usize {
        2 * self.open.len() * size_of::<Stream>()
    }

    pub(super) fn add(&mut self, stream: Stream) -> StreamId {
        let id = self.next;
        self.next.0 += 1;
        self.open.insert(id, stream);
        id
    }

    pub(super) fn is_standard(&self, id: StreamId) -> bool {
        id < self.first_closable
    }

    /// Takes a stream out of the table, unless it is a standard one.
    pub(super) fn remove(&mut self, id: StreamId) -> Option<Stream> {
        if self.is_standard(id) {
            return None;
        }
        self.names.retain(|_, named| *named != id);
        if self.input == id {
            self.input = self.user_input();
        }
        if self.output == id {
            self.output = self.user_output();
        }
        for (alias, standard) in STANDARD_ALIASES {
            self.names.entry(Atom::new(alias)).or_insert(standard);
        }
        self.open.remove(&id)
    }

    fn user_input(&self) -> StreamId {
        self.names.get(&atom!("user_input")).copied().unwrap_or(StreamId::STDIN)
    }

    pub(super) fn user_output(&self) -> StreamId {
        self.names.get(&atom!("user_output")).copied().unwrap_or(StreamId::STDOUT)
    }

    pub(super) fn divert_output(&mut self, sink: Sink) {
        self.output = self.add(Stream::writing(sink));
        self.first_closable = self.next;
        self.names.insert(atom!("user_output"), self.output);
    }

    /// The stream may have been closed by a goal that ran since it was looked up.
    pub(super) fn get(&mut self, id: StreamId) -> Result<&mut Stream> {
        self.open.get_mut(&id).ok_or_else(|| Fault::Existence("stream", handle_name(id).into()).into())
    }

    /// The term that stands for a stream.
    pub(super) fn handle(&mut self, id: StreamId) -> Cell {
        let Some(stream) = self.open.get_mut(&id) else { return handle_name(id).into() };
        let handle = *stream.handle.get_or_insert_with(|| handle_name(id));
        self.names.insert(handle, id);
        handle.into()
    }

    /// The stream that a dereferenced handle or alias names.
    pub(super) fn find(&self, name: Cell) -> Result<StreamId> {
        let Some(atom) = name.as_atom() else {
            return Err(
                if name.is_var() { Fault::Instantiation } else { Fault::Domain("stream_or_alias", name) }.into()
            );
        };
        match self.names.get(&atom) {
            Some(&id) => Ok(id),
            None if atom == atom!("current_input") => Ok(self.input),
            None if atom == atom!("current_output") => Ok(self.output),
            None => Err(Fault::Existence("stream", name).into()),
        }
    }

    pub(super) fn find_input(&mut self, name: Cell) -> Result<StreamId> {
        let id = if name == Atom::USER.into() { self.user_input() } else { self.find(name)? };
        match self.get(id)?.port {
            Port::Input(_) => Ok(id),
            Port::Output(_) => Err(Fault::Permission("input", "stream", name).into()),
        }
    }

    pub(super) fn find_output(&mut self, name: Cell) -> Result<StreamId> {
        let id = if name == Atom::USER.into() { self.user_output() } else { self.find(name)? };
        match self.get(id)?.port {
            Port::Output(_) => Ok(id),
            Port::Input(_) => Err(Fault::Permission("output", "stream", name).into()),
        }
    }

    /// Splits the arguments of a predicate that has `N` of its own after an optional input stream.
    pub(super) fn input_and<const N: usize>(&mut self, args: &[Cell]) -> Result<(StreamId, [Cell; N])> {
        Ok((if args.len() > N { self.find_input(args[0])? } else { self.input }, last_of(args)))
    }

    /// As [`Streams::input_and`], for an output stream.
    pub(super) fn output_and<const N: usize>(&mut self, args: &[Cell]) -> Result<(StreamId, [Cell; N])> {
        Ok((if args.len() > N { self.find_output(args[0])? } else { self.output }, last_of(args)))
    }

    pub(super) fn is_past_end(&self, id: StreamId) -> bool {
        matches!(self.open.get(&id), Some(Stream { port: Port::Input(input), .. }) if input.is_past_end)
    }

    pub(super) fn column(&self, id: StreamId) -> usize {
        match self.open.get(&id).map(|stream| &stream.port) {
            Some(Port::Output(output)) => output.position.column,
            _ => 0,
        }
    }

    /// Lets standard output catch up, so that it stays in order with standard error.
    pub(crate) fn flush_stdout(&mut self) {
        // If it cannot be written, the next write to it will say so.
        let _ = self.get(StreamId::STDOUT).map(Stream::flush);
    }

    pub(super) fn flush_all(&mut self) {
        self.open.values_mut().for_each(|stream| drop(stream.flush()));
    }
}

fn last_of<const N: usize>(args: &[Cell]) -> [Cell; N] {
    std::array::from_fn(|position| args[args.len() - N + position])
}

fn handle_name(id: StreamId) -> Atom {
    Atom::new(&format!("<stream>({:#x})", id.0))
}
