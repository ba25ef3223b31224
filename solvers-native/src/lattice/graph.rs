//! Searches along the links between variables.

use chr_core::term::{Cell, Heap};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::application::Application;
use super::node::{Cursor, Links, Node};

/// The variables that edges lead to, in one direction. The start is among them only if a cycle goes through it.
pub(super) struct Walk<'h, F> {
    heap: &'h Heap,
    direction: Links,
    goes_through: F,
    /// Each variable on the way here, with the edges that it has left.
    path: SmallVec<[(Cell, Cursor); 8]>,
    seen: FxHashSet<Cell>,
}

/// A [`Walk`] that goes on only from the variables that `goes_through` accepts.
pub(super) fn walk<F: Fn(Cell) -> bool>(heap: &Heap, start: Cell, direction: Links, goes_through: F) -> Walk<'_, F> {
    let path = Node::of(heap, start).map(|node| (start, node.links(heap, direction))).into_iter().collect();
    Walk { heap, direction, goes_through, path, seen: FxHashSet::default() }
}

impl<F: Fn(Cell) -> bool> Iterator for Walk<'_, F> {
    type Item = Cell;

    fn next(&mut self) -> Option<Cell> {
        loop {
            let (from, edges) = self.path.last_mut()?;
            let Some(to) = edges.next(self.heap) else {
                self.path.pop();
                continue;
            };
            if let Some(node) = Node::of(self.heap, to)
                && to != *from
                && self.seen.insert(to)
            {
                if (self.goes_through)(to) {
                    self.path.push((to, node.links(self.heap, self.direction)));
                }
                return Some(to);
            }
        }
    }
}

/// Whether edges lead up from one dereferenced variable to another, or round a cycle if they are the same.
///
/// It searches from both ends in step, so a long chain costs nothing to extend at either end.
pub(super) fn has_path(heap: &Heap, lower: Cell, upper: Cell) -> bool {
    let (up, down) = (walk(heap, lower, Links::Above, |_| true), walk(heap, upper, Links::Below, |_| true));
    up.zip(down).any(|(above, below)| above == upper || below == lower)
}

/// The variables that are both above and below a dereferenced variable.
pub(super) fn cycle_through(heap: &Heap, variable: Cell) -> Vec<Cell> {
    if !has_path(heap, variable, variable) {
        return Vec::new();
    }
    let above: FxHashSet<Cell> = walk(heap, variable, Links::Above, |_| true).collect();
    walk(heap, variable, Links::Below, |below| above.contains(&below)).filter(|below| above.contains(below)).collect()
}

/// All that links of any kind connect, in the order of a breadth-first search.
#[derive(Default)]
pub(super) struct Component {
    pub(super) variables: Vec<(Cell, Node)>,
    pub(super) applications: Vec<Cell>,
    seen: FxHashSet<Cell>,
    /// How many of the variables have had their links followed.
    explored: usize,
}

impl Component {
    /// What a node is connected to. Its own variable may have been bound.
    pub(super) fn around(heap: &Heap, node: Node) -> Component {
        let mut component = Component::default();
        component.follow_links(heap, node);
        component.explore(heap);
        component
    }

    /// What an application is connected to.
    pub(super) fn of_application(heap: &Heap, goal: Cell) -> Component {
        let mut component = Component::default();
        component.add_application(heap, goal);
        component.explore(heap);
        component
    }

    /// Adds a dereferenced term, if it is a lattice variable.
    pub(super) fn add_variable(&mut self, heap: &Heap, term: Cell) {
        if let Some(node) = Node::of(heap, term)
            && self.seen.insert(term)
        {
            self.variables.push((term, node));
        }
    }

    pub(super) fn add_application(&mut self, heap: &Heap, goal: Cell) {
        if self.seen.insert(goal) {
            self.applications.push(goal);
            Application::terms(heap, goal).for_each(|term| self.add_variable(heap, term));
        }
    }

    /// Adds everything that is connected to what has been added.
    pub(super) fn explore(&mut self, heap: &Heap) {
        while let Some(&(_, node)) = self.variables.get(self.explored) {
            self.explored += 1;
            self.follow_links(heap, node);
        }
    }

    fn follow_links(&mut self, heap: &Heap, node: Node) {
        node.links(heap, Links::Applications).items(heap).for_each(|goal| self.add_application(heap, goal));
        for direction in [Links::Above, Links::Below] {
            node.links(heap, direction).items(heap).for_each(|term| self.add_variable(heap, term));
        }
    }
}
