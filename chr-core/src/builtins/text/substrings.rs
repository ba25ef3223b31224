//! `sub_atom/5` and `sub_string/5`.

use memchr::memmem;

use super::forms::{spelled, unify_text, utf8};
use super::{form_cell, numbered_form};
use crate::error::{Fault, Result};
use crate::machine::{Flow, Machine};
use crate::syntax::Quotes;
use crate::term::Cell;

pub(super) fn install(machine: &mut Machine) {
    machine.native("sub_atom/5", start, Quotes::Atom as u32);
    machine.native("sub_string/5", start, Quotes::String as u32);
}

/// The arguments of a call, with its texts as atoms or strings.
struct Query {
    whole: Cell,
    before: Cell,
    length: Cell,
    after: Cell,
    part: Cell,
    form: Quotes,
    /// How many characters `whole` has.
    total: usize,
}

/// Where the search for the next answer starts.
#[derive(Clone, Copy)]
struct Cursor {
    before: usize,
    /// `before`, in bytes.
    offset: usize,
    /// The length to try, if the query leaves it open.
    length: usize,
}

fn start(machine: &mut Machine, form: u32) -> Result<Flow> {
    let ([whole, before, length, after, part], form) = (machine.args(), numbered_form(form as usize));
    let (heap, kind) = (&mut machine.heap, if form == Quotes::Atom { "atom" } else { "string" });
    let whole = spelled(heap, whole, kind)?;
    let part = if part.is_var() { part } else { spelled(heap, part, kind)? };
    for count in [before, length, after] {
        if !count.is_var() && heap.expect_integer(count)? < 0 {
            return Err(Fault::Domain("not_less_than_zero", count).into());
        }
    }
    if !part.is_var() && !heap.unify(length, Cell::count(count_chars(utf8(heap, part)))) {
        return Ok(Flow::Fail);
    }
    let total = count_chars(utf8(heap, whole));
    let counts = [before, length, after].map(|count| heap.deref(count));
    if counts.iter().any(|count| !count.is_var() && count.as_small().is_none_or(|count| count as usize > total)) {
        return Ok(Flow::Fail);
    }
    if let [None, Some(length), Some(after)] = counts.map(known)
        && !total.checked_sub(length + after).is_some_and(|rest| heap.unify(before, Cell::count(rest)))
    {
        return Ok(Flow::Fail);
    }
    let [before, length, after] = counts.map(|count| heap.deref(count));
    let skipped = known(before).unwrap_or(0);
    let cursor = Cursor { before: skipped, offset: skip_chars(utf8(heap, whole), skipped), length: 0 };
    Query { whole, before, length, after, part, form, total }.answer(machine, cursor)
}

pub(super) fn resume(machine: &mut Machine, _: u32) -> Result<Flow> {
    let [whole, before, length, after, part, numbers @ ..] = machine.args::<10>();
    let [form, total, skipped, offset, tried] = numbers.map(Cell::to_count);
    let query = Query { whole, before, length, after, part, form: numbered_form(form), total };
    query.answer(machine, Cursor { before: skipped, offset, length: tried })
}

impl Query {
    fn answer(&self, machine: &mut Machine, mut cursor: Cursor) -> Result<Flow> {
        let bytes = utf8(&machine.heap, self.whole);
        let wanted = (!self.part.is_var()).then(|| utf8(&machine.heap, self.part));
        if let Some(wanted) = wanted.filter(|_| self.before.is_var()) {
            let Some(gap) = memmem::find(&bytes[cursor.offset..], wanted) else { return Ok(Flow::Fail) };
            cursor.before += count_chars(&bytes[cursor.offset..][..gap]);
            cursor.offset += gap;
        }
        let (rest, left) = (&bytes[cursor.offset..], self.total - cursor.before);
        let length = match (known(self.length), known(self.after)) {
            (Some(length), _) => Some(length),
            (None, Some(after)) => left.checked_sub(after),
            (None, None) => Some(cursor.length),
        };
        let Some(length) = length.filter(|&length| length <= left) else { return Ok(Flow::Fail) };
        let found = &rest[..skip_chars(rest, length)];
        if wanted.is_some_and(|wanted| wanted != found) {
            return Ok(Flow::Fail);
        }
        let text = wanted.is_none().then(|| String::from_utf8_lossy(found).into_owned());
        if let Some(next) = self.after_trying(cursor, length, rest) {
            self.push_choice(machine, next);
        }
        let heap = &mut machine.heap;
        let counts = [(self.before, cursor.before), (self.length, length), (self.after, left - length)];
        let counts_fit = counts.into_iter().all(|(term, count)| heap.unify(term, Cell::count(count)));
        Ok((counts_fit && text.map_or(Ok(true), |text| unify_text(heap, self.part, self.form, &text))?).into())
    }

    /// What comes after `length` characters at `cursor`, where the text goes on with `rest`.
    fn after_trying(&self, cursor: Cursor, length: usize, rest: &[u8]) -> Option<Cursor> {
        let left = self.total - cursor.before;
        if self.length.is_var() && self.after.is_var() && length < left {
            return Some(Cursor { length: length + 1, ..cursor });
        }
        let needed = known(self.length).or(known(self.after)).unwrap_or(0);
        let next = Cursor { before: cursor.before + 1, offset: cursor.offset + skip_chars(rest, 1), length: 0 };
        (self.before.is_var() && needed < left).then_some(next)
    }

    fn push_choice(&self, machine: &mut Machine, next: Cursor) {
        let &Query { whole, before, length, after, part, form, total } = self;
        let [total, skipped, offset, tried] = [total, next.before, next.offset, next.length].map(Cell::count);
        let saved = [whole, before, length, after, part, form_cell(form), total, skipped, offset, tried];
        machine.push_choice(machine.builtins.text.substring, &saved);
    }
}

fn known(count: Cell) -> Option<usize> {
    count.as_small().map(|count| count as usize)
}

fn starts_char(byte: u8) -> bool {
    byte & 0xC0 != 0x80
}

fn count_chars(bytes: &[u8]) -> usize {
    if bytes.is_ascii() { bytes.len() } else { bytes.iter().filter(|&&byte| starts_char(byte)).count() }
}

/// How many bytes the first `count` characters take, or all of them if there are fewer.
pub(super) fn skip_chars(bytes: &[u8], count: usize) -> usize {
    if bytes.get(..count).is_some_and(<[u8]>::is_ascii) {
        return count;
    }
    (0..bytes.len()).filter(|&at| starts_char(bytes[at])).nth(count).unwrap_or(bytes.len())
}
