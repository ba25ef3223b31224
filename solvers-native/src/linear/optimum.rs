//! The least value of a form, by the primal simplex method.

use chr_core::error::Result;

use super::coefficient::Coefficient;
use super::cycles::CycleWatch;
use super::form::Form;
use super::node::{Node, Side};
use super::simplex::Point;
use super::store::{Step, Store, require};

/// The first bound that a moving parameter runs into: its own, or that of a basic node.
struct Obstacle<C> {
    node: Node,
    side: Side,
    distance: Point<C>,
}

impl<C: Coefficient> Store<'_, C> {
    /// Moves the tableau's solution to where `objective` is least. Says whether there is such a place.
    pub(super) fn descend(&mut self, objective: Form<Node, C>) -> Step<bool> {
        let mut objective = self.expand(objective);
        let (mut is_stalled, mut watch) = (false, CycleWatch::default());
        while let Some((entering, direction)) = self.improvement(&objective, is_stalled) {
            let Some(obstacle) = self.first_obstacle(entering, direction) else { return Ok(false) };
            watch.note::<C>(self.heap(), obstacle.node, obstacle.side, entering)?;
            is_stalled = obstacle.distance.compare(&Point::ZERO).is_le();
            if obstacle.node == entering {
                entering.rest_at(self.heap_mut(), direction);
            } else {
                self.pivot(obstacle.node, obstacle.side, entering)?;
                objective.substitute(entering, &self.expand(Form::variable(entering)), |_| ());
                // Stopping at the first obstacle has kept every node in bounds.
                self.suspects.clear();
            }
            self.spend(objective.terms.len())?;
        }
        Ok(true)
    }

    /// The infimum or the supremum of `node`, if it has one.
    pub(super) fn extreme(&mut self, node: Node, side: Side) -> Result<Option<C>> {
        if node.is_alone(self.heap()) {
            return Ok(node.bound(self.heap(), side).map(|bound| bound.value));
        }
        let sign = if side == Side::Lower { C::ONE } else { C::ONE.negated() };
        self.trial(|store| {
            require(store.descend(Form::variable(node).times(&sign))?)?;
            Ok(Point::of(store.heap(), node).real)
        })
    }

    /// The value of `form` in the tableau's solution, as the infinitesimal vanishes.
    pub(super) fn value(&self, form: &Form<Node, C>) -> C {
        let products = form.terms.iter().map(|(node, factor)| factor.times(&Point::of(self.heap(), *node).real));
        products.fold(form.constant.clone(), |sum, product| sum.plus(&product))
    }

    /// A parameter whose move would lower `objective`, and the side to move it to.
    ///
    /// The steepest is taken, except after a step of no length. Only such steps could cycle, and they get Bland's rule.
    fn improvement(&self, objective: &Form<Node, C>, is_stalled: bool) -> Option<(Node, Side)> {
        let can_move = |(node, slope): &&(Node, C)| node.resting_side(self.heap()) != Some(Side::Lower.through(slope));
        let mut candidates = objective.terms.iter().filter(can_move);
        let (node, slope) = if is_stalled {
            candidates.next_back()
        } else {
            candidates.max_by(|a, b| a.1.magnitude().order(&b.1.magnitude()))
        }?;
        Some((*node, Side::Lower.through(slope)))
    }

    /// Of obstacles that are equally near, the youngest.
    fn first_obstacle(&mut self, entering: Node, direction: Side) -> Option<Obstacle<C>> {
        let moved = self.users(entering).into_iter().chain([(entering, C::ONE)]);
        let heap = self.heap();
        let obstacles = moved.filter_map(|(node, coefficient)| {
            let side = direction.through(&coefficient);
            let limit = Point::limit(heap, node, side)?;
            Some(Obstacle { node, side, distance: Point::of(heap, node).distance(&limit, direction, &coefficient) })
        });
        obstacles.min_by(|a, b| a.distance.compare(&b.distance).then(b.node.cmp(&a.node)))
    }
}
