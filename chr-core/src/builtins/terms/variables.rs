//! Finding and naming the variables of a term.

use rustc_hash::FxHashSet;

use super::attributes::has_attributes;
use crate::atom;
use crate::error::{Fault, Result};
use crate::machine::Machine;
use crate::term::{Atom, Cell, Heap};

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("term_variables/2", |machine, args| term_variables(&mut machine.heap, args, Cell::NIL));
    machine.builtin("term_variables/3", |machine, args| term_variables(&mut machine.heap, args, args[2]));
    machine.builtin("term_singletons/2", |machine, args| {
        let singletons = singletons(&mut machine.heap, args[0]);
        let list = machine.heap.list(&singletons);
        Ok(machine.heap.unify(args[1], list))
    });
    machine.builtin("nonground/2", |machine, args| {
        Ok(machine.heap.first_variable(args[0]).is_some_and(|var| machine.heap.unify(args[1], var)))
    });
    machine.builtin("numbervars/1", |machine, args| {
        Numbering::default().apply(&mut machine.heap, args[0], 0).map(|_| true)
    });
    machine.builtin("numbervars/3", |machine, args| numbervars(&mut machine.heap, args, &Numbering::default()));
    machine.builtin("numbervars/4", |machine, args| {
        let numbering = Numbering::read(&machine.heap, args[3])?;
        numbervars(&mut machine.heap, args, &numbering)
    });
}

fn term_variables(heap: &mut Heap, args: &[Cell], tail: Cell) -> Result<bool> {
    let variables = heap.variables(&args[..1]);
    let list = heap.list_with_tail(&variables, tail);
    Ok(heap.unify(args[1], list))
}

/// The variables that writing `term` out would show once.
fn singletons(heap: &mut Heap, term: Cell) -> Vec<Cell> {
    let (mut seen, mut repeated, mut pending) = (FxHashSet::default(), Vec::new(), vec![term]);
    while let Some(term) = pending.pop().map(|term| heap.deref(term)) {
        if seen.insert(term) {
            pending.extend(heap.args(term));
        } else {
            repeated.push(term);
        }
    }
    let repeated: FxHashSet<Cell> = heap.variables(&repeated).into_iter().collect();
    heap.variables(&[term]).into_iter().filter(|var| !repeated.contains(var)).collect()
}

fn numbervars(heap: &mut Heap, args: &[Cell], numbering: &Numbering) -> Result<bool> {
    let end = numbering.apply(heap, args[0], heap.expect_integer(args[1])?)?;
    let end = heap.integer(end);
    Ok(heap.unify(args[2], end))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum OnAttributed {
    Bind,
    Skip,
    Error,
}

/// The options of `numbervars/4`.
struct Numbering {
    name: Atom,
    attributed: OnAttributed,
    marks_singletons: bool,
}

impl Default for Numbering {
    fn default() -> Self {
        Numbering { name: Atom::VAR, attributed: OnAttributed::Error, marks_singletons: false }
    }
}

impl Numbering {
    fn read(heap: &Heap, options: Cell) -> Result<Numbering> {
        let mut numbering = Numbering::default();
        for option in heap.expect_list(options)? {
            let (name, &[value]) = (heap.expect_callable(option)?.name(), heap.args(option)) else { continue };
            match name.name() {
                "functor_name" => numbering.name = heap.expect_atom(value)?,
                "singletons" => numbering.marks_singletons = heap.expect_atom(value)? == Atom::TRUE,
                "attvar" => {
                    numbering.attributed = match heap.expect_atom(value)?.name() {
                        "bind" => OnAttributed::Bind,
                        "skip" => OnAttributed::Skip,
                        "error" => OnAttributed::Error,
                        _ => return Err(Fault::Domain("numbervar_attvar_option", option).into()),
                    }
                }
                _ => {}
            }
        }
        Ok(numbering)
    }

    /// Returns the first number that it has not used. Nothing is woken.
    fn apply(&self, heap: &mut Heap, term: Cell, mut next: i64) -> Result<i64> {
        let mut variables = heap.variables(&[term]);
        if self.attributed == OnAttributed::Error && variables.iter().any(|&var| has_attributes(heap, var)) {
            return Err(Fault::Type("free_of_attvar", term).into());
        }
        variables.retain(|&var| self.attributed == OnAttributed::Bind || !has_attributes(heap, var));
        let anonymous = if self.marks_singletons { singletons(heap, term) } else { Vec::new() };
        let anonymous: FxHashSet<Cell> = anonymous.into_iter().collect();
        for var in variables {
            let mut label = atom!("_").into();
            if !anonymous.contains(&var) {
                label = heap.integer(next);
                next = next.checked_add(1).ok_or(Fault::Representation("int64_t"))?;
            }
            let name = heap.compound(self.name, &[label]);
            heap.assign(var.addr(), name);
        }
        Ok(next)
    }
}
