//! Moving data through a stream, and the exceptions when that goes wrong.

use std::io::{self, ErrorKind};

use super::StreamId;
use super::input::{EofAction, Input};
use super::output::{Output, Sink};
use super::stream::Port;
use crate::error::{Exception, Fault, Result};
use crate::machine::Machine;
use crate::term::{Atom, Cell};

impl Machine {
    pub(super) fn put_text(&mut self, id: StreamId, text: &str) -> Result<()> {
        self.with_output(id, |output| output.write(text))
    }

    pub(super) fn with_output(&mut self, id: StreamId, work: impl FnOnce(&mut Output) -> io::Result<()>) -> Result<()> {
        let streams = &mut self.builtins.io;
        if id != StreamId::STDOUT && matches!(streams.get(id)?.port, Port::Output(Output { sink: Sink::Stderr, .. })) {
            streams.flush_stdout();
        }
        let Port::Output(output) = &mut streams.get(id)?.port else {
            return Err(Fault::Permission("output", "stream", streams.handle(id)).into());
        };
        match (work(output), &output.sink) {
            (Ok(()), Sink::Memory(held)) => self.heap.ensure_room(held.len() / 2),
            (Ok(()), _) => Ok(()),
            (Err(error), _) => Err(self.io_error("write", id, &error)),
        }
    }

    pub(super) fn with_input<T>(&mut self, id: StreamId, work: impl FnOnce(&mut Input) -> io::Result<T>) -> Result<T> {
        let streams = &mut self.builtins.io;
        let Port::Input(input) = &mut streams.get(id)?.port else {
            return Err(Fault::Permission("input", "stream", streams.handle(id)).into());
        };
        match input.eof_action {
            EofAction::Error if input.is_past_end => {
                return Err(Fault::Permission("input", "past_end_of_stream", streams.handle(id)).into());
            }
            EofAction::Reset if input.is_past_end => input.reset(),
            _ => {}
        }
        input.room = self.heap.limit;
        work(input).map_err(|error| self.io_error("read", id, &error))
    }

    pub(super) fn io_error(&mut self, action: &str, id: StreamId, error: &io::Error) -> Exception {
        match error.kind() {
            ErrorKind::OutOfMemory => Fault::Resource("memory").into(),
            ErrorKind::Interrupted if id == StreamId::STDIN => Fault::Cancelled.into(),
            // Whoever was reading the output has all that they want.
            ErrorKind::BrokenPipe if self.builtins.io.is_standard(id) => Fault::Halt(0).into(),
            _ => {
                let formal = self.heap.term("io_error", &[Atom::new(action).into(), self.builtins.io.handle(id)]);
                self.os_error(formal, error)
            }
        }
    }

    /// The exception for failing to do `action` to `file`, which is a `kind`.
    pub(crate) fn file_error(&mut self, action: &str, kind: &str, file: Cell, error: &io::Error) -> Exception {
        let [action, kind] = [action, kind].map(|name| Cell::from(Atom::new(name)));
        let formal = match error.kind() {
            ErrorKind::NotFound | ErrorKind::NotADirectory | ErrorKind::IsADirectory | ErrorKind::AlreadyExists => {
                self.heap.term("existence_error", &[kind, file])
            }
            _ => self.heap.term("permission_error", &[action, kind, file]),
        };
        self.os_error(formal, error)
    }

    fn os_error(&mut self, formal: Cell, error: &io::Error) -> Exception {
        self.error_with_remark(formal, error.to_string().split(" (os error").next().unwrap_or_default())
    }

    /// `error(Formal, context(_, Remark))`
    pub(crate) fn error_with_remark(&mut self, formal: Cell, remark: &str) -> Exception {
        let predicate = self.heap.var();
        let context = self.heap.term("context", &[predicate, Atom::new(remark).into()]);
        Fault::Ball(self.heap.compound(Atom::ERROR, &[formal, context])).into()
    }
}
