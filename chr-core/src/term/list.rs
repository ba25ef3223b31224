//! Lists, which are `'[|]'/2` compounds like any other.

use super::{Atom, Cell, Heap};
use crate::error::{Fault, Result};

impl Heap {
    /// `[head|tail]`.
    #[inline]
    pub fn cons(&mut self, head: Cell, tail: Cell) -> Cell {
        self.compound(Atom::CONS, &[head, tail])
    }

    /// The list of `items`.
    pub fn list(&mut self, items: &[Cell]) -> Cell {
        self.list_with_tail(items, Cell::NIL)
    }

    /// The list of `items` followed by `tail`.
    pub fn list_with_tail(&mut self, items: &[Cell], tail: Cell) -> Cell {
        items.iter().rfold(tail, |rest, &item| self.cons(item, rest))
    }

    /// The dereferenced head and tail of a list cell.
    #[inline]
    pub fn as_cons(&self, term: Cell) -> Option<[Cell; 2]> {
        self.matches(term, Atom::CONS)
    }

    /// How many list cells `list` starts with, and what follows them: a list cell again if it is cyclic.
    pub fn skip_list(&self, list: Cell) -> (usize, Cell) {
        let mut rest = self.deref(list);
        let (mut length, mut landmark) = (0_usize, rest);
        while let Some([_, tail]) = self.as_cons(rest) {
            rest = tail;
            length += 1;
            if rest == landmark {
                break;
            }
            // Brent's cycle detection.
            if length.is_power_of_two() {
                landmark = rest;
            }
        }
        (length, rest)
    }

    /// The dereferenced items of a proper list, or the error for anything else.
    pub fn expect_list(&self, list: Cell) -> Result<Vec<Cell>> {
        let (length, tail) = self.skip_list(list);
        if tail != Cell::NIL {
            return Err(if tail.is_var() { Fault::Instantiation } else { Fault::Type("list", list) }.into());
        }
        let mut items = Vec::with_capacity(length);
        let mut rest = list;
        while let Some([head, tail]) = self.as_cons(rest) {
            items.push(head);
            rest = tail;
        }
        Ok(items)
    }

    /// The dereferenced operands of nested `name/2` terms, from the left. `term` must not be cyclic.
    pub fn operands(&self, term: Cell, name: Atom) -> Vec<Cell> {
        let (mut operands, mut pending) = (Vec::new(), vec![term]);
        while let Some(term) = pending.pop() {
            match self.matches(term, name) {
                Some([left, right]) => pending.extend([right, left]),
                None => operands.push(self.deref(term)),
            }
        }
        operands
    }
}
