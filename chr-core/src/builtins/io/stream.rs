//! What input and output streams have in common.

use std::io;

use super::input::Input;
use super::output::{Output, Sink};
use crate::term::Atom;

pub(super) struct Stream {
    pub(super) port: Port,
    /// The atom that stands for the stream, made when a program first asks for it.
    pub(super) handle: Option<Atom>,
    pub(super) file_name: Option<Atom>,
    pub(super) is_binary: bool,
}

pub(super) enum Port {
    Input(Input),
    Output(Output),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Encoding {
    Utf8,
    /// One byte a character.
    Latin1,
}

/// How much has been read or written.
#[derive(Clone, Copy, Default)]
pub(super) struct Position {
    pub(super) chars: usize,
    pub(super) newlines: usize,
    pub(super) column: usize,
    pub(super) bytes: usize,
}

impl Position {
    pub(super) fn advance(&mut self, c: char, bytes: usize) {
        self.chars += 1;
        self.bytes += bytes;
        self.newlines += usize::from(c == '\n');
        self.column = column_after(self.column, c);
    }
}

pub(super) fn column_after(column: usize, c: char) -> usize {
    match c {
        '\n' | '\r' => 0,
        '\t' => (column | 7) + 1,
        '\u{8}' => column.saturating_sub(1),
        _ => column + 1,
    }
}

impl Stream {
    pub(super) fn new(port: Port) -> Stream {
        Stream { port, handle: None, file_name: None, is_binary: false }
    }

    pub(super) fn writing(sink: Sink) -> Stream {
        Stream::new(Port::Output(Output::new(sink)))
    }

    pub(super) fn position(&mut self) -> &mut Position {
        match &mut self.port {
            Port::Input(input) => &mut input.position,
            Port::Output(output) => &mut output.position,
        }
    }

    pub(super) fn encoding(&mut self) -> &mut Encoding {
        match &mut self.port {
            Port::Input(input) => &mut input.encoding,
            Port::Output(output) => &mut output.encoding,
        }
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        match &mut self.port {
            Port::Input(_) => Ok(()),
            Port::Output(output) => output.flush(),
        }
    }
}
