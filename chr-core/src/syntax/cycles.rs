//! A finite form for cyclic terms: `@(Template, Substitutions)`.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::atom;
use crate::term::{Atom, Cell, Heap};

/// A term that is finite if each key of `stand_ins` is read as its value.
pub(super) struct Factored {
    pub(super) term: Cell,
    pub(super) stand_ins: FxHashMap<Cell, Cell>,
}

/// Names each cycle of `term` with a variable, or with `'$VAR'(-N)` if `numbered`.
pub(super) fn factor(heap: &mut Heap, term: Cell, numbered: bool) -> Factored {
    let (mut stand_ins, mut substitutions) = (FxHashMap::default(), Vec::new());
    for (entry, number) in cycle_entries(heap, term).into_iter().zip(1..) {
        let stand_in = if numbered { heap.compound(Atom::VAR, &[Cell::small(-number)]) } else { heap.var() };
        // A copy of the outermost layer is a different cell, so it is written out and not replaced.
        let (name, args) = (heap.functor(entry).name(), heap.args(entry).to_vec());
        let unfolded = heap.compound(name, &args);
        substitutions.push(heap.compound(Atom::EQUALS, &[stand_in, unfolded]));
        stand_ins.insert(entry, stand_in);
    }
    let substitutions = heap.list(&substitutions);
    Factored { term: heap.compound(atom!("@"), &[term, substitutions]), stand_ins }
}

/// The compounds that a walk from the left meets again inside themselves. Every cycle passes through one of them.
fn cycle_entries(heap: &Heap, term: Cell) -> Vec<Cell> {
    enum Step {
        Enter(Cell),
        Leave(Cell),
    }
    let (mut on_path, mut entries) = (FxHashMap::default(), FxHashSet::default());
    let (mut pending, mut met) = (vec![Step::Enter(heap.deref(term))], Vec::new());
    while let Some(step) = pending.pop() {
        match step {
            Step::Leave(term) => {
                on_path.insert(term, false);
            }
            Step::Enter(term) => match on_path.get(&term) {
                Some(true) => {
                    entries.insert(term);
                }
                Some(false) => {}
                None => {
                    on_path.insert(term, true);
                    met.push(term);
                    pending.push(Step::Leave(term));
                    let args = heap.args(term).iter().rev().map(|&arg| heap.deref(arg));
                    pending.extend(args.filter(|arg| arg.is_compound()).map(Step::Enter));
                }
            },
        }
    }
    met.retain(|term| entries.contains(term));
    met
}
