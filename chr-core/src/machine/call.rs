//! Calling a term.

use super::stack::Level;
use super::{Flow, Machine};
use crate::compile::is_control;
use crate::error::{Exception, Fault, Result};
use crate::program::{MAX_ARITY, PredId};
use crate::term::{Addr, Atom, Cell, Functor};

impl Machine {
    /// Takes the module qualifiers off a term. The innermost one counts.
    #[inline]
    pub fn strip_module(&self, mut module: Atom, term: Cell) -> (Atom, Cell) {
        let mut term = self.heap.deref(term);
        // No chain is longer than the heap, unless it is cyclic.
        for _ in 0..self.heap.cells.len() {
            let Some([qualifier, inner]) = self.heap.matches(term, Atom::COLON) else { break };
            let Some(qualifier) = qualifier.as_atom() else { break };
            (module, term) = (qualifier, inner);
        }
        (module, term)
    }

    /// Makes `goal` the next thing to run on success, before the present continuation.
    pub(crate) fn push_goal(&mut self, module: Atom, goal: Cell) {
        self.push_frame(self.resumptions.goal, &[module.into(), goal]);
    }

    /// Makes a call of `pred`, with the arguments of `goal`, the next thing to run on success.
    #[inline]
    pub fn push_call(&mut self, pred: PredId, goal: Cell) {
        self.push_frame(self.resumptions.known_goal, &[pred.to_cell(), goal]);
    }

    /// Goes on with `goal`, as `call/1` does.
    pub fn call(&mut self, module: Atom, goal: Cell) -> Result<Flow> {
        self.call_body(module, goal, self.level())
    }

    /// Goes on with `pred`, on the arguments of the dereferenced `goal`.
    #[inline]
    pub fn call_known(&mut self, pred: PredId, goal: Cell) -> Flow {
        let arity = self.heap.args(goal).len();
        if arity == 0 { Flow::Call(pred) } else { self.call_on(pred, goal.addr() + 1, arity) }
    }

    /// Goes on with `pred`, on the `count` arguments that lie on the heap from `first`.
    #[inline]
    pub fn call_on(&mut self, pred: PredId, first: Addr, count: usize) -> Flow {
        super::copy_few(self.regs.first_mut(count), self.heap.cells_at(first, count));
        Flow::Call(pred)
    }

    /// Goes on with `body`, in which a cut goes back to `level`.
    pub(crate) fn call_body(&mut self, module: Atom, body: Cell, level: Level) -> Result<Flow> {
        let (module, body) = self.strip_module(module, body);
        let functor = self.heap.expect_callable(body)?;
        if is_control(functor) {
            let code = self.compile_control(module, body)?;
            self.call_level = level;
            return Ok(Flow::jump(code));
        }
        let pred = self.predicate(module, functor)?;
        Ok(self.call_known(pred, body))
    }
}

/// `call/N`, where `extra` is N - 1.
pub(crate) fn call_with_args(machine: &mut Machine, extra: u32) -> Result<Flow> {
    let (module, closure) = machine.strip_module(Atom::USER, machine.arg(0));
    if extra == 0 {
        return machine.call(module, closure);
    }
    let partial = machine.heap.as_callable(closure).ok_or_else(|| Exception::expected("callable", closure))?;
    let functor = Functor::new(partial.name(), partial.arity() + extra as usize);
    if functor.arity() > MAX_ARITY {
        return Err(Fault::Representation("max_procedure_arity").into());
    }
    let regs = machine.regs.first_mut(functor.arity() + 1);
    regs.copy_within(1..=extra as usize, partial.arity());
    regs[..partial.arity()].copy_from_slice(machine.heap.args(closure));
    if is_control(functor) {
        let goal = machine.heap.compound(functor.name(), machine.regs.first(functor.arity()));
        return machine.call(module, goal);
    }
    Ok(Flow::Call(machine.predicate(module, functor)?))
}

/// `'$call_body'(Module, Body, Level)`: the part of a body that was too large to compile with the rest.
pub(crate) fn rest_of_body(machine: &mut Machine, _: u32) -> Result<Flow> {
    let [module, body, level] = machine.args();
    machine.call_body(machine.heap.expect_atom(module)?, body, Level::from_cell(level))
}

pub(super) fn pushed_goal(machine: &mut Machine, _: u32) -> Result<Flow> {
    let [module, goal] = machine.args();
    machine.call(machine.heap.expect_atom(module)?, goal)
}

pub(super) fn pushed_call(machine: &mut Machine, _: u32) -> Result<Flow> {
    let [pred, goal] = machine.args();
    Ok(machine.call_known(PredId::from_cell(pred), goal))
}
