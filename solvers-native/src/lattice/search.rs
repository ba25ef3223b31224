//! Deciding a small set of constraints by trying values, outside the store.

use chr_core::term::{Cell, Heap};
use rustc_hash::FxHashMap;

use super::application::Application;
use super::graph::Component;
use super::lattices::Lattice;
use super::node::{Links, Node};
use super::operation::Arguments;
use super::order::Element;

/// The problem is NP-complete, so the search gives up after trying this many values.
const MOST_TRIALS: usize = 1 << 16;

/// Whether a component of one lattice has a solution, or `None` if that takes too long to find out.
pub(super) fn is_satisfiable(heap: &Heap, lattice: &Lattice, component: &Component) -> Option<bool> {
    let mut assignment = Assignment { heap, lattice, values: FxHashMap::default() };
    let candidates = |node: Node| lattice.order.within(node.bounds(heap, &lattice.order));
    let Some(&(_, first)) = component.variables.first() else { return Some(true) };
    // For each variable so far, the values that it has yet to take.
    let mut untried = vec![candidates(first)];
    for _ in 0..MOST_TRIALS {
        let Some(depth) = untried.len().checked_sub(1) else { return Some(false) };
        let (variable, node) = component.variables[depth];
        let Some(value) = untried[depth].next() else {
            assignment.values.remove(&variable);
            untried.pop();
            continue;
        };
        assignment.values.insert(variable, value);
        if assignment.suits(node, value) {
            let Some(&(_, next)) = component.variables.get(depth + 1) else { return Some(true) };
            untried.push(candidates(next));
        }
    }
    None
}

struct Assignment<'a> {
    heap: &'a Heap,
    lattice: &'a Lattice,
    values: FxHashMap<Cell, Element>,
}

impl Assignment<'_> {
    fn value(&self, term: Cell) -> Option<Element> {
        self.values.get(&term).copied().or_else(|| self.lattice.order.element(term))
    }

    /// Whether the constraints of a node that has just got `value` hold, of those whose variables all have values.
    fn suits(&self, node: Node, value: Element) -> bool {
        let (heap, order) = (self.heap, &self.lattice.order);
        let neighbours = |links| node.links(heap, links).items(heap).filter_map(|term| self.value(term));
        neighbours(Links::Above).all(|upper| order.leq(value, upper))
            && neighbours(Links::Below).all(|lower| order.leq(lower, value))
            && node.links(heap, Links::Applications).items(heap).all(|goal| self.holds(goal) != Some(false))
    }

    fn holds(&self, goal: Cell) -> Option<bool> {
        let Application { operation, result, arguments, .. } = Application::read(self.heap, self.lattice, goal)?;
        let arguments: Arguments<Element> = arguments.iter().map(|&term| self.value(term)).collect::<Option<_>>()?;
        Some(self.value(result)? == operation.value(&self.lattice.order, arguments.into_iter()))
    }
}
