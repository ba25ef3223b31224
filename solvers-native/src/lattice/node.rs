//! The attribute of a lattice variable.

use chr_core::atom;
use chr_core::term::{Atom, Cell, Functor, Heap};

use super::module;
use super::order::{Bounds, Order};

const LATTICE: usize = 0;
const LOW: usize = 1;
const HIGH: usize = 2;
const GROUP: usize = 3;
const FIELDS: usize = 7;

/// The lists in a node, by position. Their items may since have been bound, so they may repeat or be elements.
#[derive(Clone, Copy)]
pub(super) enum Links {
    /// Variables that this one is below.
    Above = 4,
    /// Variables that this one is above.
    Below,
    /// The [applications](super::application) that it is part of.
    Applications,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Node(Cell);

impl Node {
    /// Puts a dereferenced variable in a lattice, and returns it as it then is.
    pub(super) fn attach(heap: &mut Heap, variable: Cell, lattice: Atom, bounds: Bounds) -> (Cell, Node) {
        let (low, high, group) = (Cell::count(bounds.low.index()), Cell::count(bounds.high.index()), heap.var());
        let fields: [Cell; FIELDS] = [lattice.into(), low, high, group, Cell::NIL, Cell::NIL, Cell::NIL];
        let node = heap.compound(atom!("$node"), &fields);
        (heap.put_attribute(variable, module(), node), Node(node))
    }

    /// The node of a dereferenced term. Only a variable has one.
    pub(super) fn of(heap: &Heap, term: Cell) -> Option<Node> {
        Node::read(heap, heap.attribute(term, module())?)
    }

    pub(super) fn read(heap: &Heap, attribute: Cell) -> Option<Node> {
        let attribute = heap.deref(attribute);
        (heap.as_callable(attribute)? == Functor::new(atom!("$node"), FIELDS)).then_some(Node(attribute))
    }

    /// The name of its lattice.
    pub(super) fn lattice(self, heap: &Heap) -> Cell {
        heap.arg(self.0, LATTICE)
    }

    pub(super) fn bounds(self, heap: &Heap, order: &Order) -> Bounds {
        let [low, high] = [LOW, HIGH].map(|field| order.at(heap.arg(self.0, field).as_small().unwrap_or(0) as usize));
        Bounds { low, high }
    }

    pub(super) fn set_bounds(self, heap: &mut Heap, bounds: Bounds) {
        heap.set_arg(self.0, LOW, Cell::count(bounds.low.index()));
        heap.set_arg(self.0, HIGH, Cell::count(bounds.high.index()));
    }

    /// A variable that connected nodes share. Once an operation is among them, it is a [stamp](super::pending).
    pub(super) fn group(self, heap: &Heap) -> Cell {
        heap.arg(self.0, GROUP)
    }

    pub(super) fn set_group(self, heap: &mut Heap, group: Cell) {
        heap.set_arg(self.0, GROUP, group);
    }

    pub(super) fn links(self, heap: &Heap, links: Links) -> Cursor {
        Cursor(heap.arg(self.0, links as usize))
    }

    pub(super) fn link(self, heap: &mut Heap, links: Links, item: Cell) {
        let list = heap.cons(item, heap.arg(self.0, links as usize));
        heap.set_arg(self.0, links as usize, list);
    }
}

/// A place in a list. It does not borrow the heap, which may change between items.
#[derive(Clone, Copy)]
pub(super) struct Cursor(pub(super) Cell);

impl Cursor {
    /// The next item, dereferenced.
    pub(super) fn next(&mut self, heap: &Heap) -> Option<Cell> {
        let [item, rest] = heap.as_cons(self.0)?;
        self.0 = rest;
        Some(item)
    }

    pub(super) fn items(mut self, heap: &Heap) -> impl Iterator<Item = Cell> {
        std::iter::from_fn(move || self.next(heap))
    }
}
