//! A solver written in Prolog with attributed variables, tabled through the hooks of Mod TCLP.
//!
//! Its projection is opaque, so it is kept as the one goal `apply_answer(Vars, Projection)`.

use chr_core::atom;
use chr_core::error::{Exception, Mistake, Result};
use chr_core::machine::Machine;
use chr_core::solver::{Purpose, Solver};
use chr_core::term::{Atom, Cell, Functor};

/// The module of the attribute, which defines the hooks.
pub(super) struct PrologSolver(Atom);

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("$active_tclp/1", |machine, args| PrologSolver(machine.heap.expect_atom(args[0])?).check(machine));
    machine.builtin("active_tclp/0", |machine, _| {
        let module = machine.loading_module().into();
        let check = machine.heap.term("$active_tclp", &[module]);
        machine.check_after_loading(Atom::SYSTEM, check).map(|()| true)
    });
}

/// The hooks for the early and the final step of a projection.
fn steps(purpose: Purpose) -> [&'static str; 2] {
    match purpose {
        Purpose::Call => ["early_call_projection", "final_call_projection"],
        Purpose::Answer => ["early_ans_projection", "final_ans_projection"],
    }
}

impl PrologSolver {
    pub(super) fn find(machine: &Machine, module: Atom) -> Option<PrologSolver> {
        machine.defines(module, PrologSolver::goal_functor()).then_some(PrologSolver(module))
    }

    /// The functor of the goal that such a solver's projections are kept as.
    pub(super) fn goal_functor() -> Functor {
        Functor::new(atom!("apply_answer"), 2)
    }

    fn defines(&self, machine: &Machine, name: &str, arity: usize) -> bool {
        machine.defines(self.0, Functor::new(Atom::new(name), arity))
    }

    fn has_two_steps(&self, machine: &Machine, purpose: Purpose) -> bool {
        self.defines(machine, steps(purpose)[0], 2)
    }

    /// Refuses a module that lacks a hook.
    fn check(&self, machine: &Machine) -> Result<bool> {
        let projection = |purpose| {
            if self.has_two_steps(machine, purpose) { (steps(purpose)[1], 3) } else { ("store_projection", 2) }
        };
        let needed = [
            projection(Purpose::Call),
            projection(Purpose::Answer),
            ("call_entail", 2),
            ("answer_compare", 3),
            ("apply_answer", 2),
        ];
        match needed.into_iter().find(|&(name, arity)| !self.defines(machine, name, arity)) {
            Some((name, arity)) => {
                Err(Mistake::new(format!("the solver {} does not define {name}/{arity}", self.0)).into())
            }
            None => Ok(true),
        }
    }

    fn holds(&self, machine: &mut Machine, hook: &str, arguments: &[Cell]) -> Result<bool> {
        let goal = machine.heap.term(hook, arguments);
        machine.once(self.0, goal)
    }

    /// The last argument of a hook that must succeed.
    fn result(&self, machine: &mut Machine, hook: &str, arguments: &[Cell]) -> Result<Cell> {
        let result = machine.heap.var();
        if self.holds(machine, hook, &[arguments, &[result]].concat())? {
            return Ok(result);
        }
        Err(Exception::declaration(format!("{}:{hook}/{} failed", self.0, arguments.len() + 1)))
    }

    fn early(&self, machine: &mut Machine, purpose: Purpose, variables: Cell) -> Result<Cell> {
        let hook = if self.has_two_steps(machine, purpose) { steps(purpose)[0] } else { "store_projection" };
        self.result(machine, hook, &[variables])
    }
}

impl Solver for PrologSolver {
    fn name(&self) -> Atom {
        self.0
    }

    /// The machine does not know of this solver, so it calls `attr_unify_hook/2` itself.
    fn wake(&self, _: &mut Machine, _: Cell, _: Cell) -> Result<bool> {
        Ok(true)
    }

    /// `Vars-Early`
    fn prepare(&self, machine: &mut Machine, purpose: Purpose, variables: &[Cell]) -> Result<Cell> {
        let variables = machine.heap.list(variables);
        let early = self.early(machine, purpose, variables)?;
        Ok(machine.heap.compound(Atom::MINUS, &[variables, early]))
    }

    fn project(
        &self,
        machine: &mut Machine,
        purpose: Purpose,
        _: &[Cell],
        prepared: Cell,
        goals: &mut Vec<Cell>,
    ) -> Result<()> {
        let (variables, mut projection) = (machine.heap.arg(prepared, 0), machine.heap.arg(prepared, 1));
        if self.has_two_steps(machine, purpose) {
            projection = self.result(machine, steps(purpose)[1], &[variables, projection])?;
        }
        goals.push(machine.heap.compound(PrologSolver::goal_functor().name(), &[variables, projection]));
        Ok(())
    }

    fn entails(&self, machine: &mut Machine, purpose: Purpose, prepared: Cell, goals: &[Cell]) -> Result<bool> {
        let &[goal] = goals else { return Ok(false) };
        let (variables, projection) = (machine.heap.arg(goal, 0), machine.heap.arg(goal, 1));
        // Values entail a constraint if they satisfy it.
        if machine.heap.is_ground(variables) {
            return machine.once(self.0, goal);
        }
        let is_prepared = machine.heap.identical(variables, machine.heap.arg(prepared, 0));
        let early = if is_prepared { machine.heap.arg(prepared, 1) } else { self.early(machine, purpose, variables)? };
        if purpose == Purpose::Call {
            return self.holds(machine, "call_entail", &[early, projection]);
        }
        let order = machine.heap.var();
        Ok(self.holds(machine, "answer_compare", &[early, projection, order])?
            && machine.heap.deref(order) == atom!("=<").into())
    }
}
