//! What a directive or an expansion can learn about the file that is being loaded, and change in how it is read.

use std::path::Path;

use crate::atom;
use crate::error::{Exception, Fault, Result};
use crate::machine::{Flow, Machine};
use crate::term::{Atom, Cell};

pub(super) fn install(machine: &mut Machine) {
    machine.native("prolog_load_context/2", prolog_load_context, 0);
    machine.native("source_file/1", source_file, 0);
    machine.builtin("source_location/2", source_location);
    machine.builtin("style_check/1", style_check);
}

fn prolog_load_context(machine: &mut Machine, _: u32) -> Result<Flow> {
    let mut facts = vec![("module", machine.loader.loading_module().into())];
    let heap = &mut machine.heap;
    if let Some(unit) = machine.loader.units.last() {
        let file = unit.reading().file;
        let directory = Path::new(file.name()).parent().and_then(Path::to_str).unwrap_or_default();
        let names = unit.variables.iter().map(|it| heap.compound(Atom::EQUALS, &[it.name.into(), it.var]));
        let names: Vec<Cell> = names.collect();
        facts.extend([
            ("file", file.into()),
            ("source", unit.file.into()),
            ("directory", Atom::new(directory).into()),
            ("dialect", atom!("swi").into()),
            ("variable_names", heap.list(&names)),
        ]);
    }
    let solutions = facts.into_iter().map(|(key, value)| heap.list(&[Atom::new(key).into(), value])).collect();
    let wanted = machine.heap.list(&machine.args::<2>());
    Ok(machine.unify_with_each(wanted, solutions))
}

fn source_file(machine: &mut Machine, _: u32) -> Result<Flow> {
    let files = machine.loader.loaded_files().map(Cell::from).collect();
    Ok(machine.unify_with_each(machine.arg(0), files))
}

fn source_location(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let Some((file, line)) = machine.loader.units.last_mut().map(|unit| unit.file_and_line()) else { return Ok(false) };
    Ok(machine.heap.unify_immediate(args[0], file.into()) && machine.heap.unify_immediate(args[1], Cell::count(line)))
}

fn style_check(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    for (_, request) in machine.declared_items(args[0])? {
        let malformed = || Exception::expected("+|-|?(Flag)", request);
        let &[name] = machine.heap.args(request) else { return Err(malformed()) };
        let mut never_checked = false;
        let setting = match machine.heap.expect_atom(name)?.name() {
            "singleton" => &mut machine.loader.style.singletons,
            "discontiguous" => &mut machine.loader.style.discontiguous,
            "no_effect" | "var_branches" | "charset" | "atom" | "string" | "dollar" => &mut never_checked,
            _ => return Err(Fault::Domain("style_name", name).into()),
        };
        match machine.heap.functor(request).name().name() {
            "+" => *setting = true,
            "-" => *setting = false,
            "?" if *setting => {}
            "?" => return Ok(false),
            _ => return Err(malformed()),
        }
    }
    Ok(true)
}
