//! The constraint solvers other than CHR, as tables see them (Mod TCLP): through [`Solver`], and as goals.
//!
//! A solver's goal in an encoded store is known by its module, which is the solver's name.

use std::sync::Arc;

use chr_core::PredId;
use chr_core::error::{Exception, Fault, Result};
use chr_core::machine::Machine;
use chr_core::solver::{Extent, Purpose, Solver};
use chr_core::term::{Atom, Cell, Heap};
use smallvec::SmallVec;

use super::encoding::Store;
use super::prolog_solver::PrologSolver;
use super::scratch::{Variables, few};

/// The solver that has an attribute of this name: one written in Rust, or a module with the hooks.
fn solver(machine: &Machine, name: Atom) -> Option<Arc<dyn Solver>> {
    machine.solver(name).or_else(|| Some(Arc::new(PrologSolver::find(machine, name)?)))
}

/// The solver whose goal `pred` is, if any.
pub(super) fn owner(machine: &Machine, pred: PredId) -> Option<Atom> {
    let (module, functor) = machine.name_of(pred);
    let is_solver = machine.solver(module).is_some()
        || functor == PrologSolver::goal_functor() && solver(machine, module).is_some();
    (is_solver && !machine.is_constraint(pred)).then_some(module)
}

/// Whether any solver, or any other attribute, has something to say about an answer with these variables.
#[inline]
pub(super) fn are_in_play(machine: &Machine, variables: &[Cell]) -> bool {
    machine.solver_roots().next().is_some() || variables.iter().any(|&var| machine.heap.attributes(var) != Cell::NIL)
}

/// To drop an attribute that no solver projects would invent answers.
pub(super) fn expect_only_solvers(machine: &mut Machine, variables: &[Cell]) -> Result<()> {
    let attributes = |&var: &Cell| machine.heap.each_attribute(var).map(move |(name, _)| (var, name));
    let Some((var, name)) = variables.iter().flat_map(attributes).find(|&(_, name)| solver(machine, name).is_none())
    else {
        return Ok(());
    };
    let remark = format!("a tabled answer has an attribute of the module {name}, which lacks the hooks of a solver");
    Err(Exception::from(Fault::Type("free_of_attvar", var)).with_remark(&mut machine.heap, &remark))
}

/// The bounds that the solvers written in Rust put on a term.
pub(super) fn extent(machine: &mut Machine, term: Cell) -> Result<Extent> {
    let term = machine.heap.deref(term);
    if let Some(value) = machine.heap.as_number(term) {
        return Ok(Extent::new(Some(value.clone()), Some(value)));
    }
    let solvers: SmallVec<[_; 2]> =
        machine.heap.each_attribute(term).filter_map(|(name, _)| machine.solver(name)).collect();
    solvers.into_iter().try_fold(Extent::ALL, |known, solver| {
        let Extent { least, greatest } = solver.extent(machine, term)?;
        Ok(Extent { least: least.max(known.least), greatest: greatest.min(known.greatest) })
    })
}

/// Whether each solver admits the `values` of those variables of `store` that its goals mention.
pub(super) fn admit(machine: &mut Machine, store: &Store, values: &[Cell]) -> bool {
    owners(machine, &store.preds).into_iter().all(|name| {
        let Some(solver) = machine.solver(name) else { return true };
        let is_refused = |heap: &Heap, value| !heap.deref(value).is_var() && !solver.admits(heap, heap.deref(value));
        if !values.iter().any(|&value| is_refused(&machine.heap, value)) {
            return true;
        }
        let variables: Variables = values.iter().map(|_| machine.heap.var()).collect();
        let Some(goals) = store.instantiate(&mut machine.heap, &variables) else { return false };
        let own = goals_of(machine, name, &store.preds, &goals);
        let (mentioned, heap) = (machine.heap.variables(&own), &machine.heap);
        !variables
            .iter()
            .zip(values)
            .any(|(&var, &value)| is_refused(heap, value) && mentioned.contains(&heap.deref(var)))
    })
}

/// The solvers' part of the store, as seen from some variables. It takes each solver's early step at most once.
pub(super) struct View {
    purpose: Purpose,
    variables: Variables,
    prepared: SmallVec<[Prepared; 2]>,
}

/// A solver, and the result of its early step.
type Prepared = (Arc<dyn Solver>, Cell);

impl View {
    pub(super) fn new(purpose: Purpose, variables: &[Cell]) -> View {
        View { purpose, variables: few(variables), prepared: SmallVec::new() }
    }

    fn prepare(&mut self, machine: &mut Machine, name: Atom) -> Result<Option<Prepared>> {
        if let Some(known) = self.prepared.iter().find(|(solver, _)| solver.name() == name) {
            return Ok(Some(known.clone()));
        }
        let Some(solver) = solver(machine, name) else { return Ok(None) };
        let prepared = solver.prepare(machine, self.purpose, &self.variables)?;
        self.prepared.push((Arc::clone(&solver), prepared));
        Ok(Some((solver, prepared)))
    }

    /// Takes the early step for each solver that has a goal among `preds`, so that it outlasts a test that is undone.
    pub(super) fn prepare_for(&mut self, machine: &mut Machine, preds: &[PredId]) -> Result<()> {
        owners(machine, preds).into_iter().try_for_each(|name| self.prepare(machine, name).map(drop))
    }

    /// Whether the store entails those of `goals` that belong to a solver.
    pub(super) fn entails(&mut self, machine: &mut Machine, preds: &[PredId], goals: &[Cell]) -> Result<bool> {
        for name in owners(machine, preds) {
            let own = goals_of(machine, name, preds, goals);
            let Some((solver, prepared)) = self.prepare(machine, name)? else { return Ok(false) };
            if !solver.entails(machine, self.purpose, prepared, &own)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Every solver's goals, each with the predicate that it calls.
    pub(super) fn project(&mut self, machine: &mut Machine) -> Result<Vec<(PredId, Cell)>> {
        'again: loop {
            let mut projection = Vec::new();
            for name in self.involved(machine) {
                let Some((solver, prepared)) = self.prepare(machine, name)? else { continue };
                let mut goals = Vec::new();
                solver.project(machine, self.purpose, &self.variables, prepared, &mut goals)?;
                if self.purpose == Purpose::Answer && self.take_in_shared(machine, name, &goals) {
                    continue 'again;
                }
                for goal in goals.into_iter().map(|goal| machine.heap.deref(goal)).collect::<Variables>() {
                    projection.push((machine.predicate(name, machine.heap.expect_callable(goal)?)?, goal));
                }
            }
            return Ok(projection);
        }
    }

    /// The attributes on the variables and, for an answer, the solvers that have constraints on no variable of it.
    fn involved(&self, machine: &Machine) -> SmallVec<[Atom; 2]> {
        let attributes = self.variables.iter().flat_map(|&var| machine.heap.each_attribute(machine.heap.deref(var)));
        let roots = machine.solver_roots().filter(|_| self.purpose == Purpose::Answer);
        distinct(attributes.chain(roots).map(|(name, _)| name))
    }

    /// Adds the local variables of a solver's goals that another attribute is on, and says whether there were any.
    fn take_in_shared(&mut self, machine: &mut Machine, name: Atom, goals: &[Cell]) -> bool {
        let shared = machine.shared_locals(name, goals, &self.variables);
        if !shared.is_empty() {
            self.prepared.clear();
        }
        self.variables.extend_from_slice(&shared);
        !shared.is_empty()
    }
}

/// Those of `goals`, which call `preds`, that belong to the solver `name`.
fn goals_of(machine: &Machine, name: Atom, preds: &[PredId], goals: &[Cell]) -> Variables {
    preds.iter().zip(goals).filter(|&(&pred, _)| owner(machine, pred) == Some(name)).map(|(_, &goal)| goal).collect()
}

fn owners(machine: &Machine, preds: &[PredId]) -> SmallVec<[Atom; 2]> {
    distinct(preds.iter().filter_map(|&pred| owner(machine, pred)))
}

fn distinct(names: impl Iterator<Item = Atom>) -> SmallVec<[Atom; 2]> {
    names.fold(SmallVec::new(), |mut found, name| {
        if !found.contains(&name) {
            found.push(name);
        }
        found
    })
}
