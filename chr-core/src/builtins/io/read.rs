//! Reading terms, from streams and from text.

use super::StreamId;
use super::input::{Input, Lookahead, Source};
use super::options::{choose, options};
use super::stream::Position;
use crate::atom;
use crate::builtins::flags::QUOTES;
use crate::builtins::text::any_text;
use crate::error::{Exception, Fault, Result};
use crate::load::Diagnostic;
use crate::machine::Machine;
use crate::syntax::{NamedVariable, Operators, Quotes, ReadOptions, ReadTerm, SyntaxError, is_layout, read_term};
use crate::term::{Atom, Cell, Heap};

pub(super) fn install(machine: &mut Machine) {
    machine.stream_builtin("read", 1, |machine, args| {
        let (stream, [term]) = machine.builtins.io.input_and(args)?;
        from_stream(machine, stream, term, Cell::NIL)
    });
    machine.stream_builtin("read_term", 2, |machine, args| {
        let (stream, [term, options]) = machine.builtins.io.input_and(args)?;
        from_stream(machine, stream, term, options)
    });
    machine.builtin("read_term_from_atom/3", |machine, args| from_text(machine, args[0], args[1], args[2]));
    machine.builtin("atom_to_term/3", |machine, args| {
        let option = machine.heap.term("variable_names", &[args[2]]);
        let options = machine.heap.list(&[option]);
        from_text(machine, args[0], args[1], options)
    });
}

#[derive(Clone, Copy)]
enum OnSyntaxError {
    Throw,
    ReportAndFail,
    Fail,
    ReportAndReadOn,
}

/// The options of `read_term/2`.
struct Request {
    operators: Operators,
    double_quotes: Quotes,
    back_quotes: Quotes,
    on_error: OnSyntaxError,
    options: Vec<(&'static str, Cell)>,
}

impl Request {
    fn new(machine: &mut Machine, list: Cell) -> Result<Request> {
        use OnSyntaxError::{Fail, ReportAndFail, ReportAndReadOn, Throw};
        let (operators, options) = (machine.operators(machine.loader.loading_module()), options(&machine.heap, list)?);
        let ReadOptions { double_quotes, back_quotes, .. } = machine.flags.read_options(&operators);
        let mut request = Request { operators, double_quotes, back_quotes, on_error: Throw, options: Vec::new() };
        for &(name, value) in &options {
            match name {
                "module" => request.operators = machine.operators(machine.heap.expect_atom(value)?),
                "double_quotes" => request.double_quotes = choose(value, name, QUOTES)?,
                "back_quotes" => request.back_quotes = choose(value, name, QUOTES)?,
                "syntax_errors" => {
                    let modes =
                        [("error", Throw), ("fail", ReportAndFail), ("quiet", Fail), ("dec10", ReportAndReadOn)];
                    request.on_error = choose(value, name, &modes)?;
                }
                _ => {}
            }
        }
        Ok(Request { options, ..request })
    }

    fn syntax(&self) -> ReadOptions<'_> {
        ReadOptions { operators: &self.operators, double_quotes: self.double_quotes, back_quotes: self.back_quotes }
    }

    /// Gives the term, and what the options ask about it, to the caller.
    fn answer(&self, heap: &mut Heap, result: Cell, read: Option<ReadTerm>, start: Position) -> bool {
        let (term, variables) = read.map_or((atom!("end_of_file").into(), Vec::new()), |it| (it.term, it.variables));
        for &(name, wanted) in &self.options {
            let value = match name {
                "variable_names" => bindings(heap, variables.iter()),
                "singletons" => bindings(heap, variables.iter().filter(|variable| variable.occurrences == 1)),
                "variables" => {
                    let all = heap.variables(&[term]);
                    heap.list(&all)
                }
                "term_position" => start.term(heap),
                "comments" => Cell::NIL,
                _ => continue,
            };
            if !heap.unify(wanted, value) {
                return false;
            }
        }
        heap.unify(result, term)
    }

    /// Throws or reports `error`, and says whether to read on.
    fn recover(&self, machine: &mut Machine, error: &SyntaxError, context: Cell) -> Result<bool> {
        match self.on_error {
            OnSyntaxError::Throw => Err(syntax_error(&mut machine.heap, error, context)),
            OnSyntaxError::Fail => Ok(false),
            OnSyntaxError::ReportAndFail | OnSyntaxError::ReportAndReadOn => {
                machine.report(&Diagnostic::warning(format!("syntax error: {error}"), None));
                Ok(matches!(self.on_error, OnSyntaxError::ReportAndReadOn))
            }
        }
    }
}

fn bindings<'v>(heap: &mut Heap, variables: impl Iterator<Item = &'v NamedVariable>) -> Cell {
    let pairs: Vec<Cell> = variables.map(|it| heap.compound(Atom::EQUALS, &[it.name.into(), it.var])).collect();
    heap.list(&pairs)
}

fn syntax_error(heap: &mut Heap, error: &SyntaxError, context: Cell) -> Exception {
    let formal = heap.term("syntax_error", &[Atom::new(error.kind.name()).into()]);
    Fault::Ball(heap.compound(Atom::ERROR, &[formal, context])).into()
}

pub(super) fn from_text(machine: &mut Machine, text: Cell, result: Cell, options: Cell) -> Result<bool> {
    let (request, text) = (Request::new(machine, options)?, any_text(&machine.heap, text)?.into_owned());
    machine.heap.ensure_room(3 * text.len())?;
    let read = match read_term(&mut machine.heap, &text, &mut 0, &request.syntax()) {
        // The full stop is optional.
        Err(error) if error.kind.is_incomplete() => {
            read_term(&mut machine.heap, &format!("{text}\n."), &mut 0, &request.syntax())
        }
        read => read,
    };
    match read {
        Ok(read) => Ok(request.answer(&mut machine.heap, result, read, Position::default())),
        Err(error) => {
            let offset = text[..text.floor_char_boundary(error.span.start)].chars().count();
            let place = [machine.heap.string(&text), Cell::count(offset)];
            let context = machine.heap.term("string", &place);
            request.recover(machine, &error, context).map(|_| false)
        }
    }
}

fn from_stream(machine: &mut Machine, stream: StreamId, result: Cell, options: Cell) -> Result<bool> {
    let request = Request::new(machine, options)?;
    let mut seen = Lookahead::default();
    loop {
        let has_more = machine.with_input(stream, |input| look_past_full_stop(input, &mut seen))?;
        machine.heap.ensure_room(3 * seen.text.len())?;
        let mut end = 0;
        let read = read_term(&mut machine.heap, &seen.text, &mut end, &request.syntax());
        if has_more && end == seen.text.len() {
            // That full stop was in a comment, a quote or an atom.
            continue;
        }
        let first = match &read {
            Ok(read) => read.as_ref().map_or(end, |read| read.span.start),
            Err(error) => seen.text.floor_char_boundary(error.span.start.min(end)),
        };
        let start = machine.with_input(stream, |input| {
            input.pass(&seen.text[..first])?;
            let start = input.position;
            input.pass(&seen.text[first..end])?;
            input.is_past_end = matches!(read, Ok(None));
            Ok(start)
        })?;
        let error = match read {
            Ok(read) => return Ok(request.answer(&mut machine.heap, result, read, start)),
            Err(error) => error,
        };
        let [line, column, chars] = [start.newlines + 1, start.column, start.chars].map(Cell::count);
        let context = match machine.builtins.io.get(stream)?.file_name {
            Some(file) => machine.heap.term("file", &[file.into(), line, column, chars]),
            None => machine.heap.term("stream", &[machine.builtins.io.handle(stream), line, column, chars]),
        };
        if !request.recover(machine, &error, context)? {
            return Ok(false);
        }
        seen = Lookahead::default();
    }
}

/// Looks on to the character after what may be a full stop, and says whether there was one.
fn look_past_full_stop(input: &mut Input, seen: &mut Lookahead) -> std::io::Result<bool> {
    // Doubling keeps a clause with many false stops linear, but a person at a terminal must not be waited for.
    let at_least = if let Source::Stdin(_) = input.source { 0 } else { 2 * seen.text.len() };
    let mut previous = ' ';
    while let Some(c) = input.look_further(seen)? {
        if previous == '.' && (is_layout(c) || c == '%') && seen.text.len() >= at_least {
            return Ok(true);
        }
        previous = c;
    }
    Ok(false)
}
