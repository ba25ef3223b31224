//! A query's answer as text: its bindings, and the constraints that remain.

use std::fmt;

use chr_core::error::Result;
use chr_core::machine::Machine;
use chr_core::syntax::{NamedVariable, WriteOptions, write_term};
use chr_core::term::{Atom, Cell};
use rustc_hash::{FxHashMap, FxHashSet};

/// The right side of `=`, and an argument of `,`.
const VALUE_PRIORITY: u16 = 699;
const GOAL_PRIORITY: u16 = 999;

/// An answer as terms.
pub(super) struct Solution {
    /// One for each of the query's variables.
    pub(super) values: Vec<Cell>,
    /// The CHR store, oldest first, and then the goals that stand for other attributes.
    pub(super) constraints: Vec<Cell>,
}

impl Solution {
    pub(super) fn read(machine: &mut Machine, variables: &[NamedVariable]) -> Result<Solution> {
        let mut store = Vec::new();
        machine.snapshot(&mut store, None);
        let constraints = store.into_iter().map(|stored| machine.as_seen_from(Atom::USER, stored.pred, stored.goal));
        let mut solution =
            Solution { constraints: constraints.collect(), values: variables.iter().map(|it| it.var).collect() };
        let all = machine.heap.variables(&[&solution.values[..], &solution.constraints[..]].concat());
        if all.iter().any(|&var| machine.heap.attributes(var) != Cell::NIL) {
            return solution.with_attribute_goals(machine);
        }
        // A solver may still have constraints on variables that the query cannot see.
        solution.constraints.extend(machine.solver_goals(&[])?);
        Ok(solution)
    }

    fn with_attribute_goals(self, machine: &mut Machine) -> Result<Solution> {
        let heap = &mut machine.heap;
        let [values, constraints, goals] = [(); 3].map(|()| heap.var());
        let original = [heap.list(&self.values), heap.list(&self.constraints)];
        let pairs = [original, [values, constraints]].map(|pair| heap.compound(Atom::MINUS, &pair));
        let copy = heap.term("copy_term", &[pairs[0], pairs[1], goals]);
        if !machine.once(Atom::SYSTEM, copy)? {
            return Ok(self);
        }
        let list = |list| machine.heap.expect_list(list);
        Ok(Solution { values: list(values)?, constraints: [list(constraints)?, list(goals)?].concat() })
    }
}

/// An answer in the program's syntax, with the query's variable names.
pub(super) struct Answer {
    bindings: Vec<(Atom, String)>,
    constraints: Vec<String>,
}

impl Answer {
    pub(super) fn new(machine: &mut Machine, variables: &[NamedVariable], solution: &Solution) -> Answer {
        let values: Vec<Cell> = solution.values.iter().map(|&value| machine.heap.deref(value)).collect();
        // Variables that have become one go by the last of their names.
        let named: FxHashMap<Cell, Atom> = values.iter().zip(variables).map(|(&value, it)| (value, it.name)).collect();
        let taken: FxHashSet<Atom> = variables.iter().map(|variable| variable.name).collect();
        let mut fresh = (0..).map(fresh_name).filter(|name| !taken.contains(name));
        let unbound = machine.heap.variables(&[&values[..], &solution.constraints[..]].concat());
        let name = |var| Some((var, named.get(&var).copied().or_else(|| fresh.next())?));
        let names: Vec<(Cell, Atom)> = unbound.into_iter().filter_map(name).collect();

        let operators = machine.operators(Atom::USER);
        let mut show = |term, priority| {
            let (options, mut text) = (
                WriteOptions {
                    priority,
                    number_vars: false,
                    variable_names: &names,
                    ..WriteOptions::quoted(&operators)
                },
                String::new(),
            );
            write_term(&mut machine.heap, term, &options, &mut text);
            text
        };
        let bound = variables.iter().zip(&values).filter(|(it, value)| !value.is_var() || named[value] != it.name);
        let bindings = bound.map(|(variable, &value)| (variable.name, show(value, VALUE_PRIORITY))).collect();
        Answer { bindings, constraints: solution.constraints.iter().map(|&goal| show(goal, GOAL_PRIORITY)).collect() }
    }

    pub(super) fn to_json(&self) -> String {
        let bindings = self.bindings.iter().map(|(name, value)| (name.to_string(), value.as_str().into()));
        serde_json::json!({ "bindings": bindings.collect::<serde_json::Map<_, _>>(), "constraints": self.constraints })
            .to_string()
    }
}

/// `_A` to `_Z`, then `_A1`, and so on.
fn fresh_name(number: usize) -> Atom {
    let letter = char::from(b'A' + (number % 26) as u8);
    Atom::new(&if number < 26 { format!("_{letter}") } else { format!("_{letter}{}", number / 26) })
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bindings = self.bindings.iter().map(|(name, value)| format!("{name} = {value}"));
        let text = bindings.chain(self.constraints.iter().cloned()).collect::<Vec<_>>().join(", ");
        let gap = if text.ends_with(chr_core::syntax::is_symbol_char) { " " } else { "" };
        write!(f, "{}{gap}.", if text.is_empty() { "true" } else { &text })
    }
}
