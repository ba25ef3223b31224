//! The solver's state as it lies on the heap: members of classes, and classes in matrices.
//!
//! A program can reach these terms through `get_attr/3`, so no access trusts their shape.

use chr_core::atom;
use chr_core::error::{Fault, Result};
use chr_core::term::{Atom, Cell, Functor, Heap};
use smallvec::{SmallVec, smallvec};

use super::integer::{Bound, Integer};

/// The module of the attribute and of the goals.
pub(super) fn module() -> Atom {
    atom!("clpdiff")
}

#[inline]
fn field(heap: &Heap, term: Cell, position: usize) -> Cell {
    heap.args(term).get(position).map_or(Cell::NIL, |&cell| heap.deref(cell))
}

#[inline]
fn count_field(heap: &Heap, term: Cell, position: usize) -> usize {
    field(heap, term, position).as_small().and_then(|count| u32::try_from(count).ok()).unwrap_or(0) as usize
}

#[inline]
fn set_field(heap: &mut Heap, term: Cell, position: usize, value: Cell) {
    if position < heap.args(term).len() {
        heap.set_arg(term, position, value);
    }
}

/// A variable's attribute: the variable is its class plus an offset.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Member(Cell);

impl Member {
    const VARIABLE: usize = 0;
    const CLASS: usize = 1;
    const OFFSET: usize = 2;
    /// The next member of the class, or `[]`.
    const NEXT: usize = 3;

    fn functor() -> Functor {
        Functor::new(atom!("$member"), 4)
    }

    pub(super) fn from_attribute(heap: &Heap, attribute: Cell) -> Result<Member> {
        if heap.as_callable(attribute) == Some(Member::functor()) {
            Ok(Member(attribute))
        } else {
            Err(Fault::Type("clpdiff_attribute", attribute).into())
        }
    }

    /// The attribute of a dereferenced variable, if it is known to be an integer.
    pub(super) fn of(heap: &Heap, variable: Cell) -> Result<Option<Member>> {
        heap.attribute(variable, module()).map(|attribute| Member::from_attribute(heap, attribute)).transpose()
    }

    /// Makes a variable that has no attribute yet equal to `class + offset`.
    pub(super) fn new(heap: &mut Heap, variable: Cell, class: Class, offset: &Integer) -> Member {
        let member = Member(heap.compound(Member::functor().name(), &[variable, Cell::NIL, Cell::NIL, Cell::NIL]));
        member.enter(heap, class, offset);
        member.attach(heap, variable);
        member
    }

    pub(super) fn attach(self, heap: &mut Heap, variable: Cell) {
        heap.put_attribute(variable, module(), self.0);
    }

    /// Moves into `class`. The list of the class that it leaves is broken.
    pub(super) fn enter(self, heap: &mut Heap, class: Class, offset: &Integer) {
        let offset = offset.write(heap);
        set_field(heap, self.0, Member::CLASS, class.0);
        set_field(heap, self.0, Member::OFFSET, offset);
        set_field(heap, self.0, Member::NEXT, field(heap, class.0, Class::FIRST_MEMBER));
        set_field(heap, class.0, Class::FIRST_MEMBER, self.0);
        set_field(heap, class.0, Class::SIZE, Cell::count(class.size(heap) + 1));
    }

    /// The variable, or whatever it has been bound to.
    pub(super) fn variable(self, heap: &Heap) -> Cell {
        field(heap, self.0, Member::VARIABLE)
    }

    pub(super) fn class(self, heap: &Heap) -> Class {
        Class(field(heap, self.0, Member::CLASS))
    }

    pub(super) fn offset(self, heap: &Heap) -> Integer {
        Integer::read(heap, field(heap, self.0, Member::OFFSET)).unwrap_or(Integer::ZERO)
    }
}

/// Which of a class's own bounds is meant. Both are kept as upper bounds, so that one code serves them.
#[derive(Clone, Copy)]
pub(super) enum Side {
    /// The bound on the class.
    Upper,
    /// The bound on its negation.
    Lower,
}

/// An unknown integer, which all the variables that equations tie together share. It is one row and column of a matrix.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Class(Cell);

impl Class {
    /// One field for each [`Side`].
    const BOUNDS: usize = 0;
    const FIRST_MEMBER: usize = 2;
    const SIZE: usize = 3;
    const MATRIX: usize = 4;
    const INDEX: usize = 5;
    /// Its entries against each class of lower index, both ways round. So a matrix grows without moving any entry.
    const STRIP: usize = 6;

    /// An unbounded class with no members, and no matrix until it is related to another.
    pub(super) fn new(heap: &mut Heap) -> Class {
        let (unbounded, none) = (Bound::INFINITE_CELL, Cell::NIL);
        Class(heap.compound(atom!("$class"), &[unbounded, unbounded, none, Cell::ZERO, none, Cell::ZERO, none]))
    }

    #[inline]
    pub(super) fn bound(self, heap: &Heap, side: Side) -> Bound {
        Bound::read(heap, field(heap, self.0, Class::BOUNDS + side as usize))
    }

    pub(super) fn set_bound(self, heap: &mut Heap, side: Side, bound: &Bound) {
        let bound = bound.write(heap);
        set_field(heap, self.0, Class::BOUNDS + side as usize, bound);
    }

    /// Its value, if its bounds meet.
    pub(super) fn value(self, heap: &Heap) -> Option<Integer> {
        let upper = self.bound(heap, Side::Upper);
        (&upper + &self.bound(heap, Side::Lower) == Bound::ZERO).then(|| upper.finite().cloned())?
    }

    /// How many members it has.
    pub(super) fn size(self, heap: &Heap) -> usize {
        count_field(heap, self.0, Class::SIZE)
    }

    /// Its members, newest first.
    pub(super) fn members(self, heap: &Heap) -> SmallVec<[Member; 4]> {
        let first = field(heap, self.0, Class::FIRST_MEMBER);
        let links = std::iter::successors(Some(first), |&member| Some(field(heap, member, Member::NEXT)));
        links.take_while(|link| link.is_compound()).take(self.size(heap)).map(Member).collect()
    }

    /// The classes of its matrix, itself among them.
    pub(super) fn component(self, heap: &Heap) -> Classes {
        self.matrix(heap).map_or_else(|| smallvec![self], |matrix| matrix.classes(heap))
    }

    /// What the classes of one component, and only they, have in common.
    pub(super) fn component_key(self, heap: &Heap) -> Cell {
        self.matrix(heap).map_or(self.0, |matrix| matrix.0)
    }

    /// The bound on `self - other` that the matrix holds. They must be in one component.
    #[inline]
    pub(super) fn entry(self, heap: &Heap, other: Class) -> Bound {
        if self == other {
            return Bound::ZERO;
        }
        let (strip, position) = self.place_of_entry(heap, other);
        Bound::read(heap, field(heap, strip, position))
    }

    #[inline]
    pub(super) fn set_entry(self, heap: &mut Heap, other: Class, bound: &Bound) {
        let ((strip, position), bound) = (self.place_of_entry(heap, other), bound.write(heap));
        set_field(heap, strip, position, bound);
    }

    /// Puts two classes in one component, by moving the smaller into the matrix of the larger.
    pub(super) fn connect(self, heap: &mut Heap, other: Class) -> Result<()> {
        if self.component_key(heap) == other.component_key(heap) {
            return Ok(());
        }
        let order = |class: Class| class.matrix(heap).map_or(1, |matrix| matrix.order(heap));
        let (host, guest) = if order(self) >= order(other) { (self, other) } else { (other, self) };
        let (hosts, guests) = (order(host), guest.component(heap));
        heap.ensure_room(2 * guests.len() * (hosts + guests.len()))?;
        let matrix = host.matrix(heap).unwrap_or_else(|| Matrix::new(heap, host));
        for class in guests {
            let mut strip: SmallVec<[Cell; 16]> = smallvec![Bound::INFINITE_CELL; 2 * hosts];
            strip.extend_from_slice(heap.args(field(heap, class.0, Class::STRIP)));
            matrix.push(heap, class, &strip);
        }
        Ok(())
    }

    /// Takes it out of its matrix, whose last class fills the gap. A closed matrix loses nothing about the others.
    pub(super) fn disconnect(self, heap: &mut Heap) {
        let Some(matrix) = self.matrix(heap) else { return };
        let mut classes = matrix.classes(heap);
        if let Some(last) = classes.pop().filter(|&last| last != self) {
            for other in classes.into_iter().filter(|&other| other != self) {
                self.set_entry(heap, other, &last.entry(heap, other));
                other.set_entry(heap, self, &other.entry(heap, last));
            }
            matrix.place(heap, self.index(heap), last, field(heap, self.0, Class::STRIP));
        }
        matrix.pop(heap);
        set_field(heap, self.0, Class::MATRIX, Cell::NIL);
        set_field(heap, self.0, Class::STRIP, Cell::NIL);
    }

    fn matrix(self, heap: &Heap) -> Option<Matrix> {
        let matrix = field(heap, self.0, Class::MATRIX);
        matrix.is_compound().then_some(Matrix(matrix))
    }

    #[inline]
    fn index(self, heap: &Heap) -> usize {
        count_field(heap, self.0, Class::INDEX)
    }

    #[inline]
    fn place_of_entry(self, heap: &Heap, other: Class) -> (Cell, usize) {
        let (row, column) = (self.index(heap), other.index(heap));
        let (owner, position) = if row > column { (self, 2 * column) } else { (other, 2 * row + 1) };
        (field(heap, owner.0, Class::STRIP), position)
    }
}

pub(super) type Classes = SmallVec<[Class; 8]>;

/// The classes of one connected component, by index. They hold its entries.
#[derive(Clone, Copy)]
struct Matrix(Cell);

impl Matrix {
    const ORDER: usize = 0;
    /// The classes, and room for more.
    const SLOTS: usize = 1;

    fn new(heap: &mut Heap, first: Class) -> Matrix {
        let matrix = Matrix(heap.compound(atom!("$matrix"), &[Cell::ZERO, Cell::NIL]));
        matrix.push(heap, first, &[]);
        matrix
    }

    fn order(self, heap: &Heap) -> usize {
        count_field(heap, self.0, Matrix::ORDER).min(heap.args(self.slots(heap)).len())
    }

    fn slots(self, heap: &Heap) -> Cell {
        field(heap, self.0, Matrix::SLOTS)
    }

    fn classes(self, heap: &Heap) -> Classes {
        heap.args(self.slots(heap))[..self.order(heap)].iter().map(|&class| Class(heap.deref(class))).collect()
    }

    fn push(self, heap: &mut Heap, class: Class, strip: &[Cell]) {
        let order = self.order(heap);
        if order == heap.args(self.slots(heap)).len() {
            let mut slots: SmallVec<[Cell; 16]> = heap.args(self.slots(heap)).into();
            slots.resize((2 * order).max(4), Cell::NIL);
            let slots = heap.compound(atom!("$slots"), &slots);
            set_field(heap, self.0, Matrix::SLOTS, slots);
        }
        let strip = heap.callable(atom!("$strip"), strip);
        self.place(heap, order, class, strip);
        set_field(heap, self.0, Matrix::ORDER, Cell::count(order + 1));
    }

    fn pop(self, heap: &mut Heap) {
        let last = self.order(heap).saturating_sub(1);
        set_field(heap, self.slots(heap), last, Cell::NIL);
        set_field(heap, self.0, Matrix::ORDER, Cell::count(last));
    }

    fn place(self, heap: &mut Heap, index: usize, class: Class, strip: Cell) {
        set_field(heap, self.slots(heap), index, class.0);
        set_field(heap, class.0, Class::MATRIX, self.0);
        set_field(heap, class.0, Class::INDEX, Cell::count(index));
        set_field(heap, class.0, Class::STRIP, strip);
    }
}
