//! Taking terms apart.

use super::{Addr, Atom, Cell, Functor, Heap, Number, Tag};
use crate::error::{Exception, Fault, Result};

/// The outermost layer of a term.
#[derive(Debug)]
pub enum View<'h> {
    /// An unbound variable.
    Var(Cell),
    /// An atom, or the empty list.
    Atom(Atom),
    /// A number of any kind.
    Number(Number),
    /// A string.
    String(&'h str),
    /// A compound term. The arguments are not dereferenced.
    Compound(Atom, &'h [Cell]),
}

impl Heap {
    /// Dereferences `term` and shows what it is.
    pub fn view(&self, term: Cell) -> View<'_> {
        let term = self.deref(term);
        if let Some(atom) = term.as_atom() {
            View::Atom(atom)
        } else if term.is_compound() {
            View::Compound(self.functor(term).name(), self.args(term))
        } else if let Some(number) = self.as_number(term) {
            View::Number(number)
        } else {
            self.as_string(term).map_or(View::Var(term), View::String)
        }
    }

    /// The functor of a dereferenced compound.
    #[inline(always)]
    pub fn functor(&self, compound: Cell) -> Functor {
        debug_assert_eq!(compound.tag(), Tag::Compound);
        Functor::from_cell(self[compound.addr()])
    }

    /// The arguments of a dereferenced term, themselves not dereferenced. Only a compound has any.
    #[inline]
    pub fn args(&self, term: Cell) -> &[Cell] {
        if term.is_compound() { &self.cells[term.addr().0 + 1..][..self.functor(term).arity()] } else { &[] }
    }

    /// The `count` cells from `first`, such as the roots of a restored copy.
    #[inline(always)]
    pub fn cells_at(&self, first: Addr, count: usize) -> &[Cell] {
        &self.cells[first.0..][..count]
    }

    /// The dereferenced argument of a dereferenced compound, counting from zero.
    #[inline(always)]
    pub fn arg(&self, compound: Cell, position: usize) -> Cell {
        self.deref(self[compound.addr() + 1 + position])
    }

    /// The arguments of a dereferenced compound, not themselves dereferenced, if it has this functor of two.
    #[inline(always)]
    pub(crate) fn as_pair(&self, compound: Cell, functor: Functor) -> Option<[Cell; 2]> {
        match self.cells.get(compound.addr().0..compound.addr().0 + 3)? {
            &[own, left, right] if own == functor.cell() => Some([left, right]),
            _ => None,
        }
    }

    /// The dereferenced arguments of `term`, if it is `name` with `N` of them.
    #[inline]
    pub fn matches<const N: usize>(&self, term: Cell, name: Atom) -> Option<[Cell; N]> {
        let term = self.deref(term);
        (term.is_compound() && self.functor(term) == Functor::new(name, N))
            .then(|| std::array::from_fn(|position| self.arg(term, position)))
    }

    /// The name and arity of a dereferenced atom or compound.
    #[inline]
    pub fn as_callable(&self, term: Cell) -> Option<Functor> {
        if term.is_compound() { Some(self.functor(term)) } else { term.as_atom().map(|name| Functor::new(name, 0)) }
    }

    /// The name and arity of `term`, or the error for one that cannot be called.
    pub fn expect_callable(&self, term: Cell) -> Result<Functor> {
        let term = self.deref(term);
        self.as_callable(term).ok_or_else(|| Exception::expected("callable", term))
    }

    /// The predicate that `Name/Arity` or `Name//Arity` names, or the error for anything else.
    pub fn expect_indicator(&self, term: Cell) -> Result<Functor> {
        let plain = self.matches(term, Atom::SLASH).map(|parts| (parts, 0));
        let parts = plain.or_else(|| self.matches(term, crate::atom!("//")).map(|parts| (parts, 2)));
        let ([name, arity], hidden) =
            parts.ok_or_else(|| Exception::expected("predicate_indicator", self.deref(term)))?;
        let (name, arity) = (self.expect_atom(name)?, self.expect_count(arity)?.saturating_add(hidden));
        if arity > Functor::MAX_ARITY {
            Err(Fault::Representation("max_arity").into())
        } else {
            Ok(Functor::new(name, arity))
        }
    }

    /// The atom that `term` is, or the error for anything else.
    pub fn expect_atom(&self, term: Cell) -> Result<Atom> {
        let term = self.deref(term);
        term.as_atom().ok_or_else(|| Exception::expected("atom", term))
    }

    /// The machine-word integer that `term` is, or the error for anything else.
    pub fn expect_integer(&self, term: Cell) -> Result<i64> {
        let term = self.deref(term);
        match self.as_number(term) {
            Some(Number::Int(value)) => Ok(value),
            Some(Number::Big(_)) => Err(Fault::Representation("int64_t").into()),
            _ => Err(Exception::expected("integer", term)),
        }
    }

    /// The non-negative integer that `term` is, or the error for anything else.
    pub fn expect_count(&self, term: Cell) -> Result<usize> {
        usize::try_from(self.expect_integer(term)?).map_err(|_| Fault::Type("not_less_than_zero", term).into())
    }
}
