//! Copying part of the tableau off the heap, with the variables to keep as its parameters.

use chr_core::error::Result;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Application, Index, Inequality, Scope, System};
use crate::linear::coefficient::Coefficient;
use crate::linear::delay::Delay;
use crate::linear::form::Form;
use crate::linear::node::{List, Node, Side};
use crate::linear::store::Store;

/// Nodes, numbered in the order that they were added.
#[derive(Default)]
struct Numbering {
    nodes: Vec<Node>,
    indexes: FxHashMap<Node, Index>,
}

impl Extend<Node> for Numbering {
    fn extend<T: IntoIterator<Item = Node>>(&mut self, nodes: T) {
        for node in nodes {
            self.indexes.entry(node).or_insert_with(|| {
                self.nodes.push(node);
                self.nodes.len() - 1
            });
        }
    }
}

impl<C: Coefficient> Store<'_, C> {
    pub(super) fn extract(&mut self, targets: impl Iterator<Item = Node>, scope: Scope) -> Result<System<C>> {
        let mut numbering = Numbering::default();
        numbering.extend(targets);
        let (reached, delays) = self.reach(&numbering.nodes, scope)?;
        let heap = self.heap();
        numbering.extend(reached.iter().copied().filter(|&node| self.is_shared(node, scope)));
        let visible = numbering.nodes.len();
        numbering.extend(delays.iter().flat_map(|delay| delay.operands(heap)));
        numbering.extend(delays.iter().map(|delay| delay.result(heap)));
        let kept = numbering.nodes.len();
        // As parameters, these leave the other local variables out of the disequalities, and so free to go.
        numbering.extend(reached.iter().copied().filter(|node| node.has(heap, List::Holes)));
        let preferred = numbering.nodes.len();
        numbering.extend(reached);

        let forms = self.reparameterised(&numbering, preferred)?;
        let (heap, form) = (self.heap(), |node| forms[numbering.indexes[&node]].clone());
        let application = |delay: &Delay| {
            let (operands, result) = (delay.operands(heap).map(form), form(delay.result(heap)));
            Some(Application { operation: delay.operation(heap)?, operands, result })
        };
        let is_defined = |(index, form): &(Index, &Form<Index, C>)| form.as_variable() != Some(*index);
        let definitions = forms[..visible].iter().enumerate().filter(is_defined);
        let mut system = System {
            variables: numbering.nodes.iter().map(|node| node.variable(heap, C::module())).collect(),
            visible,
            kept,
            equations: definitions.map(|(index, form)| (index, form.clone())).collect(),
            inequalities: Vec::new(),
            disequalities: Vec::new(),
            applications: delays.iter().filter_map(application).collect(),
        };
        for (node, form) in numbering.nodes.iter().zip(&forms).filter(|(_, form)| !form.terms.is_empty()) {
            for side in Side::BOTH {
                let Some(bound) = node.bound(heap, side) else { continue };
                let limit = Form::constant(bound.value);
                let form = if side == Side::Lower { form.clone().minus(&limit) } else { limit.minus(form) };
                system.inequalities.push(Inequality { form, is_strict: bound.is_strict });
            }
            system.disequalities.extend(node.holes(heap).map(|hole| form.clone().minus(&Form::constant(hole))));
        }
        Ok(system)
    }

    /// The nodes and the delays that bear on `targets`.
    pub(in crate::linear) fn reach(&mut self, targets: &[Node], scope: Scope) -> Result<(Vec<Node>, Vec<Delay>)> {
        let mut delays: Vec<Delay> = self.delays().take_while(|_| scope == Scope::Whole).collect();
        delays.reverse();
        let mut seen: FxHashSet<Delay> = delays.iter().copied().collect();
        let mut reached = Numbering::default();
        reached.extend(targets.iter().copied().chain(delays.iter().map(|delay| delay.result(self.heap()))));
        let mut next = 0;
        while let Some(&node) = reached.nodes.get(next) {
            next += 1;
            if let Some(row) = node.row(self.heap()) {
                reached.extend(row.cells(self.heap()).iter().map(|term| Node(term[0])));
            } else {
                let users = self.users(node).into_iter().map(|user| user.0);
                reached.extend(users.filter(|&user| self.says_something(user, scope)));
            }
            for delay in Delay::on(self.heap(), node).take_while(|_| scope != Scope::Linear) {
                reached.extend(delay.operands(self.heap()).into_iter().chain([delay.result(self.heap())]));
                delays.extend(seen.insert(delay).then_some(delay));
            }
            self.spend(1)?;
        }
        Ok((reached.nodes, delays))
    }

    /// Whether a basic node is more than a name for its row.
    fn says_something(&self, node: Node, scope: Scope) -> bool {
        let heap = self.heap();
        node.is_bounded(heap)
            || node.has(heap, List::Holes)
            || (scope != Scope::Linear && Delay::on(heap, node).next().is_some())
            || self.is_shared(node, scope)
    }

    /// Whether `node` must stay visible because something else constrains its variable.
    fn is_shared(&self, node: Node, scope: Scope) -> bool {
        let (heap, module) = (self.heap(), C::module());
        scope == Scope::Whole && node.variable(heap, module).is_some_and(|own| heap.is_constrained_beyond(own, module))
    }

    /// The form of each node, once each of the first `preferred` is a parameter, or is defined by those before it.
    fn reparameterised(&mut self, numbering: &Numbering, preferred: usize) -> Result<Vec<Form<Index, C>>> {
        let heap = self.heap();
        let form = |(index, node): (Index, &Node)| match node.row(heap) {
            Some(row) => {
                let terms = row.terms(heap).map(|(node, coefficient)| (numbering.indexes[&node], coefficient));
                Form::sum(row.constant(heap), terms.collect())
            }
            None => Form::variable(index),
        };
        let mut forms: Vec<Form<Index, C>> = numbering.nodes.iter().enumerate().map(form).collect();
        for index in 0..preferred {
            let Some(&(later, _)) = forms[index].terms.last().filter(|term| term.0 > index) else { continue };
            let own = std::mem::replace(&mut forms[index], Form::variable(index));
            let definition = own.minus(&forms[index]).solved_for(later);
            forms[index..].iter_mut().for_each(|form| form.substitute(later, &definition, |_| ()));
            self.spend(forms.len())?;
        }
        Ok(forms)
    }
}
