//! The built-ins behind the library's constraints and queries.

use chr_core::error::Result;
use chr_core::machine::Machine;
use chr_core::term::Cell;

use super::entailment;
use super::lattices::Lattice;
use super::store::Store;

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("$lat_leq/3", |machine, args| {
        let lattice = Lattice::named(machine, args[0])?;
        Store::update(machine, &lattice, |store| store.leq(args[1], args[2]))
    });
    machine.builtin("$lat_eq/3", |machine, args| {
        let lattice = Lattice::named(machine, args[0])?;
        Store::update(machine, &lattice, |store| store.equate(args[1], args[2]))
    });
    machine.builtin("$lat_entailed/1", |machine, args| entailment::is_entailed(machine, args[0]));
    machine.builtin("$lat_bounds/4", bounds);
    machine.builtin("$lat_candidates/3", candidates);
}

fn bounds(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let lattice = Lattice::named(machine, args[0])?;
    let (heap, order) = (&mut machine.heap, &lattice.order);
    let bounds = entailment::bounds(heap, &lattice, args[1])?;
    Ok(heap.unify(args[2], order.name(bounds.low)) && heap.unify(args[3], order.name(bounds.high)))
}

/// The elements within the bounds of a variable or an element.
fn candidates(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let lattice = Lattice::named(machine, args[0])?;
    let (heap, order) = (&mut machine.heap, &lattice.order);
    let bounds = lattice.expect_member(heap, args[1])?.map_or(order.whole(), |member| member.bounds(heap, order));
    let names: Vec<Cell> = order.within(bounds).map(|element| order.name(element)).collect();
    let list = heap.list(&names);
    Ok(heap.unify(args[2], list))
}
