//! The user's predicates that a declaration names.

use chr_core::error::{Mistake, Result};
use chr_core::machine::Machine;
use chr_core::term::{Atom, Cell, Functor, Heap, Keep, Record};

/// The same for every declaration that names the same hook, so that they share its cached results.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(super) struct HookId(pub(super) u32);

/// A closure that is called with more arguments.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Hook {
    pub(super) id: HookId,
    pub(super) module: Atom,
    pub(super) closure: Record,
}

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("$table_hook_exists/2", expect_defined);
}

impl Hook {
    /// Reads a hook that will be given `arguments` more, and has it looked for once the program is loaded.
    pub(super) fn read(
        machine: &mut Machine,
        known: &mut Vec<Hook>,
        module: Atom,
        term: Cell,
        arguments: usize,
    ) -> Result<Hook> {
        let (module, mut closure) = machine.strip_module(module, term);
        if let Some(named) = machine.heap.expect_indicator(closure).ok().filter(|named| named.arity() == arguments) {
            closure = named.name().into();
        }
        let Some(partial) = machine.heap.as_callable(closure) else {
            return Err(Mistake::new(format!("{} does not name a predicate", machine.show(closure))).into());
        };
        let indicator = machine.heap.indicator(Functor::new(partial.name(), partial.arity() + arguments));
        let check = machine.heap.term("$table_hook_exists", &[module.into(), indicator]);
        machine.check_after_loading(Atom::SYSTEM, check)?;

        let closure = machine.heap.record(&[closure], Keep::Nothing);
        let same = known.iter().position(|other| (other.module, &other.closure) == (module, &closure));
        let hook = Hook { id: HookId(same.unwrap_or(known.len()) as u32), module, closure };
        known.extend(same.is_none().then(|| hook.clone()));
        Ok(hook)
    }

    /// The goal that calls the hook on `arguments`, in [`Hook::module`].
    pub(super) fn goal(&self, heap: &mut Heap, arguments: &[Cell]) -> Cell {
        let closure = heap.restore_term(&self.closure);
        let name = heap.as_callable(closure).map_or(Atom::FAIL, Functor::name);
        heap.compound(name, &[heap.args(closure), arguments].concat())
    }

    /// Calls the hook once.
    pub(super) fn holds(&self, machine: &mut Machine, arguments: &[Cell]) -> Result<bool> {
        let goal = self.goal(&mut machine.heap, arguments);
        machine.once(self.module, goal)
    }
}

fn expect_defined(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (module, functor) = (machine.heap.expect_atom(args[0])?, machine.heap.expect_indicator(args[1])?);
    let pred = machine.predicate(module, functor)?;
    if machine.resolve(pred)?.is_some() {
        return Ok(true);
    }
    let near = machine.nearest_predicate(module, functor).map(|near| format!("did you mean {near}?"));
    let mistake = Mistake::new(format!("the table declaration names {functor}, which is not defined"));
    Err(Mistake { help: near, ..mistake.at(functor.name()) }.into())
}
