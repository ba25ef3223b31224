//! Asking which predicates there are, and what they are like.

use crate::atom;
use crate::compile::is_control;
use crate::error::{Fault, Result};
use crate::machine::{Flow, Machine};
use crate::program::{Definition, MAX_ARITY, PredId, is_reserved};
use crate::term::{Atom, Cell, Functor, Record};

pub(super) fn install(machine: &mut Machine) {
    machine.native("current_predicate(:)", current_indicator, 0);
    machine.native("current_predicate(?,:)", current_head, 0);
    machine.native("predicate_property(:,?)", predicate_property, 0);
}

/// The module of a term, which may be unbound, and the rest of it.
fn split_module(machine: &Machine, default: Cell, term: Cell) -> [Cell; 2] {
    let (module, plain) = machine.strip_module(Atom::INTERNAL, term);
    let module = if module == Atom::INTERNAL { default } else { module.into() };
    machine.heap.matches(plain, Atom::COLON).unwrap_or([module, plain])
}

/// What a module defines or imports, where `module` and `name` may be unbound. The system's own are left out.
fn predicates_like(machine: &Machine, module: Cell, name: Cell) -> Vec<PredId> {
    let fits = |pattern: Cell, atom: Atom| pattern.is_var() || pattern == atom.into();
    let candidates = machine.program.all().filter(|&(pred, predicate)| {
        fits(module, predicate.module)
            && fits(name, predicate.functor.name())
            && machine.program[machine.exporter(pred)].is_defined()
            && !(name.is_var() && predicate.functor.name().name().starts_with('$'))
            && !(module.is_var() && (predicate.module == Atom::INTERNAL || machine.is_system_module(predicate.module)))
    });
    candidates.map(|(pred, _)| pred).collect()
}

/// Only a hook that has been given clauses counts as being there.
fn is_unused_hook(machine: &mut Machine, pred: PredId) -> bool {
    machine.program[pred].clauses().is_some_and(|clauses| clauses.is_empty()) && machine.properties(pred).is_multifile
}

/// A built-in is there even before its library is loaded.
fn is_current(machine: &mut Machine, module: Atom, functor: Functor) -> bool {
    machine.visible(module, functor).is_some()
        || machine.autoloads().get(&functor).is_some_and(|library| library.starts_with("system/"))
}

fn current_indicator(machine: &mut Machine, _: u32) -> Result<Flow> {
    let [module, indicator] = split_module(machine, Atom::USER.into(), machine.arg(0));
    let malformed = || Fault::Type("predicate_indicator", indicator);
    if indicator.is_var() {
        let general = machine.heap.skeleton(Functor::new(Atom::SLASH, 2));
        machine.heap.unify(indicator, general);
    }
    let heap = &machine.heap;
    let plain = heap.matches(indicator, Atom::SLASH).map(|parts| (parts, 0));
    let parts = plain.or_else(|| heap.matches(indicator, atom!("//")).map(|parts| (parts, 2)));
    let ([name, arity], hidden) = parts.ok_or_else(malformed)?;
    let [module, name] = split_module(machine, module, name);
    if !(name.is_var() || name.as_atom().is_some()) || !(arity.is_var() || heap.is_integer(arity)) {
        return Err(malformed().into());
    }
    if let (Some(module), Some(name), Some(arity)) = (module.as_atom(), name.as_atom(), arity.as_small()) {
        let arity = usize::try_from(arity).ok().filter(|&arity| arity <= MAX_ARITY);
        return Ok(arity.is_some_and(|arity| is_current(machine, module, Functor::new(name, arity + hidden))).into());
    }
    let mut solutions = Vec::new();
    for pred in predicates_like(machine, module, name) {
        let (module, functor) = machine.name_of(pred);
        if let Some(arity) = functor.arity().checked_sub(hidden).filter(|_| !is_unused_hook(machine, pred)) {
            solutions.push(machine.heap.list(&[module.into(), functor.name().into(), Cell::count(arity)]));
        }
    }
    let wanted = machine.heap.list(&[module, name, arity]);
    Ok(machine.unify_with_each(wanted, solutions))
}

fn current_head(machine: &mut Machine, _: u32) -> Result<Flow> {
    let (name, [module, head]) = (machine.arg(0), split_module(machine, Atom::USER.into(), machine.arg(1)));
    let preds = match (module.as_atom(), machine.heap.as_callable(head)) {
        (Some(module), Some(functor)) => {
            let pred = machine.visible(module, functor);
            let is_programs_own = pred.is_some_and(|pred| !machine.is_system_module(machine.program[pred].module));
            return Ok((is_programs_own && machine.heap.unify_immediate(name, functor.name().into())).into());
        }
        (_, functor) => predicates_like(machine, module, functor.map_or(name, |functor| functor.name().into())),
    };
    let mut solutions = Vec::new();
    for pred in preds {
        let (module, functor) = machine.name_of(pred);
        if !is_unused_hook(machine, pred) {
            let head = machine.general_head(functor);
            solutions.push(machine.heap.list(&[module.into(), functor.name().into(), head]));
        }
    }
    let wanted = machine.heap.list(&[module, name, head]);
    Ok(machine.unify_with_each(wanted, solutions))
}

impl Machine {
    /// The most general call of `functor`.
    pub(in crate::builtins) fn general_head(&mut self, functor: Functor) -> Cell {
        if functor.arity() == 0 { functor.name().into() } else { self.heap.skeleton(functor) }
    }
}

fn predicate_property(machine: &mut Machine, _: u32) -> Result<Flow> {
    let ([module, head], property) = (split_module(machine, Atom::USER.into(), machine.arg(0)), machine.arg(1));
    let functor = machine.heap.as_callable(head).filter(|functor| functor.arity() <= MAX_ARITY);
    let preds = match (module.as_atom(), functor) {
        (Some(module), Some(functor)) => {
            let pred = machine.predicate(module, functor)?;
            let properties = properties(machine, pred, property)?;
            return Ok(machine.unify_with_each(property, properties));
        }
        (_, Some(functor)) => predicates_like(machine, module, functor.name().into()),
        _ if head.is_var() => predicates_like(machine, module, head),
        _ => Vec::new(),
    };
    let mut solutions = Vec::new();
    for pred in preds {
        let (module, functor) = machine.name_of(pred);
        if !is_unused_hook(machine, pred) {
            let head = machine.general_head(functor);
            for property in properties(machine, pred, property)? {
                solutions.push(machine.heap.list(&[module.into(), head, property]));
            }
        }
    }
    let wanted = machine.heap.list(&[module, head, property]);
    Ok(machine.unify_with_each(wanted, solutions))
}

/// The properties of what a call of `called` reaches. Clauses are counted only if `wanted` may ask for that.
fn properties(machine: &mut Machine, called: PredId, wanted: Cell) -> Result<Vec<Cell>> {
    let (caller, functor) = machine.name_of(called);
    let names = |names: &[&str]| names.iter().map(|&name| Cell::from(Atom::new(name))).collect::<Vec<_>>();
    if is_control(functor) {
        return Ok(names(&["visible", "built_in", "system", "static", "iso", "defined"]));
    }
    let Some(pred) = machine.resolve(called)? else {
        return Ok(names(if wanted.is_var() { &[] } else { &["undefined"] }));
    };
    let (module, predicate) = (machine.program[pred].module, &machine.program[pred]);
    let is_dynamic = matches!(predicate.definition, Definition::Dynamic(_));
    let is_built_in = machine.is_system_module(module);
    let flags = [
        ("interpreted", predicate.clauses().is_some()),
        ("visible", true),
        ("built_in", is_built_in),
        ("system", is_built_in),
        ("foreign", is_built_in && predicate.is_written_in_rust()),
        ("static", !is_dynamic),
        ("dynamic", is_dynamic),
        ("tabled", predicate.wrapper.is_some()),
        ("transparent", !predicate.meta_arguments.is_empty()),
        ("iso", is_built_in && is_reserved(functor)),
        ("exported", module == caller && machine.module(module).exports.contains(&functor)),
        ("multifile", machine.properties(pred).is_multifile),
        ("discontiguous", machine.properties(pred).is_discontiguous),
        ("defined", true),
    ];
    let mut found = names(&flags.iter().filter(|(_, holds)| *holds).map(|&(name, _)| name).collect::<Vec<_>>());

    let is_wanted = |name| wanted.is_var() || machine.heap.matches::<1>(wanted, name).is_some();
    let clauses = machine.program[pred].clauses();
    let clauses = clauses.filter(|_| is_wanted(atom!("number_of_clauses")) || is_wanted(atom!("number_of_rules")));
    let is_rule = |record: &Record| record.cells()[functor.arity()] != Atom::TRUE.into();
    let all = clauses.map(|clauses| Cell::count(clauses.iter().count()));
    let rules = clauses.map(|clauses| Cell::count(clauses.iter().filter(|(_, it)| is_rule(&it.record)).count()));
    let modes = machine.properties(pred).modes.clone().map(|modes| machine.heap.restore_term(&modes));
    let values = [
        ("imported_from", (module != caller).then(|| if is_built_in { Atom::SYSTEM } else { module }.into())),
        ("meta_predicate", modes),
        ("file", machine.properties(pred).file.map(Cell::from)),
        ("number_of_clauses", all),
        ("number_of_rules", rules),
        ("implementation_module", (!wanted.is_var()).then(|| module.into())),
    ];
    found.extend(values.into_iter().filter_map(|(name, value)| Some(machine.heap.term(name, &[value?]))));
    Ok(found)
}
