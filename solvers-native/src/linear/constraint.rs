//! Constraints as terms: adding them, and asking whether they hold.

use std::cmp::Ordering;

use chr_core::atom;
use chr_core::error::Exception;
use chr_core::term::{Atom, Cell, Heap};
use smallvec::{SmallVec, smallvec};

use super::coefficient::Coefficient;
use super::expression::{Reading, SURELY_FINITE};
use super::form::Form;
use super::node::{Bound, List, Node, Side};
use super::store::{Step, Store, require, require_finite};

/// How a form compares with zero.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    Unequal,
    /// Zero is a bound on this side of it.
    Bounded {
        side: Side,
        is_strict: bool,
    },
}

impl Relation {
    pub(super) fn name(self) -> Atom {
        match self {
            Relation::Equal => Atom::EQUALS,
            Relation::Unequal => atom!("=\\="),
            Relation::Bounded { side: Side::Lower, is_strict: true } => atom!(">"),
            Relation::Bounded { side: Side::Lower, is_strict: false } => atom!(">="),
            Relation::Bounded { side: Side::Upper, is_strict: true } => atom!("<"),
            Relation::Bounded { side: Side::Upper, is_strict: false } => atom!("=<"),
        }
    }

    /// The relation of a dereferenced term, and its two dereferenced sides.
    fn read(heap: &Heap, term: Cell) -> Option<(Relation, Cell, Cell)> {
        let relation = match heap.as_callable(term)?.parts() {
            ("=" | "=:=", 2) => Relation::Equal,
            ("=\\=", 2) => Relation::Unequal,
            (">", 2) => Relation::Bounded { side: Side::Lower, is_strict: true },
            (">=", 2) => Relation::Bounded { side: Side::Lower, is_strict: false },
            ("<", 2) => Relation::Bounded { side: Side::Upper, is_strict: true },
            ("=<" | "<=", 2) => Relation::Bounded { side: Side::Upper, is_strict: false },
            _ => return None,
        };
        Some((relation, heap.arg(term, 0), heap.arg(term, 1)))
    }

    pub(super) fn negation(self) -> Relation {
        match self {
            Relation::Equal => Relation::Unequal,
            Relation::Unequal => Relation::Equal,
            Relation::Bounded { side, is_strict } => Relation::Bounded { side: side.opposite(), is_strict: !is_strict },
        }
    }

    fn holds(self, ordering: Ordering) -> bool {
        match self {
            Relation::Equal => ordering.is_eq(),
            Relation::Unequal => ordering.is_ne(),
            Relation::Bounded { side, is_strict } => side.inwards(ordering).is_gt() || (ordering.is_eq() && !is_strict),
        }
    }
}

impl<C: Coefficient> Store<'_, C> {
    /// Adds a conjunction, but for its disjunctions, which it returns.
    pub(super) fn post(&mut self, conjunction: Cell) -> Step<Vec<Cell>> {
        let mut disjunctions = Vec::new();
        self.each_conjunct(conjunction, |store, conjunct| {
            let Some((relation, left, right)) = Relation::read(store.heap(), conjunct) else {
                store.heap().matches::<2>(conjunct, Atom::SEMICOLON).ok_or_else(|| Self::malformed(conjunct))?;
                disjunctions.push(conjunct);
                return Ok(());
            };
            let form = store.difference(left, right, Reading::Constraint)?;
            store.relate(form, relation)?;
            store.settle()
        })?;
        Ok(disjunctions)
    }

    /// Is inconsistent unless the store entails a conjunction.
    pub(super) fn confirm(&mut self, conjunction: Cell, reading: Reading) -> Step {
        self.each_conjunct(conjunction, |store, conjunct| {
            let (relation, left, right) =
                Relation::read(store.heap(), conjunct).ok_or_else(|| Self::malformed(conjunct))?;
            if let Some(is_entailed) = store.entails_at_sight(relation, left, right) {
                return require(is_entailed);
            }
            let is_entailed = store.trial(|store| {
                let form = store.difference(left, right, reading)?;
                Ok(store.refutes(|store| store.relate(form, relation.negation()))?)
            })?;
            require(is_entailed == Some(true))
        })
    }

    /// Adds a constraint, and leaves the store to be settled.
    pub(super) fn relate(&mut self, form: Form<Node, C>, relation: Relation) -> Step {
        match relation {
            Relation::Equal => self.equate(form),
            Relation::Unequal => self.exclude(form),
            Relation::Bounded { side, is_strict } => match self.isolate(form, relation)? {
                Some((node, coefficient, value)) => {
                    self.restrict(node, side.through(&coefficient), &Bound { value, is_strict })
                }
                None => Ok(()),
            },
        }
    }

    /// Keeps `form` from being zero.
    pub(super) fn exclude(&mut self, form: Form<Node, C>) -> Step {
        if let Some((node, _, value)) = self.isolate(form, Relation::Unequal)? {
            require_finite(value.is_finite())?;
            let hole = value.store(self.heap_mut());
            node.push(self.heap_mut(), List::Holes, hole);
        }
        Ok(())
    }

    /// Writes `form` as `coefficient * (node - value)`, for a node that is not fixed. A constant is just checked.
    fn isolate(&mut self, form: Form<Node, C>, relation: Relation) -> Step<Option<(Node, C, C)>> {
        let is_unknown = |node: Node| node.row(self.heap()).is_none_or(|row| !row.is_constant(self.heap()));
        let mut form = if matches!(form.terms[..], [(node, _)] if is_unknown(node)) { form } else { self.expand(form) };
        require_finite(form.is_finite())?;
        let value = std::mem::replace(&mut form.constant, C::ZERO).negated();
        match &form.terms[..] {
            [] => require(relation.holds(C::ZERO.compare(&value))).map(|()| None),
            [(node, coefficient)] => Ok(Some((*node, coefficient.clone(), value.over(coefficient)))),
            _ => Ok(Some((self.slack(form)?, C::ONE, value))),
        }
    }

    /// Decides the comparison of a number or a variable with a number, if that needs no search.
    fn entails_at_sight(&self, relation: Relation, left: Cell, right: Cell) -> Option<bool> {
        let heap = self.heap();
        let value = C::from_value(heap, right)?;
        if !left.is_var() {
            return Some(relation.holds(C::from_value(heap, left)?.compare(&value)));
        }
        let Some(node) = Node::of(heap, left, C::module()) else { return Some(false) };
        let Relation::Bounded { side, is_strict } = relation else { return None };
        let bound = Bound { value, is_strict };
        if node.keeps_within(heap, side, &bound) || self.is_held_by_twin(node, side, &bound) {
            return Some(true);
        }
        node.is_alone(heap).then_some(false)
    }

    /// Whether `bound` follows from the bound of a node that a row with one parameter ties to `node`.
    fn is_held_by_twin(&self, node: Node, side: Side, bound: &Bound<C>) -> bool {
        let heap = self.heap();
        let keeps_within = |twin: Node, slope: &C, value| {
            twin.keeps_within(heap, side.through(slope), &Bound { value, is_strict: bound.is_strict })
        };
        if let Some((parameter, slope, offset)) = node.as_line::<C>(heap) {
            return keeps_within(parameter, &slope, bound.value.minus(&offset).over(&slope));
        }
        node.list(heap, List::Users).items(heap).map(Node).any(|user| {
            user.as_line::<C>(heap).is_some_and(|(parameter, slope, offset)| {
                parameter == node && keeps_within(user, &slope, bound.value.times(&slope).plus(&offset))
            })
        })
    }

    fn each_conjunct(&mut self, conjunction: Cell, mut visit: impl FnMut(&mut Self, Cell) -> Step) -> Step {
        let mut pending: SmallVec<[Cell; 4]> = smallvec![conjunction];
        let mut visited = 0;
        while let Some(term) = pending.pop() {
            match self.heap().matches(term, Atom::COMMA) {
                Some([first, second]) => pending.extend_from_slice(&[second, first]),
                None => visit(self, self.heap().deref(term))?,
            }
            visited += 1;
            if visited == SURELY_FINITE {
                self.heap_mut().expect_acyclic(conjunction)?;
            }
            self.spend(1)?;
        }
        Ok(())
    }

    fn malformed(constraint: Cell) -> Exception {
        Exception::expected(C::CONSTRAINT_TYPE, constraint)
    }
}
