//! From one form of text to another.

use super::classes::{lower_case, upper_case};
use super::forms::{
    any_text, as_char, as_code, atomic_text, char_term, expect_atomic, expect_text, list_text, match_text, spelled,
    unify_text, utf8,
};
use super::substrings::skip_chars;
use crate::error::{Exception, Fault, Result};
use crate::machine::Machine;
use crate::syntax::{Quotes, is_layout, parse_number};
use crate::term::{Cell, Heap};

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("atom_chars/2", |machine, args| atom_list(&mut machine.heap, args, Quotes::Chars));
    machine.builtin("atom_codes/2", |machine, args| atom_list(&mut machine.heap, args, Quotes::Codes));
    machine.builtin("string_chars/2", |machine, args| string_list(&mut machine.heap, args, Quotes::Chars));
    machine.builtin("string_codes/2", |machine, args| string_list(&mut machine.heap, args, Quotes::Codes));
    machine.builtin("number_chars/2", |machine, args| number_list(&mut machine.heap, args, Quotes::Chars));
    machine.builtin("number_codes/2", |machine, args| number_list(&mut machine.heap, args, Quotes::Codes));
    machine.builtin("atom_number/2", |machine, args| number_text(&mut machine.heap, args[1], args[0], Quotes::Atom));
    machine
        .builtin("number_string/2", |machine, args| number_text(&mut machine.heap, args[0], args[1], Quotes::String));
    machine.builtin("atom_string/2", |machine, args| atom_string(&mut machine.heap, args[0], args[1]));
    machine.builtin("upcase_atom/2", |machine, args| recase(&mut machine.heap, args, Quotes::Atom, upper_case));
    machine.builtin("downcase_atom/2", |machine, args| recase(&mut machine.heap, args, Quotes::Atom, lower_case));
    machine.builtin("string_upper/2", |machine, args| recase(&mut machine.heap, args, Quotes::String, upper_case));
    machine.builtin("string_lower/2", |machine, args| recase(&mut machine.heap, args, Quotes::String, lower_case));
    machine.builtin("atom_length/2", length);
    machine.builtin("string_length/2", length);
    machine.builtin("char_code/2", char_code);
    machine.builtin("name/2", name);
    machine.builtin("string_code/3", string_code);
    machine.builtin("text_to_string/2", |machine, args| {
        let text = expect_text(&machine.heap, args[0])?.into_owned();
        unify_text(&mut machine.heap, args[1], Quotes::String, &text)
    });
}

fn atom_list(heap: &mut Heap, args: &[Cell], items: Quotes) -> Result<bool> {
    if args[0].is_var() {
        let text = list_text(heap, args[1])?.into_owned();
        return unify_text(heap, args[0], Quotes::Atom, &text);
    }
    let text = expect_atomic(heap, args[0], "atom")?.into_owned();
    match_list(heap, args[1], items, &text)
}

fn string_list(heap: &mut Heap, args: &[Cell], items: Quotes) -> Result<bool> {
    if args[0].is_var() {
        let text = list_text(heap, args[1])?.into_owned();
        return unify_text(heap, args[0], Quotes::String, &text);
    }
    let text = any_text(heap, args[0])?.into_owned();
    match_list(heap, args[1], items, &text)
}

/// A list that is text already matches whether it has codes or characters.
fn match_list(heap: &mut Heap, list: Cell, items: Quotes, text: &str) -> Result<bool> {
    if list.is_var() {
        return unify_text(heap, list, items, text);
    }
    match list_text(heap, list) {
        Ok(given) => Ok(given == text),
        Err(_) if heap.as_cons(list).is_some() => unify_text(heap, list, items, text),
        Err(error) => Err(error),
    }
}

fn number_list(heap: &mut Heap, args: &[Cell], items: Quotes) -> Result<bool> {
    let (number, list) = (args[0], args[1]);
    if !number.is_var() && !heap.is_number(number) {
        return Err(Fault::Type("number", number).into());
    }
    if !number.is_var() && !heap.is_ground(list) {
        return atom_list(heap, args, items);
    }
    let Some(value) = parse_number(list_text(heap, list)?.trim_start_matches(is_layout)) else {
        let reason = heap.term("illegal_number", &[]);
        return Err(Fault::Formal(heap.term("syntax_error", &[reason])).into());
    };
    let value = heap.number(&value);
    Ok(heap.unify(number, value))
}

/// Fails for text that is not a number.
fn number_text(heap: &mut Heap, number: Cell, text: Cell, form: Quotes) -> Result<bool> {
    if text.is_var() {
        let digits = atomic_text(heap, number).filter(|_| heap.is_number(number));
        let digits = digits.ok_or_else(|| Exception::expected("number", number))?.into_owned();
        return unify_text(heap, text, form, &digits);
    }
    let digits = match form {
        Quotes::String => list_text(heap, text)?,
        _ if heap.is_number(text) => return Err(Fault::Type("atom", text).into()),
        _ => expect_atomic(heap, text, "atom")?,
    };
    let Some(value) = parse_number(&digits) else { return Ok(false) };
    let value = heap.number(&value);
    Ok(heap.unify(number, value))
}

fn atom_string(heap: &mut Heap, atom: Cell, string: Cell) -> Result<bool> {
    let (from, to, form) = if atom.is_var() { (string, atom, Quotes::Atom) } else { (atom, string, Quotes::String) };
    let text = any_text(heap, from).map_err(|_| Exception::expected("atom", from))?.into_owned();
    if to.is_var() { unify_text(heap, to, form, &text) } else { Ok(any_text(heap, to)? == text) }
}

fn recase(heap: &mut Heap, args: &[Cell], form: Quotes, change: fn(char) -> char) -> Result<bool> {
    let text: String = expect_atomic(heap, args[0], "atomic")?.chars().map(change).collect();
    match_text(heap, args[1], form, &text)
}

fn length(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let length = any_text(&machine.heap, args[0])?.chars().count();
    if !args[1].is_var() && !machine.heap.is_integer(args[1]) {
        return Err(Fault::Type("integer", args[1]).into());
    }
    Ok(machine.heap.unify(args[1], Cell::count(length)))
}

fn char_code(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (character, code) = (args[0], args[1]);
    if !code.is_var() && !machine.heap.is_integer(code) {
        return Err(Fault::Type("integer", code).into());
    }
    if character.is_var() {
        let c = as_code(code).ok_or_else(|| Exception::expected("character_code", code))?;
        return Ok(machine.heap.unify(character, char_term(Quotes::Chars, c)));
    }
    let c = as_char(character).ok_or(Fault::Type("character", character))?;
    Ok(machine.heap.unify(code, char_term(Quotes::Codes, c)))
}

fn name(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let heap = &mut machine.heap;
    if !args[0].is_var() {
        let text = expect_atomic(heap, args[0], "atomic")?.into_owned();
        return match_list(heap, args[1], Quotes::Codes, &text);
    }
    let text = list_text(heap, args[1])?.into_owned();
    let Some(number) = parse_number(&text) else { return unify_text(heap, args[0], Quotes::Atom, &text) };
    let number = heap.number(&number);
    Ok(heap.unify(args[0], number))
}

fn string_code(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let heap = &mut machine.heap;
    let index =
        usize::try_from(heap.expect_integer(args[0])?).map_err(|_| Fault::Domain("not_less_than_zero", args[0]))?;
    let text = match heap.as_cons(args[1]) {
        Some(_) => list_text(heap, args[1]).map(String::from).map(|text| heap.string(&text))?,
        None => spelled(heap, args[1], "text")?,
    };
    let (bytes, Some(before)) = (utf8(heap, text), index.checked_sub(1)) else { return Ok(false) };
    let rest = &bytes[skip_chars(bytes, before)..];
    let found = String::from_utf8_lossy(&rest[..skip_chars(rest, 1)]).chars().next();
    Ok(found.is_some_and(|c| heap.unify(args[2], char_term(Quotes::Codes, c))))
}
