//! Taking constraints and nested operations apart, with no recursion, and once for each shared part.

use chr_core::atom;
use chr_core::error::{Fault, Result};
use chr_core::term::{Atom, Cell, Heap};
use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

pub(super) type Terms = SmallVec<[Cell; 2]>;

/// The distinct compounds in a dereferenced expression, each after its arguments.
pub(super) fn calls(heap: &mut Heap, expression: Cell) -> Result<Vec<Cell>> {
    enum Visit {
        Enter(Cell),
        Leave(Cell),
    }
    heap.expect_acyclic(expression)?;
    let (mut calls, mut seen, mut visits) = (Vec::new(), FxHashSet::default(), vec![Visit::Enter(expression)]);
    while let Some(visit) = visits.pop() {
        match visit {
            Visit::Enter(term) if term.is_compound() && seen.insert(term) => {
                visits.push(Visit::Leave(term));
                visits.extend(heap.args(term).iter().rev().map(|&argument| Visit::Enter(heap.deref(argument))));
            }
            Visit::Enter(_) => {}
            Visit::Leave(term) => calls.push(term),
        }
    }
    Ok(calls)
}

/// The terms that must each be below each of the others for `lower` to be below `upper`.
///
/// A join is below something just if its operands are, and dually for a meet. So those need only order constraints.
pub(super) fn sides(heap: &mut Heap, lower: Cell, upper: Cell) -> Result<[Terms; 2]> {
    Ok([operands(heap, lower, atom!("join"))?, operands(heap, upper, atom!("meet"))?])
}

/// The distinct operands of nested `name/2` terms.
fn operands(heap: &mut Heap, expression: Cell, name: Atom) -> Result<Terms> {
    if heap.matches::<2>(expression, name).is_none() {
        return Ok(smallvec![expression]);
    }
    heap.expect_acyclic(expression)?;
    let (mut operands, mut seen, mut rest) = (Terms::new(), FxHashSet::default(), vec![expression]);
    while let Some(term) = rest.pop() {
        if seen.insert(term) {
            match heap.matches(term, name) {
                Some([left, right]) => rest.extend([right, left]),
                None => operands.push(term),
            }
        }
    }
    Ok(operands)
}

pub(super) enum Relation {
    Leq,
    Eq,
}

/// The relation of a constraint, and its lattice and two sides, dereferenced.
pub(super) fn constraint(heap: &Heap, goal: Cell) -> Result<(Relation, [Cell; 3])> {
    let goal = heap.deref(goal);
    (heap.matches(goal, atom!("lat_leq")).map(|parts| (Relation::Leq, parts)))
        .or_else(|| heap.matches(goal, atom!("lat_eq")).map(|parts| (Relation::Eq, parts)))
        .ok_or_else(|| {
            if goal.is_var() { Fault::Instantiation } else { Fault::Domain("lattice_constraint", goal) }.into()
        })
}
