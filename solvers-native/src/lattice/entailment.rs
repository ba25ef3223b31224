//! Whether the store implies a constraint. Nothing here changes the store.

use chr_core::error::Result;
use chr_core::machine::Machine;
use chr_core::term::{Cell, Heap};
use rustc_hash::FxHashMap;

use super::application::Application;
use super::expression::{self, Relation};
use super::graph::has_path;
use super::lattices::{Lattice, Member};
use super::operation::Arguments;
use super::order::{Bounds, Order};

/// What the store knows of an expression.
#[derive(Clone, Copy)]
enum Value {
    Is(Member),
    Within(Bounds),
}

impl Value {
    fn member(self) -> Option<Member> {
        if let Value::Is(member) = self { Some(member) } else { None }
    }

    fn bounds(self, heap: &Heap, order: &Order) -> Bounds {
        match self {
            Value::Is(member) => member.bounds(heap, order),
            Value::Within(bounds) => bounds,
        }
    }

    fn is_below(self, upper: Value, heap: &Heap, order: &Order) -> bool {
        match (self, upper) {
            (Value::Is(lower), Value::Is(upper)) => is_below(heap, order, lower, upper),
            _ => order.leq(self.bounds(heap, order).high, upper.bounds(heap, order).low),
        }
    }
}

/// Whether the order constraints put `lower` below `upper`.
///
/// This is exact. With no path, one solution has `lower` at its upper bound and `upper` at its lower.
pub(super) fn is_below(heap: &Heap, order: &Order, lower: Member, upper: Member) -> bool {
    let (below, above) = (lower.bounds(heap, order), upper.bounds(heap, order));
    // Bounds flow along a path, so most pairs need no search.
    let may_have_path = || order.leq(below.low, above.low) && order.leq(below.high, above.high);
    lower == upper
        || order.leq(below.high, above.low)
        || (may_have_path() && has_path(heap, lower.term(order), upper.term(order)))
}

pub(super) fn is_entailed(machine: &mut Machine, goal: Cell) -> Result<bool> {
    let (relation, [name, left, right]) = expression::constraint(&machine.heap, goal)?;
    let lattice = Lattice::named(machine, name)?;
    let (heap, order) = (&mut machine.heap, &lattice.order);
    match relation {
        Relation::Eq => {
            let (left, right) = (evaluate(heap, &lattice, left)?, evaluate(heap, &lattice, right)?);
            Ok(left.zip(right).is_some_and(|(a, b)| a.is_below(b, heap, order) && b.is_below(a, heap, order)))
        }
        Relation::Leq => {
            let [lowers, uppers] = expression::sides(heap, left, right)?.map(|terms| {
                let values = terms.into_iter().map(|term| evaluate(heap, &lattice, term));
                values.collect::<Result<Option<Arguments<Value>>>>()
            });
            Ok(lowers?.zip(uppers?).is_some_and(|(lowers, uppers)| {
                lowers.iter().all(|lower| uppers.iter().all(|&upper| lower.is_below(upper, heap, order)))
            }))
        }
    }
}

/// The bounds of a dereferenced expression. A variable that is in no lattice leaves them wide open.
pub(super) fn bounds(heap: &mut Heap, lattice: &Lattice, term: Cell) -> Result<Bounds> {
    let order = &lattice.order;
    Ok(evaluate(heap, lattice, term)?.map_or(order.whole(), |value| value.bounds(heap, order)))
}

/// `None` if it has a variable that is in no lattice: that could be any term, so it is not even below the top.
fn evaluate(heap: &mut Heap, lattice: &Lattice, term: Cell) -> Result<Option<Value>> {
    if !term.is_compound() {
        return Ok(lattice.expect_member(heap, term)?.map(Value::Is));
    }
    let mut values: FxHashMap<Cell, Option<Value>> = FxHashMap::default();
    for call in expression::calls(heap, term)? {
        let (functor, operation) = (heap.functor(call), lattice.expect_operation(heap, call)?);
        let mut arguments = Arguments::new();
        for position in 0..functor.arity() {
            let argument = heap.arg(call, position);
            arguments.push(match values.get(&argument) {
                Some(&value) => value,
                None => lattice.expect_member(heap, argument)?.map(Value::Is),
            });
        }
        let value = arguments.into_iter().collect::<Option<Arguments<Value>>>().map(|arguments| {
            let bounds: Arguments<Bounds> = arguments.iter().map(|value| value.bounds(heap, &lattice.order)).collect();
            let image = operation.image(&lattice.order, &bounds);
            let known = || {
                let members: Arguments<Member> = arguments.iter().map(|value| value.member()).collect::<Option<_>>()?;
                lattice.member(heap, Application::known_result(heap, lattice, functor, &members)?)
            };
            image.value().map(Member::Element).or_else(known).map_or(Value::Within(image), Value::Is)
        });
        values.insert(call, value);
    }
    Ok(values[&term])
}
