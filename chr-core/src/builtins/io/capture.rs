//! Collecting output as text.

use super::output::{Output, Sink};
use super::stream::Port;
use super::{Stream, StreamId};
use crate::builtins::text::unify_text;
use crate::error::{Fault, Result};
use crate::machine::Machine;
use crate::syntax::Quotes;
use crate::term::{Atom, Cell, Heap};

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("with_output_to(?,:)", |machine, args| {
        if !args[0].is_compound() {
            let stream = machine.builtins.io.find_output(args[0])?;
            return machine.once_writing_to(stream, Atom::USER, args[1]);
        }
        let target = Target::expect(&machine.heap, args[0])?;
        let (solved, text) = machine.output_of(Atom::USER, args[1])?;
        Ok(solved && target.unify(&mut machine.heap, &text)?)
    });
}

/// Where text goes: `atom(A)`, `string(S)`, or `codes(Cs)` or `chars(Cs)` with or without a tail.
pub(super) struct Target {
    form: Quotes,
    result: Cell,
    tail: Option<Cell>,
}

impl Target {
    pub(super) fn expect(heap: &Heap, term: Cell) -> Result<Target> {
        let form = match heap.as_callable(term).map(|functor| functor.parts()) {
            Some(("atom", 1)) => Quotes::Atom,
            Some(("string", 1)) => Quotes::String,
            Some(("codes", 1 | 2)) => Quotes::Codes,
            Some(("chars", 1 | 2)) => Quotes::Chars,
            _ => return Err(Fault::Type("output", term).into()),
        };
        Ok(Target { form, result: heap.arg(term, 0), tail: heap.args(term).get(1).copied() })
    }

    pub(super) fn unify(&self, heap: &mut Heap, text: &str) -> Result<bool> {
        let Some(tail) = self.tail else { return unify_text(heap, self.result, self.form, text) };
        heap.ensure_room(6 * text.len())?;
        let closed = self.form.term(heap, text);
        let open = heap.list_with_tail(&heap.expect_list(closed)?, tail);
        Ok(heap.unify(self.result, open))
    }
}

impl Machine {
    /// Runs `goal` once, and returns whether it succeeded and what it wrote to the current output.
    pub(super) fn output_of(&mut self, module: Atom, goal: Cell) -> Result<(bool, String)> {
        let memory = self.builtins.io.add(Stream::writing(Sink::Memory(Vec::new())));
        let solved = self.once_writing_to(memory, module, goal);
        let text = match self.builtins.io.remove(memory).map(|stream| stream.port) {
            Some(Port::Output(Output { sink: Sink::Memory(bytes), .. })) => String::from_utf8_lossy(&bytes).into(),
            _ => String::new(),
        };
        Ok((solved?, text))
    }

    fn once_writing_to(&mut self, stream: StreamId, module: Atom, goal: Cell) -> Result<bool> {
        let outer = std::mem::replace(&mut self.builtins.io.output, stream);
        let solved = self.once(module, goal);
        let streams = &mut self.builtins.io;
        streams.output = if streams.open.contains_key(&outer) { outer } else { streams.user_output() };
        solved
    }
}
