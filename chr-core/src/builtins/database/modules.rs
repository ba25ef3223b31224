//! Asking which modules there are, and what they are like.

use crate::atom;
use crate::error::Result;
use crate::machine::{Flow, Machine};
use crate::term::{Atom, Cell};

pub(super) fn install(machine: &mut Machine) {
    machine.native("current_module/1", current_module, 0);
    machine.native("module_property/2", module_property, 0);
}

fn module_names(machine: &Machine) -> Vec<Atom> {
    let mut names: Vec<Atom> = machine.program.modules.keys().copied().collect();
    names.sort_by_key(|name| name.name());
    names
}

fn current_module(machine: &mut Machine, _: u32) -> Result<Flow> {
    let names =
        module_names(machine).into_iter().filter(|name| !name.name().starts_with('$')).map(Cell::from).collect();
    Ok(machine.unify_with_each(machine.arg(0), names))
}

fn module_property(machine: &mut Machine, _: u32) -> Result<Flow> {
    let (wanted, mut solutions): ([Cell; 2], _) = (machine.args(), Vec::new());
    for name in module_names(machine).into_iter().filter(|&name| wanted[0].is_var() || wanted[0] == name.into()) {
        let class = if machine.is_library(name) { atom!("library") } else { Atom::USER };
        let (module, heap) = (&machine.program.modules[&name], &mut machine.heap);
        let exports: Vec<Cell> = module.exports.iter().map(|&functor| heap.indicator(functor)).collect();
        let values = [
            ("class", Some(class.into())),
            ("file", module.file.map(Cell::from)),
            ("exports", Some(heap.list(&exports))),
        ];
        for (key, value) in values.into_iter().filter_map(|(key, value)| Some((key, value?))) {
            let property = heap.term(key, &[value]);
            solutions.push(heap.list(&[name.into(), property]));
        }
    }
    let wanted = machine.heap.list(&wanted);
    Ok(machine.unify_with_each(wanted, solutions))
}
