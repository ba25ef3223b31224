//! Tests of the module through its public interface. Expected texts are those of SWI-Prolog 9 unless marked.

mod errors;
mod operators;
mod properties;
mod reading;
mod scale;
mod writing;

use super::*;
use crate::term::{Atom, Cell, Heap};

/// The standard operators, those of CHR, and a few of the rarer shapes.
fn operators() -> Operators {
    let mut operators = Operators::standard();
    for (priority, kind, name) in [
        (1200, OpKind::Xfx, "@"),
        (1190, OpKind::Xfx, "pragma"),
        (1180, OpKind::Xfx, "<=>"),
        (1100, OpKind::Xfx, "\\"),
        (500, OpKind::Yfx, "#"),
        (700, OpKind::Xfx, "Is a"),
        (200, OpKind::Yf, "squared"),
        (200, OpKind::Xfy, "++"),
        (200, OpKind::Xf, "++"),
    ] {
        operators.define(priority, kind, Atom::new(name));
    }
    operators
}

fn parse(heap: &mut Heap, text: &str) -> ReadTerm {
    parse_term(heap, text, &ReadOptions::new(&operators())).unwrap()
}

fn written(heap: &mut Heap, term: Cell, options: &WriteOptions) -> String {
    let mut text = String::new();
    write_term(heap, term, options, &mut text);
    text
}

/// Reads `text` and writes it again, with the same names for its variables.
fn rewritten(text: &str, options: WriteOptions) -> String {
    let mut heap = Heap::default();
    let read = parse(&mut heap, text);
    let names: Vec<_> = read.variables.iter().map(|variable| (variable.var, variable.name)).collect();
    written(&mut heap, read.term, &WriteOptions { variable_names: &names, ..options })
}

/// Each clause of `text` as `writeq/1` prints it, or its error.
fn clauses(text: &str) -> Vec<Result<String, SyntaxError>> {
    let (mut heap, operators, mut position) = (Heap::default(), operators(), 0);
    std::iter::from_fn(|| {
        let read = read_term(&mut heap, text, &mut position, &ReadOptions::new(&operators)).transpose()?;
        Some(read.map(|read| written(&mut heap, read.term, &WriteOptions::quoted(&operators))))
    })
    .collect()
}
