//! The standard order of terms: variables, numbers, strings, atoms, compounds.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use super::{Atom, Cell, Heap, Number, Tag, View};

impl Heap {
    /// Compares two terms in the standard order.
    #[inline]
    pub fn compare(&mut self, a: Cell, b: Cell) -> Ordering {
        let differ = |heap: &mut Heap, a, b| match heap.compare_leaves(a, b) {
            Ordering::Equal => ControlFlow::Continue(()),
            order => ControlFlow::Break(order),
        };
        self.walk_pairs(a, b, differ).break_value().unwrap_or(Ordering::Equal)
    }

    #[inline]
    fn compare_leaves(&self, a: Cell, b: Cell) -> Ordering {
        if let (Some(a), Some(b)) = (a.as_small(), b.as_small()) {
            return a.cmp(&b);
        }
        self.rank(a).cmp(&self.rank(b)).then_with(|| match (self.view(a), self.view(b)) {
            (View::Number(a), View::Number(b)) => compare_numbers(&a, &b),
            (View::String(a), View::String(b)) => a.cmp(b),
            (View::Atom(a), View::Atom(b)) => compare_atoms(a, b),
            (View::Compound(a, a_args), View::Compound(b, b_args)) => {
                a_args.len().cmp(&b_args.len()).then_with(|| compare_atoms(a, b))
            }
            _ => a.addr().cmp(&b.addr()),
        })
    }

    fn rank(&self, term: Cell) -> u8 {
        match term.tag() {
            Tag::Int | Tag::Blob if self.is_number(term) => 1,
            Tag::Blob => 2,
            Tag::Atom => 3,
            Tag::Compound => 4,
            _ => 0,
        }
    }
}

/// The empty list is a reserved symbol, which sorts before every atom.
fn compare_atoms(a: Atom, b: Atom) -> Ordering {
    (a != Atom::NIL, a.name()).cmp(&(b != Atom::NIL, b.name()))
}

/// By value; a float comes before an equal integer, and NaN before everything.
fn compare_numbers(a: &Number, b: &Number) -> Ordering {
    let is_nan = |number: &Number| matches!(number, Number::Float(value) if value.is_nan());
    a.compare(b).unwrap_or_else(|| is_nan(b).cmp(&is_nan(a))).then_with(|| match (a, b) {
        (Number::Float(a), Number::Float(b)) => a.total_cmp(b),
        (Number::Float(_), _) => Ordering::Less,
        (_, Number::Float(_)) => Ordering::Greater,
        _ => Ordering::Equal,
    })
}
