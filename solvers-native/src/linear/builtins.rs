//! The built-ins under `library(clpq)` and `library(clpr)`.

use chr_core::error::{Fault, Result};
use chr_core::machine::Machine;
use chr_core::term::Cell;

use super::coefficient::Coefficient;
use super::expression::Reading;
use super::projection::Scope;
use super::store::{Store, outcome, require, require_finite};

pub(super) fn install<C: Coefficient>(machine: &mut Machine) {
    let module = C::module();
    machine.builtin(&format!("${module}_post/2"), post::<C>);
    machine.builtin(&format!("${module}_entailed/1"), entailed::<C>);
    machine.builtin(&format!("${module}_lowest/3"), lowest::<C>);
    machine.builtin(&format!("${module}_project/2"), project::<C>);
}

/// `post(+Constraints, -Disjunctions)` leaves the disjunctions for Prolog to search.
fn post<C: Coefficient>(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let Some(disjunctions) = outcome(Store::<C>::new(machine).post(args[0]))? else { return Ok(false) };
    Ok(unify_list(machine, args[1], &disjunctions))
}

fn entailed<C: Coefficient>(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    Ok(outcome(Store::<C>::new(machine).confirm(args[0], Reading::Question))?.is_some())
}

/// `lowest(+Objective, +Expressions, -Values)` gives their values where the objective is at its infimum.
fn lowest<C: Coefficient>(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let expressions = machine.heap.expect_list(args[1])?;
    let values = Store::<C>::new(machine).trial(|store| {
        let objective = store.difference(args[0], Cell::ZERO, Reading::Objective)?;
        require(store.descend(objective)?)?;
        let mut values = Vec::new();
        for &expression in &expressions {
            let form = store.difference(expression, Cell::ZERO, Reading::Objective)?;
            require_finite(values.push_mut(store.value(&form)).is_finite())?;
        }
        Ok(values)
    })?;
    let Some(values) = values else { return Ok(false) };
    let values: Vec<Cell> = values.iter().map(|value| value.to_term(&mut machine.heap)).collect();
    Ok(unify_list(machine, args[2], &values))
}

/// `project(+Variables, -Constraints)`
fn project<C: Coefficient>(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    if let Some(&bound) = machine.heap.expect_list(args[0])?.iter().find(|term| !term.is_var()) {
        return Err(Fault::Uninstantiation(bound).into());
    }
    let variables = machine.heap.variables(&args[..1]);
    let constraints = Store::<C>::new(machine).project(&variables, Scope::Connected)?;
    Ok(unify_list(machine, args[1], &constraints))
}

fn unify_list(machine: &mut Machine, term: Cell, items: &[Cell]) -> bool {
    let list = machine.heap.list(items);
    machine.heap.unify(term, list)
}
