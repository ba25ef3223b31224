//! Streams, and reading and writing on them.

mod capture;
mod characters;
mod format;
mod input;
mod lines;
mod messages;
mod open;
mod operators;
mod options;
mod output;
mod positions;
mod read;
mod settings;
mod stream;
mod table;
mod transfer;
mod write;

pub(super) use options::{choose, expect_bool, name_of, options};
use stream::Stream;
use table::StreamId;
pub(crate) use table::Streams as State;

use crate::error::Result;
use crate::machine::{Builtin, Machine};

pub(super) fn install(machine: &mut Machine) {
    let families = [
        capture::install,
        characters::install,
        format::install,
        lines::install,
        messages::install,
        open::install,
        operators::install,
        positions::install,
        read::install,
        settings::install,
        write::install,
    ];
    families.into_iter().for_each(|install| install(machine));
}

impl Machine {
    /// Sends on what the program has written, to files too.
    pub fn flush_output(&mut self) {
        self.builtins.io.flush_all();
    }

    /// [`Machine::flush_output`], with the error if standard output cannot be written.
    pub fn finish_output(&mut self) -> Result<()> {
        let written = self.with_output(StreamId::STDOUT, |output| output.flush());
        self.flush_output();
        written
    }

    /// Sends the program's `user_output` to standard error.
    pub fn send_output_to_stderr(&mut self) {
        self.builtins.io.divert_output(output::Sink::Stderr);
    }

    /// Drops the program's `user_output`.
    pub fn discard_output(&mut self) {
        self.builtins.io.divert_output(output::Sink::Null);
    }

    /// Writes a whole line to the real standard output, after ending any that the program left unfinished.
    pub fn write_line(&mut self, line: &str) -> Result<()> {
        self.end_line()?;
        self.put_text(StreamId::STDOUT, &format!("{line}\n"))
    }

    /// Ends any line that the program has left unfinished on the real standard output.
    pub fn end_line(&mut self) -> Result<()> {
        if self.builtins.io.column(StreamId::STDOUT) > 0 { self.put_text(StreamId::STDOUT, "\n") } else { Ok(()) }
    }

    /// Writes to the current output.
    pub fn print(&mut self, text: &str) -> Result<()> {
        let (stream, []) = self.builtins.io.output_and(&[])?;
        self.put_text(stream, text)
    }

    /// The next character of the current input, or `None` at its end.
    pub fn read_char(&mut self) -> Result<Option<char>> {
        let (stream, []) = self.builtins.io.input_and(&[])?;
        self.with_input(stream, input::Input::get_char)
    }

    /// Defines a built-in with `arity` arguments, and the same with a stream before them.
    fn stream_builtin(&mut self, name: &str, arity: usize, function: Builtin) {
        self.builtin(&format!("{name}/{arity}"), function);
        self.builtin(&format!("{name}/{}", arity + 1), function);
    }
}
