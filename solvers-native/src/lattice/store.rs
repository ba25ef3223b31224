//! Adding constraints, and propagating bounds.
//!
//! A variable may have been bound and not yet reported. Its neighbours then see its new value, and its own links wait
//! in its node for [`Store::bind`]. Meanwhile the store only knows less, so all that it concludes is still true.

use chr_core::error::{Exception, Result};
use chr_core::machine::Machine;
use chr_core::term::{Cell, Functor};
use rustc_hash::FxHashMap;

use super::application::Application;
use super::entailment::is_below;
use super::expression::{self, Terms};
use super::lattices::{Lattice, Member};
use super::node::{Links, Node};
use super::operation::{Arguments, Operation};
use super::order::Bounds;
use super::{graph, module, pending};

/// Why an update went no further.
pub(super) enum Stop {
    Inconsistent,
    Error(Exception),
}

impl From<Exception> for Stop {
    fn from(exception: Exception) -> Stop {
        Stop::Error(exception)
    }
}

type Step<T = ()> = std::result::Result<T, Stop>;

/// The constraints of one lattice, during an update.
pub(super) struct Store<'a> {
    machine: &'a mut Machine,
    lattice: &'a Lattice,
    /// The nodes whose links have not seen their latest bounds.
    agenda: Vec<Node>,
}

impl<'a> Store<'a> {
    /// Makes a change, draws its consequences, and says whether the store is still consistent.
    pub(super) fn update(
        machine: &'a mut Machine,
        lattice: &'a Lattice,
        change: impl FnOnce(&mut Store) -> Step,
    ) -> Result<bool> {
        let mut store = Store { machine, lattice, agenda: Vec::new() };
        match change(&mut store).and_then(|()| store.propagate()) {
            Ok(()) => Ok(true),
            Err(Stop::Inconsistent) => Ok(false),
            Err(Stop::Error(exception)) => Err(exception),
        }
    }

    /// Puts one dereferenced expression below another.
    pub(super) fn leq(&mut self, lower: Cell, upper: Cell) -> Step {
        let [lowers, uppers] = expression::sides(&mut self.machine.heap, lower, upper)?;
        let mut flatten = |terms: Terms| terms.into_iter().map(|term| self.flatten(term)).collect::<Step<Terms>>();
        let (lowers, uppers) = (flatten(lowers)?, flatten(uppers)?);
        lowers.iter().try_for_each(|&lower| uppers.iter().try_for_each(|&upper| self.add_edge(lower, upper)))
    }

    /// Makes two dereferenced expressions equal.
    pub(super) fn equate(&mut self, left: Cell, right: Cell) -> Step {
        let (left, right) = (self.flatten(left)?, self.flatten(right)?);
        self.unify(left, right)
    }

    /// Hands the constraints in `node` on to `value`, which its variable has been bound to.
    pub(super) fn bind(&mut self, node: Node, value: Cell) -> Step {
        pending::adopt(self.machine, node);
        let bounds = node.bounds(&self.machine.heap, &self.lattice.order);
        match self.admit(value)? {
            Member::Element(element) => {
                node.set_bounds(&mut self.machine.heap, Bounds::exactly(element));
                self.agenda.push(node);
                self.narrow(value, bounds)
            }
            Member::Variable(variable, heir) => {
                self.connect(node, heir)?;
                let heap = &mut self.machine.heap;
                for links in [Links::Above, Links::Below, Links::Applications] {
                    let mut items = node.links(heap, links);
                    while let Some(item) = items.next(heap) {
                        if item != variable && !item.is_immediate() {
                            heir.link(heap, links, item);
                        }
                    }
                }
                self.agenda.push(heir);
                self.narrow(variable, bounds)?;
                self.collapse_cycle(variable)
            }
        }
    }

    /// `term` as a member of the lattice, which a variable that is in none now joins.
    fn admit(&mut self, term: Cell) -> Step<Member> {
        let (heap, order) = (&mut self.machine.heap, &self.lattice.order);
        match (self.lattice.expect_member(heap, term)?, order.whole().value()) {
            (Some(member), _) => {
                if let Member::Variable(_, node) = member {
                    pending::adopt(self.machine, node);
                }
                Ok(member)
            }
            (None, Some(only)) => self.unify(term, order.name(only)).map(|()| Member::Element(only)),
            (None, None) => {
                let (variable, node) = Node::attach(heap, heap.deref(term), self.lattice.name, order.whole());
                Ok(Member::Variable(variable, node))
            }
        }
    }

    /// An element or a variable that equals a dereferenced expression.
    fn flatten(&mut self, term: Cell) -> Step<Cell> {
        if !term.is_compound() {
            return Ok(self.admit(term)?.term(&self.lattice.order));
        }
        let mut results: FxHashMap<Cell, Cell> = FxHashMap::default();
        for call in expression::calls(&mut self.machine.heap, term)? {
            let heap = &mut self.machine.heap;
            let (functor, operation) = (heap.functor(call), self.lattice.expect_operation(heap, call)?);
            let arguments = (0..functor.arity()).map(|position| heap.arg(call, position));
            let arguments: Arguments<Cell> = arguments.map(|term| *results.get(&term).unwrap_or(&term)).collect();
            results.insert(call, self.apply(functor, &operation, &arguments)?);
        }
        Ok(results[&term])
    }

    /// The result of an operation: an element if the bounds fix it, and else the variable that stands for it.
    fn apply(&mut self, functor: Functor, operation: &Operation, arguments: &[Cell]) -> Step<Cell> {
        let members: Arguments<Member> = arguments.iter().map(|&term| self.admit(term)).collect::<Step<_>>()?;
        let (heap, order) = (&mut self.machine.heap, &self.lattice.order);
        let bounds: Arguments<Bounds> = members.iter().map(|member| member.bounds(heap, order)).collect();
        let image = operation.image(order, &bounds);
        let fixed = image.value().map(|element| order.name(element));
        if let Some(result) = fixed.or_else(|| Application::known_result(heap, self.lattice, functor, &members)) {
            return Ok(result);
        }
        let fresh = heap.var();
        let (result, node) = Node::attach(heap, fresh, self.lattice.name, image);
        let goal = Application::goal(heap, self.lattice, result, functor.name(), arguments);
        let stamp = pending::add(self.machine, goal);
        for member in members.into_iter().chain([Member::Variable(result, node)]) {
            if let Member::Variable(_, node) = member {
                node.link(&mut self.machine.heap, Links::Applications, goal);
                self.unify(node.group(&self.machine.heap), stamp)?;
            }
        }
        Ok(result)
    }

    fn add_edge(&mut self, lower: Cell, upper: Cell) -> Step {
        let (below, above) = (self.admit(lower)?, self.admit(upper)?);
        let (heap, order) = (&mut self.machine.heap, &self.lattice.order);
        if is_below(heap, order, below, above) {
            return Ok(());
        }
        let (low, high) = (below.bounds(heap, order).low, above.bounds(heap, order).high);
        if let (Member::Variable(lower, lower_node), Member::Variable(upper, upper_node)) = (below, above) {
            let closes_cycle = is_below(heap, order, above, below);
            lower_node.link(heap, Links::Above, upper);
            upper_node.link(heap, Links::Below, lower);
            self.connect(lower_node, upper_node)?;
            if closes_cycle {
                self.collapse_cycle(lower)?;
            }
        }
        self.narrow(upper, order.at_least(low))?;
        self.narrow(lower, order.at_most(high))?;
        self.propagate()
    }

    /// Unifies the variables of any cycle through `variable`.
    fn collapse_cycle(&mut self, variable: Cell) -> Step {
        let mut cycle = graph::cycle_through(&self.machine.heap, self.machine.heap.deref(variable));
        // The younger is bound to the older, so any other order would make a long chain of bindings.
        cycle.sort_unstable_by_key(|other| other.addr());
        cycle.into_iter().try_for_each(|other| self.unify(variable, other))
    }

    fn connect(&mut self, a: Node, b: Node) -> Step {
        self.unify(a.group(&self.machine.heap), b.group(&self.machine.heap))
    }

    fn unify(&mut self, a: Cell, b: Cell) -> Step {
        if self.machine.heap.unify(a, b) { Ok(()) } else { Err(Stop::Inconsistent) }
    }

    fn bounds(&mut self, term: Cell) -> Step<Bounds> {
        Ok(self.admit(term)?.bounds(&self.machine.heap, &self.lattice.order))
    }

    /// Keeps `term` within `limits`, and binds it if that leaves one element.
    fn narrow(&mut self, term: Cell, limits: Bounds) -> Step {
        let member = self.admit(term)?;
        let (heap, order) = (&mut self.machine.heap, &self.lattice.order);
        let old = member.bounds(heap, order);
        let new = order.intersection(old, limits).ok_or(Stop::Inconsistent)?;
        if let Member::Variable(variable, node) = member
            && new != old
        {
            node.set_bounds(heap, new);
            self.agenda.push(node);
            if let Some(element) = new.value() {
                // The agenda has the node, so there is no need to be told of this binding.
                heap.delete_attribute(variable, module());
                self.unify(variable, order.name(element))?;
            }
        }
        Ok(())
    }

    fn propagate(&mut self) -> Step {
        let order = &self.lattice.order;
        while let Some(node) = self.agenda.pop() {
            let Bounds { low, high } = node.bounds(&self.machine.heap, order);
            self.each_link(node, Links::Above, |store, upper| store.narrow(upper, order.at_least(low)))?;
            self.each_link(node, Links::Below, |store, lower| store.narrow(lower, order.at_most(high)))?;
            self.each_link(node, Links::Applications, Store::revise)?;
        }
        Ok(())
    }

    fn each_link(&mut self, node: Node, links: Links, visit: impl Fn(&mut Self, Cell) -> Step) -> Step {
        let mut items = node.links(&self.machine.heap, links);
        while let Some(item) = items.next(&self.machine.heap) {
            visit(self, item)?;
        }
        Ok(())
    }

    /// Narrows the result of an application by its arguments, and each argument by the rest.
    fn revise(&mut self, goal: Cell) -> Step {
        let Some(application) = Application::read(&self.machine.heap, self.lattice, goal) else { return Ok(()) };
        let (Application { operation, result, arguments, .. }, order) = (application, &self.lattice.order);
        let bounds: Arguments<Bounds> = arguments.iter().map(|&term| self.bounds(term)).collect::<Step<_>>()?;
        let image = operation.image(order, &bounds);
        self.narrow(result, image)?;
        let allowed = self.bounds(result)?;
        if allowed != image {
            for (position, &argument) in arguments.iter().enumerate() {
                let limits = operation.preimage(order, &bounds, position, allowed).ok_or(Stop::Inconsistent)?;
                self.narrow(argument, limits)?;
            }
        }
        Ok(())
    }
}
