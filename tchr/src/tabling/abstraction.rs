//! Call abstraction (section 6 of the paper): from a call to its table.
//!
//! A call is known by its ordinary arguments, as a variant, and by whatever constraints it keeps. What an answer gives
//! is a value for each of the call's variables, and a *template* holds the caller's terms for them, in order.

use std::sync::Arc;

use chr_core::error::{Fault, Result};
use chr_core::machine::{Flow, Machine};
use chr_core::term::{Addr, Atom, Cell, Heap};
use smallvec::SmallVec;

use super::Tabling;
use super::call_entailment::Resolved;
use super::declaration::{Abstraction, Argument, Declaration};
use super::scratch::{Scratch, Variables};
use super::stores::StoreId;
use super::table::TableId;

/// What a tabled predicate runs in place of its clauses.
pub(super) fn call(machine: &mut Machine, declaration: u32) -> Result<Flow> {
    let tabling = Tabling::of(machine);
    tabling.await_arrival(machine)?;
    let declaration = Arc::clone(&tabling.declarations.borrow().all[declaration as usize]);
    let (table, template) = tabling.with_scratch(|scratch| tabling.find_table(machine, declaration, scratch))?;
    tabling.resolve(machine, table, template)
}

impl Tabling {
    /// Returns the table, which may be a new one, and the template.
    fn find_table(
        &self,
        machine: &mut Machine,
        declaration: Arc<Declaration>,
        scratch: &mut Scratch,
    ) -> Result<(TableId, Cell)> {
        let mut abstracted: SmallVec<[Cell; 8]> = SmallVec::new();
        for (position, argument) in declaration.arguments.iter().enumerate() {
            abstracted.push(match (argument, machine.arg(position)) {
                (Argument::Ordinary, actual) => actual,
                (Argument::Aggregated(_), actual) if !actual.is_var() => {
                    return Err(Fault::Uninstantiation(actual).into());
                }
                _ => machine.heap.var(),
            });
        }
        let Scratch { term: call, variables, draft, .. } = scratch;
        self.canonical_term(&mut machine.heap, &abstracted, call, variables)?;
        let mut template = template(&mut machine.heap, &declaration, &abstracted, variables);
        let options = &declaration.options;
        let mut resolved = match options.abstraction {
            Abstraction::None => {
                self.resolve_by_store(machine, &declaration, options.weakening.as_ref(), call, variables)?
            }
            Abstraction::ChrOnly if variables.iter().any(|&var| machine.heap.attributes(var) != Cell::NIL) => {
                let candidates = self.forest.borrow().variants(&declaration, call);
                self.resolve_by_solvers(machine, &candidates, variables, draft)?
            }
            _ => self
                .forest
                .borrow()
                .unconstrained(&declaration, call)
                .map_or(Resolved::New(StoreId::EMPTY), Resolved::Existing),
        };
        let mut forest = self.forest.borrow_mut();
        if matches!(resolved, Resolved::New(_)) && options.is_subsumptive && declaration.aggregates.is_empty() {
            for general in forest.unifiable_calls(&declaration, call) {
                if let Some(values) = as_instance(&mut machine.heap, &abstracted, variables, &forest[general].call) {
                    (resolved, template) =
                        (Resolved::Existing(general), machine.heap.compound(Atom::INTERNAL, &values));
                    break;
                }
            }
        }
        // The fresh variables have served, and now stand for the caller's terms.
        for (position, &argument) in abstracted.iter().enumerate() {
            machine.heap.unify(argument, machine.arg(position));
        }
        Ok(match resolved {
            Resolved::Existing(table) => (table, template),
            Resolved::New(store) => (forest.add(declaration, call, store), template),
        })
    }
}

/// Puts a copy of a table's call on the heap. Returns where its arguments are, and its template.
pub(super) fn fresh_call(heap: &mut Heap, declaration: &Declaration, call: &[Cell]) -> (Addr, Cell) {
    let mut variables = Variables::new();
    let first = heap.restore_canonical(call, &mut variables);
    let arguments: SmallVec<[Cell; 8]> = SmallVec::from_slice(heap.cells_at(first, declaration.arguments.len()));
    (first, template(heap, declaration, &arguments, &variables))
}

/// The variables of a call, with those of aggregated arguments last.
#[inline]
fn template(heap: &mut Heap, declaration: &Declaration, arguments: &[Cell], variables: &[Cell]) -> Cell {
    if declaration.aggregates.is_empty() {
        return heap.compound(Atom::INTERNAL, variables);
    }
    let pairs = declaration.arguments.iter().zip(arguments);
    let last: Variables =
        pairs.filter(|(kind, _)| matches!(kind, Argument::Aggregated(_))).map(|(_, &var)| var).collect();
    let first = variables.iter().filter(|var| !last.contains(var));
    heap.compound(Atom::INTERNAL, &first.chain(&last).copied().collect::<Variables>())
}

/// If `specific` is an instance of the canonical copy `general`, the values that it gives that copy's variables.
///
/// `variables` are those of `specific`. They stay unbound, and nothing wakes.
pub(super) fn as_instance(
    heap: &mut Heap,
    specific: &[Cell],
    variables: &[Cell],
    general: &[Cell],
) -> Option<Variables> {
    let mut values = Variables::new();
    let first = heap.restore_canonical(general, &mut values);
    // The copy is younger, so where two variables meet, its own is the one that is bound.
    let matches = |heap: &mut Heap| {
        specific.iter().enumerate().all(|(position, &term)| heap.unify(heap[first + position], term))
            && variables.iter().all(|&var| heap.deref(var) == var)
    };
    (heap.speculate(matches) && matches(heap)).then_some(values)
}
