//! Writing terms.

use super::options::{choose, expect_bool, options};
use crate::error::{Exception, Fault, Result};
use crate::machine::Machine;
use crate::syntax::{Spacing, WriteOptions, write_term};
use crate::term::{Atom, Cell};

pub(super) fn install(machine: &mut Machine) {
    machine.stream_builtin("nl", 0, |machine, args| {
        let (stream, []) = machine.builtins.io.output_and(args)?;
        machine.put_text(stream, "\n").map(|()| true)
    });
    machine.stream_builtin("write", 1, |machine, args| write(machine, args, Style::Plain, ""));
    machine.stream_builtin("writeln", 1, |machine, args| write(machine, args, Style::Plain, "\n"));
    machine.stream_builtin("writeq", 1, |machine, args| write(machine, args, Style::Quoted, ""));
    machine.stream_builtin("print", 1, |machine, args| write(machine, args, Style::Portrayed, ""));
    machine.stream_builtin("write_canonical", 1, |machine, args| write(machine, args, Style::Canonical, ""));
    machine.stream_builtin("write_term", 2, |machine, args| {
        let (stream, [term, options]) = machine.builtins.io.output_and(args)?;
        let text = machine.text_with_options(term, options)?;
        machine.put_text(stream, &text).map(|()| true)
    });
}

#[derive(Clone, Copy)]
pub(super) enum Style {
    Plain,
    Quoted,
    Portrayed,
    Canonical,
}

fn write(machine: &mut Machine, args: &[Cell], style: Style, end: &str) -> Result<bool> {
    let (stream, [term]) = machine.builtins.io.output_and(args)?;
    let text = machine.text_in_style(term, style)? + end;
    machine.put_text(stream, &text).map(|()| true)
}

impl Machine {
    /// Defines a built-in with `arity` arguments, and the same with a stream before them.
    pub(super) fn stream_builtin(&mut self, name: &str, arity: usize, function: crate::machine::Builtin) {
        self.builtin(&format!("{name}/{arity}"), function);
        self.builtin(&format!("{name}/{}", arity + 1), function);
    }

    pub(super) fn text_in_style(&mut self, term: Cell, style: Style) -> Result<String> {
        let (operators, mut text) = (self.operators(Atom::USER), String::new());
        let options = match style {
            Style::Plain => WriteOptions::plain(&operators),
            Style::Quoted | Style::Portrayed => WriteOptions::quoted(&operators),
            Style::Canonical => WriteOptions::canonical(&operators),
        };
        write_term(&mut self.heap, term, &options, &mut text);
        Ok(text)
    }

    pub(super) fn text_with_options(&mut self, term: Cell, _: Cell) -> Result<String> {
        self.text_in_style(term, Style::Quoted)
    }
}
