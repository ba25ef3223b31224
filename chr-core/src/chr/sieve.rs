//! Skipping, in one tight loop, the candidates that a comparison of integers rules out.
//!
//! A sieve decides nothing. It stops at the first candidate that it cannot rule out, and the rule's
//! own code tests that one.

use std::cmp::Ordering;

use super::suspension::{ARGUMENTS, NEXT, Suspension};
use crate::arith::Binary;
use crate::compile::{Goal, Term};
use crate::machine::instruction::{Comparison, Reg};
use crate::machine::{Machine, small_binary};
use crate::term::Cell;

/// Where an operand is.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Source {
    Register(Reg),
    /// In the candidate.
    Argument(u16),
}

/// The test `a op b ? c`, or `a ? c`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mesh {
    op: Option<Binary>,
    /// A bit for each way that the two sides may compare.
    passing: u8,
    operands: [Source; 3],
}

const fn bit(ordering: Ordering) -> u8 {
    1 << (ordering as i8 + 1)
}

impl Mesh {
    /// `None` unless `test` has that form and looks at the candidate.
    pub(super) fn new(test: &Goal, mut source: impl FnMut(&Term) -> Option<Source>) -> Option<Mesh> {
        let Goal::Compare(comparison, left, right) = test else { return None };
        let (left, right, less) = match right {
            Term::Compound(..) => (right, left, Ordering::Greater),
            _ => (left, right, Ordering::Less),
        };
        let passing = match comparison {
            Comparison::Less => bit(less),
            Comparison::AtMost => bit(less) | bit(Ordering::Equal),
            Comparison::Equal => bit(Ordering::Equal),
            Comparison::Unequal => bit(Ordering::Less) | bit(Ordering::Greater),
        };
        let (op, a, b) = match left {
            Term::Compound(functor, args) if let [a, b] = &args[..] => (Some(Binary::from_name(functor.name())?), a, b),
            _ => (None, left, left),
        };
        let operands = [source(a)?, source(b)?, source(right)?];
        operands.iter().any(|operand| matches!(operand, Source::Argument(_))).then_some(Mesh { op, passing, operands })
    }
}

/// A test, and perhaps a plain comparison too.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sieve {
    first: Mesh,
    second: Option<(u8, [Source; 2])>,
}

impl Sieve {
    pub(super) fn new(mut meshes: impl Iterator<Item = Mesh>) -> Option<Sieve> {
        let (first, second) = (meshes.next()?, meshes.find(|mesh| mesh.op.is_none()));
        Some(Sieve { first, second: second.map(|Mesh { passing, operands: [a, _, c], .. }| (passing, [a, c])) })
    }

    pub(crate) fn registers(&mut self) -> impl Iterator<Item = &mut Reg> {
        let operands = self.first.operands.iter_mut().chain(self.second.iter_mut().flat_map(|(_, operands)| operands));
        operands.filter_map(|operand| if let Source::Register(reg) = operand { Some(reg) } else { None })
    }
}

impl Machine {
    /// The first candidate from `first` on that the sieve does not rule out, or zero.
    #[inline(never)]
    pub(crate) fn sift(&self, sieve: Sieve, first: Cell, links: u16) -> Cell {
        // Each arm is a loop of its own, with no test of the operation in it.
        match sieve.first.op {
            None => self.skip(sieve, first, links, |a, _| Some(a)),
            Some(Binary::Add) => self.skip(sieve, first, links, |a, b| small_binary(Binary::Add, a, b)),
            Some(Binary::Subtract) => self.skip(sieve, first, links, |a, b| small_binary(Binary::Subtract, a, b)),
            Some(Binary::Mod) => self.skip(sieve, first, links, |a, b| small_binary(Binary::Mod, a, b)),
            Some(op) => self.skip(sieve, first, links, |a, b| small_binary(op, a, b)),
        }
    }

    #[inline(always)]
    fn skip(&self, sieve: Sieve, mut candidate: Cell, links: u16, apply: impl Fn(i64, i64) -> Option<i64>) -> Cell {
        let Mesh { passing, operands: [a, b, c], .. } = sieve.first;
        let (a, b, c) = (self.operand(a), self.operand(b), self.operand(c));
        let second = sieve.second.map(|(passing, [d, e])| (passing, self.operand(d), self.operand(e)));
        while let Some(suspension) = Suspension::from_cell(candidate) {
            let cells = self.heap.cells_at(suspension.field(0), usize::from(links) + NEXT + 1);
            let first_fails = || fails(passing, apply(a.read(cells)?, b.read(cells)?)?, c.read(cells)?);
            let second_fails = || second.and_then(|(passing, d, e)| fails(passing, d.read(cells)?, e.read(cells)?));
            if first_fails().or_else(second_fails).is_none() {
                break;
            }
            candidate = cells[usize::from(links) + NEXT];
        }
        candidate
    }

    #[inline(always)]
    fn operand(&self, source: Source) -> Operand {
        match source {
            Source::Register(reg) => Operand { offset: usize::MAX, value: self.heap.deref(self.regs[reg]) },
            Source::Argument(position) => Operand { offset: ARGUMENTS + usize::from(position), value: Cell::ZERO },
        }
    }
}

#[inline(always)]
fn fails(passing: u8, left: i64, right: i64) -> Option<()> {
    (passing & bit(left.cmp(&right)) == 0).then_some(())
}

/// The cell of a candidate at `offset` or, if it has none there, `value`. The bounds check tells which.
#[derive(Clone, Copy)]
struct Operand {
    offset: usize,
    value: Cell,
}

impl Operand {
    /// A small integer, scaled as in its cell.
    #[inline(always)]
    fn read(self, candidate: &[Cell]) -> Option<i64> {
        let cell = candidate.get(self.offset).copied().unwrap_or(self.value);
        cell.as_small().map(|_| cell.bits() as i64)
    }
}
