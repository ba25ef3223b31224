//! `char_type/2` and `code_type/2`.

use super::forms::{char_term, expect_character};
use super::{form_cell, numbered_form};
use crate::atom;
use crate::error::{Fault, Result};
use crate::machine::{Flow, Machine};
use crate::syntax::{Quotes, is_alphanumeric, is_atom_start, is_symbol_char, is_variable_start};
use crate::term::{Cell, Heap};

pub(super) fn install(machine: &mut Machine) {
    machine.native("char_type/2", start, Quotes::Chars as u32);
    machine.native("code_type/2", start, Quotes::Codes as u32);
}

#[derive(Clone, Copy)]
enum Class {
    /// `Name`.
    Plain(fn(char) -> bool),
    /// `Name(Weight)`, for digits in this radix.
    Digit(u32),
    /// `Name(Other)`: the other character, and the way back from it.
    Paired(fn(char) -> Option<char>, fn(char) -> Option<char>),
}

use Class::{Digit, Paired, Plain};

/// In the order in which they are enumerated.
const CLASSES: &[(&str, Class)] = &[
    ("alnum", Plain(char::is_alphanumeric)),
    ("alpha", Plain(char::is_alphabetic)),
    ("csym", Plain(|c| c.is_alphanumeric() || c == '_')),
    ("csymf", Plain(|c| c.is_alphabetic() || c == '_')),
    ("prolog_var_start", Plain(is_variable_start)),
    ("prolog_atom_start", Plain(is_atom_start)),
    ("prolog_identifier_continue", Plain(is_alphanumeric)),
    ("prolog_symbol", Plain(is_symbol_char)),
    ("decimal", Plain(|c| c.is_ascii_digit())),
    ("decimal", Digit(10)),
    ("ascii", Plain(|c| c.is_ascii())),
    ("white", Plain(|c| c == ' ' || c == '\t')),
    ("cntrl", Plain(char::is_control)),
    ("digit", Plain(|c| c.is_ascii_digit())),
    ("print", Plain(|c| !c.is_control())),
    ("space", Plain(is_space)),
    ("graph", Plain(is_graphic)),
    ("lower", Plain(char::is_lowercase)),
    ("upper", Plain(char::is_uppercase)),
    ("punct", Plain(|c| is_graphic(c) && !c.is_alphanumeric())),
    ("end_of_file", Plain(|_| false)),
    ("end_of_line", Plain(|c| c == '\n' || c == '\r')),
    ("newline", Plain(|c| c == '\n')),
    ("period", Plain(|c| ".?!".contains(c))),
    ("quote", Plain(|c| "'\"`".contains(c))),
    ("lower", Paired(capital_of, small_of)),
    ("upper", Paired(small_of, capital_of)),
    ("to_lower", Paired(|c| Some(upper_case(c)), |c| Some(lower_case(c)))),
    ("to_upper", Paired(|c| Some(lower_case(c)), |c| Some(upper_case(c)))),
    ("paren", Paired(|c| translate(c, "([{", ")]}"), |c| translate(c, ")]}", "([{"))),
    ("digit", Digit(10)),
    ("xdigit", Digit(16)),
];

/// A case that takes several characters, as that of `ß` does, is left alone.
pub(super) fn upper_case(c: char) -> char {
    if c.to_uppercase().len() == 1 { c.to_uppercase().next().unwrap_or(c) } else { c }
}

pub(super) fn lower_case(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}

fn capital_of(c: char) -> Option<char> {
    c.is_lowercase().then(|| upper_case(c))
}

fn small_of(c: char) -> Option<char> {
    c.is_uppercase().then(|| lower_case(c))
}

fn translate(c: char, from: &str, to: &str) -> Option<char> {
    to.chars().nth(from.find(c)?)
}

fn is_space(c: char) -> bool {
    c.is_whitespace() && !matches!(c, '\u{A0}' | '\u{2007}' | '\u{202F}')
}

fn is_graphic(c: char) -> bool {
    !c.is_control() && !is_space(c)
}

impl Class {
    /// What `c` is in this class: `None` if it is not in it, and then the argument of the class if it has one.
    fn argument(self, c: char, form: Quotes) -> Option<Option<Cell>> {
        match self {
            Plain(contains) => contains(c).then_some(None),
            Digit(radix) => c.to_digit(radix).map(|weight| Some(Cell::small(weight.into()))),
            Paired(other, _) => other(c).map(|other| Some(char_term(form, other))),
        }
    }
}

fn start(machine: &mut Machine, form: u32) -> Result<Flow> {
    let ([character, class], form) = (machine.args(), numbered_form(form as usize));
    let (heap, end_of_file) = (&mut machine.heap, Cell::from(atom!("end_of_file")));
    if character == Cell::small(-1) || character == end_of_file {
        return Ok(heap.unify(class, end_of_file).into());
    }
    if class.is_var() {
        expect_character(heap, character)?;
        return enumerate(machine, [character, class], form, 0);
    }
    let (kind, argument) = (expect_class(heap, class)?, heap.args(class).first().map(|&it| heap.deref(it)));
    let decided = match (kind, argument.filter(|argument| !argument.is_var())) {
        (Paired(_, back), Some(other)) => back(expect_character(heap, other)?),
        (Digit(radix), Some(weight)) if character.is_var() => {
            u32::try_from(heap.expect_integer(weight)?).ok().and_then(|weight| char::from_digit(weight, radix))
        }
        _ if character.is_var() && class == end_of_file => return Ok(heap.unify(character, Cell::small(-1)).into()),
        _ if character.is_var() => return enumerate(machine, [character, class], form, 0),
        _ => {
            let found = kind.argument(expect_character(heap, character)?, form);
            return Ok(found.is_some_and(|value| argument.zip(value).is_none_or(|(a, b)| heap.unify(a, b))).into());
        }
    };
    Ok(match decided {
        Some(c) if character.is_var() => heap.unify(character, char_term(form, c)).into(),
        decided => (!character.is_var() && decided == Some(expect_character(heap, character)?)).into(),
    })
}

fn expect_class(heap: &Heap, class: Cell) -> Result<Class> {
    let wanted = heap.as_callable(class).map(|functor| functor.parts());
    let found = CLASSES.iter().find(|&&(name, kind)| wanted == Some((name, usize::from(!matches!(kind, Plain(_))))));
    found.map(|&(_, kind)| kind).ok_or_else(|| Fault::Type("char_type", class).into())
}

pub(super) fn resume(machine: &mut Machine, _: u32) -> Result<Flow> {
    let [character, class, form, from] = machine.args();
    enumerate(machine, [character, class], numbered_form(form.to_count()), from.to_count())
}

/// Finds the first class of a known character, or character of a known class, whose number is at least `from`.
fn enumerate(machine: &mut Machine, [character, class]: [Cell; 2], form: Quotes, from: usize) -> Result<Flow> {
    let heap = &mut machine.heap;
    let found = if class.is_var() {
        let c = expect_character(heap, character)?;
        CLASSES.iter().enumerate().skip(from).find_map(|(number, &(name, kind))| {
            let argument = kind.argument(c, form)?;
            Some((number, character, heap.term(name, argument.as_slice())))
        })
    } else {
        let (kind, name) = (expect_class(heap, class)?, heap.expect_callable(class)?.name());
        (from as u32..=char::MAX.into()).filter_map(char::from_u32).find_map(|c| {
            let argument = kind.argument(c, form)?;
            Some((c as usize, char_term(form, c), heap.callable(name, argument.as_slice())))
        })
    };
    let Some((number, found_character, found_class)) = found else { return Ok(Flow::Fail) };
    machine.push_choice(machine.builtins.text.class, &[character, class, form_cell(form), Cell::count(number + 1)]);
    Ok((machine.heap.unify(character, found_character) && machine.heap.unify(class, found_class)).into())
}
