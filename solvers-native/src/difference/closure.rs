//! Adding a constraint, and keeping the store closed.
//!
//! A matrix holds the shortest paths that avoid zero, and each class holds those to and from zero, which are its
//! bounds. So a bound connects nothing and costs O(n), and a class whose bounds meet can simply leave its matrix.

use chr_core::error::{Fault, Result};
use chr_core::term::{Cell, Heap};
use smallvec::SmallVec;

use super::integer::{Bound, Integer};
use super::layout::{Class, Classes, Member, Side};

/// An integer as the store sees it: a class plus an offset, or just a constant.
#[derive(Clone)]
pub(super) struct Point {
    class: Option<Class>,
    offset: Integer,
}

impl Point {
    pub(super) const ZERO: Point = Point::constant(Integer::ZERO);

    const fn constant(value: Integer) -> Point {
        Point { class: None, offset: value }
    }

    pub(super) fn of(heap: &Heap, member: Member) -> Point {
        Point { class: Some(member.class(heap)), offset: member.offset(heap) }
    }

    /// The point for a dereferenced variable or integer. From now on the variable must be an integer.
    pub(super) fn declare(heap: &mut Heap, term: Cell) -> Result<Point> {
        if !term.is_var() {
            return Ok(Point::constant(expect_integer(heap, term)?));
        }
        let member = Member::of(heap, term)?.unwrap_or_else(|| {
            let class = Class::new(heap);
            Member::new(heap, term, class, &Integer::ZERO)
        });
        Ok(Point::of(heap, member))
    }

    pub(super) fn shifted(&self, by: &Integer) -> Point {
        Point { class: self.class, offset: &self.offset + by }
    }

    /// The least upper bound on `self - other`.
    pub(super) fn distance(&self, heap: &Heap, other: &Point) -> Bound {
        &distance(heap, self.class, other.class) + &Bound::Finite(&self.offset - &other.offset)
    }

    /// The same point, as a constant if its class has a value by now.
    fn current(&self, heap: &Heap) -> Point {
        match self.class.and_then(|class| class.value(heap)) {
            Some(value) => Point::constant(&value + &self.offset),
            None => self.clone(),
        }
    }
}

/// Adds `low =< high`, and says whether the store is still satisfiable.
pub(super) fn order(heap: &mut Heap, low: &Point, high: &Point) -> Result<bool> {
    let (low, high) = (low.current(heap), high.current(heap));
    let (x, y, limit) = (low.class, high.class, Bound::Finite(&high.offset - &low.offset));
    if distance(heap, x, y) <= limit {
        return Ok(true);
    }
    if &distance(heap, y, x) + &limit < Bound::ZERO {
        return Ok(false);
    }
    if let (Some(x), Some(y)) = (x, y) {
        x.connect(heap, y)?;
        add_edge(heap, x, y, &limit);
    }
    let mut fixed = Classes::new();
    for (side, near, far) in [(Side::Upper, x, y), (Side::Lower, y, x)] {
        if let Some(near) = near {
            tighten(heap, near, side, &(&bound(heap, far, side) + &limit), &mut fixed);
        }
    }
    for class in fixed {
        class.disconnect(heap);
        if !bind_members(heap, class)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Adds `a = b`, and says whether the store is still satisfiable.
pub(super) fn equate(heap: &mut Heap, a: &Point, b: &Point) -> Result<bool> {
    if !(order(heap, a, b)? && order(heap, b, a)?) {
        return Ok(false);
    }
    let (a, b) = (a.current(heap), b.current(heap));
    match (a.class, b.class) {
        (Some(x), Some(y)) if x == y => {}
        (Some(x), Some(y)) if x.size(heap) <= y.size(heap) => dissolve(heap, x, y, &(&b.offset - &a.offset)),
        (Some(x), Some(y)) => dissolve(heap, y, x, &(&a.offset - &b.offset)),
        _ => {}
    }
    Ok(true)
}

/// Makes a variable that the store does not know equal to `point`, which needs no closure.
pub(super) fn define(heap: &mut Heap, variable: Cell, point: &Point) -> bool {
    let Point { class, offset } = point.current(heap);
    let Some(class) = class else {
        let value = offset.write(heap);
        return heap.unify(variable, value);
    };
    Member::new(heap, variable, class, &offset);
    true
}

/// The least upper bound on `x - y`, where no class stands for zero.
fn distance(heap: &Heap, x: Option<Class>, y: Option<Class>) -> Bound {
    let through_zero = &bound(heap, x, Side::Upper) + &bound(heap, y, Side::Lower);
    match (x, y) {
        (Some(x), Some(y)) if x.component_key(heap) == y.component_key(heap) => through_zero.min(x.entry(heap, y)),
        _ => through_zero,
    }
}

fn bound(heap: &Heap, class: Option<Class>, side: Side) -> Bound {
    class.map_or(Bound::ZERO, |class| class.bound(heap, side))
}

/// Closes the matrix under `x - y =< limit`.
///
/// A path can only get shorter if its start gets nearer to `y`, and its end to `x`. For a new class that leaves one row
/// or one column, so a chain grows at O(n) a link.
fn add_edge(heap: &mut Heap, x: Class, y: Class, limit: &Bound) {
    let classes = x.component(heap);
    let ends = classes.iter().map(|&end| (end, y.entry(heap, end)));
    let ends: SmallVec<[_; 8]> = ends.filter(|(end, from_y)| limit + from_y < x.entry(heap, *end)).collect();
    for start in classes {
        let to_y = &start.entry(heap, x) + limit;
        if to_y < start.entry(heap, y) {
            for (end, from_y) in &ends {
                let path = &to_y + from_y;
                if path < start.entry(heap, *end) {
                    start.set_entry(heap, *end, &path);
                }
            }
        }
    }
}

/// Passes a bound of `source` on to its component, and adds to `fixed` the classes whose bounds come to meet.
fn tighten(heap: &mut Heap, source: Class, side: Side, limit: &Bound, fixed: &mut Classes) {
    if *limit >= source.bound(heap, side) {
        return;
    }
    for class in source.component(heap) {
        let gap = match side {
            Side::Upper => class.entry(heap, source),
            Side::Lower => source.entry(heap, class),
        };
        let implied = &gap + limit;
        if implied < class.bound(heap, side) {
            class.set_bound(heap, side, &implied);
            fixed.extend(class.value(heap).map(|_| class));
        }
    }
}

/// Gives the members of `class` to `heir`, once the store entails `class = heir + shift`.
fn dissolve(heap: &mut Heap, class: Class, heir: Class, shift: &Integer) {
    class.disconnect(heap);
    for member in class.members(heap) {
        member.enter(heap, heir, &(&member.offset(heap) + shift));
    }
}

fn bind_members(heap: &mut Heap, class: Class) -> Result<bool> {
    for member in class.members(heap).into_iter().rev() {
        let (variable, value) = (member.variable(heap), Point::of(heap, member).current(heap).offset.write(heap));
        // It may have a binding that the solver has yet to hear of.
        if !variable.is_var() {
            expect_integer(heap, variable)?;
        }
        if !heap.unify(variable, value) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn expect_integer(heap: &Heap, term: Cell) -> Result<Integer> {
    Integer::read(heap, term).ok_or_else(|| Fault::Type("integer", term).into())
}
