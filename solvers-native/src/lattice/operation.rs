//! A monotone function on a lattice, as a table.

use smallvec::SmallVec;

use super::order::{Bounds, Element, Order};

/// One value for each argument of an operation.
pub(super) type Arguments<T> = SmallVec<[T; 4]>;

#[derive(PartialEq, Eq)]
pub(super) struct Operation {
    /// In the order of [`tuples`].
    values: Vec<Element>,
}

/// Every tuple of `arity` elements, with the last varying fastest. `None` if that is too many for a table.
pub(super) fn tuples(order: &Order, arity: usize) -> Option<impl Iterator<Item = Arguments<Element>>> {
    let size = order.size();
    let count = size.checked_pow(arity.try_into().ok()?).filter(|&count| count <= Operation::MAX_ROWS)?;
    let digit = move |row: usize, place: usize| order.at(row / size.pow(place as u32) % size);
    Some((0..count).map(move |row| (0..arity).rev().map(|place| digit(row, place)).collect()))
}

impl Operation {
    /// Enough for any operation of two arguments.
    pub(super) const MAX_ROWS: usize = Order::MAX_ELEMENTS.pow(2);

    /// The operation with these values at the [`tuples`], or else a tuple and a higher one whose value is not higher.
    pub(super) fn new(order: &Order, arity: usize, values: Vec<Element>) -> Result<Operation, [Arguments<Element>; 2]> {
        let operation = Operation { values };
        let mut next_above = vec![Vec::new(); order.size()];
        order.steps().iter().for_each(|&(lower, upper)| next_above[lower.index()].push(upper));
        for (tuple, &value) in tuples(order, arity).into_iter().flatten().zip(&operation.values) {
            for (position, argument) in tuple.iter().enumerate() {
                for &upper in &next_above[argument.index()] {
                    let mut raised = tuple.clone();
                    raised[position] = upper;
                    if !order.leq(value, operation.value(order, raised.iter().copied())) {
                        return Err([tuple, raised]);
                    }
                }
            }
        }
        Ok(operation)
    }

    /// A function of two arguments that is known to be monotone.
    pub(super) fn binary(order: &Order, function: fn(&Order, Element, Element) -> Element) -> Operation {
        let values = order.elements().flat_map(|a| order.elements().map(move |b| function(order, a, b)));
        Operation { values: values.collect() }
    }

    pub(super) fn value(&self, order: &Order, arguments: impl Iterator<Item = Element>) -> Element {
        self.values[arguments.fold(0, |row, argument| row * order.size() + argument.index())]
    }

    /// The bounds of the result. By monotony they are its values at the arguments' bounds.
    pub(super) fn image(&self, order: &Order, arguments: &[Bounds]) -> Bounds {
        Bounds {
            low: self.value(order, arguments.iter().map(|bounds| bounds.low)),
            high: self.value(order, arguments.iter().map(|bounds| bounds.high)),
        }
    }

    /// The bounds of those values of one argument that could give a result within `result`, if any could.
    pub(super) fn preimage(
        &self,
        order: &Order,
        arguments: &[Bounds],
        position: usize,
        result: Bounds,
    ) -> Option<Bounds> {
        let mut trial = Arguments::from_slice(arguments);
        order.hull(order.within(arguments[position]).filter(|&candidate| {
            trial[position] = Bounds::exactly(candidate);
            order.intersection(self.image(order, &trial), result).is_some()
        }))
    }
}
