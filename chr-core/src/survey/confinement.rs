//! Running a goal within a bound, and with no side effect.
//!
//! Every effect is in the end a call to Rust code. So each built-in that is not listed here as harmless gets a gate,
//! which ends a confined run before the built-in starts. A new built-in is refused until it is listed.

use super::directives::is_among;
use crate::atom;
use crate::error::{Exception, Fault, Result};
use crate::machine::{Flow, Machine};
use crate::program::{Definition, PredId, Predicate};
use crate::term::{Atom, Cell};

/// The built-ins written in Rust that touch nothing but their arguments.
const HARMLESS: &str = "call $call_body catch catch_with_backtrace call_cleanup throw between strip_module tnot \
    $open_bag $add_to_bag $close_bag $tally $close_tally $skip_list $term_cells compare @< @> @=< @>= =@= \\=@= ?= \
    same_term subsumes_term unify_with_occurs_check unifiable copy_term copy_term_nat duplicate_term term_hash \
    variant_hash succ plus divmod nth_integer_root_and_remainder length memberchk sort msort keysort functor \
    compound_name_arity =.. compound_name_arguments arg setarg nb_setarg nb_linkarg ground is_list string cyclic_term \
    acyclic_term callable rational blob term_variables term_singletons nonground numbervars char_type code_type \
    atom_concat string_concat atomic_list_concat atomics_to_string atom_chars atom_codes string_chars string_codes \
    number_chars number_codes atom_number number_string atom_string upcase_atom downcase_atom string_upper \
    string_lower atom_length string_length char_code name string_code text_to_string split_string sub_atom sub_string";

/// Numbers that square at each step would take hours to reach any bound on steps.
const MOST_BITS: u64 = 1 << 16;
/// So would copying a term that grows at each call. A run gets this much memory for each call that it may make.
const BYTES_PER_INFERENCE: usize = 64;
const LEAST_BYTES: usize = 4 << 20;

pub(super) fn is_harmless(predicate: &Predicate) -> bool {
    predicate.module == Atom::SYSTEM && predicate.is_written_in_rust() && is_among(HARMLESS, predicate.functor.name())
}

/// What a run may do.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    /// How many CHR rules may fire.
    pub firings: u64,
    /// How many calls it may make, give or take a few thousand.
    pub inferences: u64,
    /// Whether the gates are shut.
    pub is_confined: bool,
}

/// How a run with an [`Allowance`] ended. Only a solution leaves its bindings.
#[derive(Debug)]
pub enum Ending {
    /// It has a solution.
    Solved,
    /// It has none.
    Failed,
    /// It used up its allowance.
    Exhausted,
    /// It came to this predicate, which was not called.
    Refused(PredId),
    /// It drew a random number, so another run might end otherwise.
    Random,
    /// Nothing caught this.
    Raised(Exception),
}

/// The run in progress.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    /// The allowance, as the values that the machine's counts must not pass.
    until: Allowance,
    refused: Option<PredId>,
}

impl Machine {
    /// Puts up the gates. It must follow the loading of a survey, and come before [`Machine::once_within`].
    pub fn prepare_confinement(&mut self) -> Result<()> {
        let has_skipped_goal = self.loader.survey.as_ref().is_some_and(|survey| survey.has_skipped_goal);
        for pred in self.program.all().map(|(pred, _)| pred).collect::<Vec<_>>() {
            let (module, functor) = self.name_of(pred);
            if self.program[pred].is_written_in_rust() && !is_harmless(&self.program[pred]) {
                let original = self.predicate(Atom::new(&format!("$behind gate: {module}")), functor)?;
                let gated = Definition::Native(gate, original.0);
                self.program[original].definition = std::mem::replace(&mut self.program[pred].definition, gated);
            } else if matches!(self.program[pred].definition, Definition::Dynamic(_))
                && has_skipped_goal
                && !self.is_library(module)
            {
                // It may lack clauses that it has when the program is run.
                self.program[pred].wrapper = Some((refuse, pred.0));
            }
        }
        self.compiled.forget_shapes();
        self.observe_firings();
        Ok(())
    }

    /// Runs `goal` as `once/1` would, as far as `allowance` goes. Only the machine's own time limit is an error.
    pub fn once_within(&mut self, allowance: Allowance, module: Atom, goal: Cell) -> Result<Ending> {
        let firings = self.firings().saturating_add(allowance.firings);
        let until = Allowance { firings, inferences: self.work().saturating_add(allowance.inferences), ..allowance };
        let (deadline, seed) = (self.deadline(), self.arithmetic.random_state());
        let mut run = self.start(module, goal)?;
        let outer = self.swap_trial(Some(Trial { until, refused: None }));
        let outer_bits = std::mem::replace(&mut self.arithmetic.max_bits, MOST_BITS);
        let (outer_memory, room) = (self.memory_limit(), allowance.inferences as usize * BYTES_PER_INFERENCE);
        self.set_memory_limit(outer_memory.min(self.memory_in_use() + room.max(LEAST_BYTES)));
        let solved = self.next_solution(&mut run);
        let is_exhausted = self.is_past_allowance();
        // Ending the run may call the program's cleanup handlers, so the gates are still shut.
        let solved = self.keep(run).and(solved);
        self.arithmetic.max_bits = outer_bits;
        self.set_memory_limit(outer_memory);
        let refused = self.swap_trial(outer).and_then(|trial| trial.refused);
        Ok(match (solved, refused) {
            (Err(exception), _) if self.deadline() != deadline => return Err(exception),
            (_, Some(pred)) => Ending::Refused(pred),
            _ if is_exhausted => Ending::Exhausted,
            _ if self.arithmetic.random_state() != seed => Ending::Random,
            (Ok(true), _) => Ending::Solved,
            (Ok(false), _) => Ending::Failed,
            (Err(exception), _) if self.is_resource_error(&exception) => Ending::Exhausted,
            (Err(exception), _) => Ending::Raised(exception),
        })
    }

    fn is_resource_error(&mut self, exception: &Exception) -> bool {
        let context = self.heap.var();
        let ball = exception.to_ball(&mut self.heap, context);
        let formal = self.heap.matches(ball, Atom::ERROR).map(|[formal, _]| formal);
        formal.is_some_and(|formal| self.heap.matches::<1>(formal, atom!("resource_error")).is_some())
    }

    /// A library that loads on first use is no part of the run that needs it.
    fn trial(&mut self) -> Option<&mut Trial> {
        let is_loading = self.loader.is_loading_library();
        self.loader.survey.as_mut()?.trial.as_mut().filter(|_| !is_loading)
    }

    fn swap_trial(&mut self, trial: Option<Trial>) -> Option<Trial> {
        std::mem::replace(&mut self.loader.survey.get_or_insert_default().trial, trial)
    }

    pub(crate) fn is_past_allowance(&mut self) -> bool {
        let (firings, work) = (self.firings(), self.work());
        self.trial().is_some_and(|trial| firings > trial.until.firings || work > trial.until.inferences)
    }
}

fn gate(machine: &mut Machine, original: u32) -> Result<Flow> {
    let is_shut = machine.trial().is_some_and(|trial| trial.until.is_confined);
    // `must_be/2` reads its own clauses to word an error.
    let is_reading_library = machine.name_of(PredId(original)).1.parts() == ("clause", 2)
        && machine.is_library(machine.strip_module(Atom::USER, machine.arg(0)).0);
    if is_shut && !is_reading_library { refuse(machine, original) } else { Ok(Flow::Call(PredId(original))) }
}

/// Ends the run with an exception that no `catch/3` takes.
fn refuse(machine: &mut Machine, pred: u32) -> Result<Flow> {
    if let Some(trial) = machine.trial() {
        trial.refused.get_or_insert(PredId(pred));
    }
    Err(Fault::Cancelled.into())
}
