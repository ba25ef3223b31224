//! The machine: the run loop, its stacks and collector, and the interface that native code has to it.

mod address_space;
mod arithmetic;
pub(crate) mod call;
mod clock;
pub(crate) mod code;
mod collector;
mod continuation;
pub(crate) mod database;
pub(crate) mod exceptions;
pub(crate) mod instruction;
mod interrupt;
mod link;
mod memory;
mod overrun;
mod parking;
mod run;
mod solve;
mod stack;
mod stress;
mod structure;

use std::sync::Arc;

pub use address_space::most_memory;
pub(crate) use arithmetic::small_binary;
use code::{Code, Registers};
pub use continuation::Continuation;
use instruction::{Instr, Label, Reg};
use interrupt::Limits;
pub use overrun::{CallGraph, Explainer, Explanation, Owner, Resource};
use parking::Live;
pub use parking::Parked;
pub(crate) use run::copy_few;
pub use solve::Run;
use stack::Stack;
pub use stack::{Level, Resumption};

use crate::arith::Arithmetic;
use crate::builtins::{self, Flags};
use crate::chr::{self, Chr};
use crate::compile::Compiled;
use crate::error::Result;
use crate::load::Loader;
use crate::program::{PredId, Program};
use crate::solver::{self, Solver};
use crate::term::{Addr, Atom, Cell, Heap};

/// A predicate written in Rust that succeeds at most once. It gets its arguments, eight at most, dereferenced.
pub type Builtin = fn(&mut Machine, &[Cell]) -> Result<bool>;

const MAX_BUILTIN_ARITY: usize = 8;

/// Rust code that takes part in control: it may push frames and choice points, and says what runs next.
///
/// It finds its arguments with [`Machine::args`], and gets the number that it was registered with.
pub type Native = fn(&mut Machine, u32) -> Result<Flow>;

/// What runs after a [`Native`].
#[derive(Clone, Copy, Debug)]
pub enum Flow {
    /// The continuation.
    Proceed,
    /// The newest alternative.
    Fail,
    /// A predicate, whose arguments are in place.
    Call(PredId),
    /// Compiled code.
    Jump(Resumption),
}

impl Flow {
    pub(crate) fn jump(label: Label) -> Flow {
        Flow::Jump(Resumption(label))
    }
}

impl From<bool> for Flow {
    #[inline]
    fn from(succeeded: bool) -> Flow {
        if succeeded { Flow::Proceed } else { Flow::Fail }
    }
}

/// The first cells of the heap, which hold the state that backtracking restores.
#[derive(Clone, Copy)]
pub(crate) enum Root {
    /// The CHR store.
    Store = Heap::OWN_CELLS as isize,
    /// What the solvers keep beside it.
    Solvers,
    /// The global variables.
    Globals,
}

impl Root {
    const COUNT: usize = Root::Globals as usize + 1;

    #[inline(always)]
    pub(crate) fn addr(self) -> Addr {
        Addr(self as usize)
    }
}

/// The frames and choice points that the machine itself pushes.
#[derive(Clone)]
pub(crate) struct Resumptions {
    solved: Resumption,
    exhausted: Resumption,
    goal: Resumption,
    known_goal: Resumption,
    body: Resumption,
    postponed_call: Resumption,
    catch: Resumption,
    cleanup_on_exit: Resumption,
    cleanup_on_failure: Resumption,
    next_clause: Resumption,
    wake_solver: Resumption,
}

impl Resumptions {
    fn new(code: &mut Code) -> Resumptions {
        Resumptions {
            solved: Resumption(code.push(Instr::Stop { solved: true })),
            exhausted: Resumption(code.push(Instr::Stop { solved: false })),
            goal: resume_native(code, call::pushed_goal),
            known_goal: resume_native(code, call::pushed_call),
            body: resume_native(code, call::rest_of_body),
            postponed_call: resume_native(code, interrupt::postponed_call),
            catch: resume_native(code, exceptions::exit_protected),
            cleanup_on_exit: resume_native(code, exceptions::exit_protected),
            cleanup_on_failure: resume_native(code, exceptions::cleanup_on_failure),
            wake_solver: resume_native(code, solver::wake),
            next_clause: resume_native(code, database::next_clause),
        }
    }
}

pub(crate) fn resume_native(code: &mut Code, function: Native) -> Resumption {
    Resumption(code.push(Instr::ResumeNative { function }))
}

/// A Prolog machine with its program.
#[derive(Clone)]
pub struct Machine<Extensions = Live> {
    /// The terms.
    pub heap: Heap,
    pub(crate) regs: Registers,
    pub(crate) stack: Stack,
    pub(crate) code: Code,
    pub(crate) program: Program,
    /// The height of the choice stack when the running predicate was called, which its cuts go back to.
    pub(crate) call_level: Level,
    /// How many cells the native frame that was last resumed had.
    pub(crate) arg_count: usize,
    pub(crate) inferences: u64,
    pub(crate) collections: u64,
    /// Steps of native code, which are not inferences.
    ticks: u64,
    /// The choice point of the innermost run.
    run_base: Level,
    nesting: usize,
    limits: Limits,
    pub(crate) overrun: overrun::Overrun,
    /// The built-in that raised the exception in flight.
    culprit: Option<PredId>,
    pub(crate) resumptions: Resumptions,
    pub(crate) arithmetic: Arithmetic,
    pub(crate) compiled: Compiled,
    pub(crate) chr: Chr,
    /// Each with its name, to save a call.
    pub(crate) solvers: Vec<(Atom, Arc<dyn Solver>)>,
    /// Until then, no copy needs adopting.
    pub(crate) has_had_solver_root: bool,
    pub(crate) flags: Flags,
    pub(crate) builtins: builtins::State,
    pub(crate) loader: Loader,
    extensions: Extensions,
    on_unwind: Option<fn(&mut Machine, Level)>,
}

impl Default for Machine {
    /// A machine with the built-ins, and no program.
    fn default() -> Machine {
        let mut code = Code::default();
        let mut machine = Machine {
            heap: Heap::default(),
            regs: Registers::default(),
            stack: Stack::default(),
            resumptions: Resumptions::new(&mut code),
            builtins: builtins::State::new(&mut code),
            chr: Chr::new(&mut code),
            code,
            program: Program::default(),
            call_level: Level(0),
            arg_count: 0,
            inferences: 0,
            collections: 0,
            ticks: 0,
            run_base: Level(0),
            nesting: 0,
            limits: Limits::default(),
            overrun: overrun::Overrun::default(),
            culprit: None,
            arithmetic: Arithmetic::default(),
            compiled: Compiled::default(),
            solvers: Vec::new(),
            has_had_solver_root: false,
            flags: Flags::default(),
            loader: Loader::default(),
            extensions: Live::default(),
            on_unwind: None,
        };
        machine.heap.cells.resize(Root::COUNT, Cell::ZERO);
        machine.heap.alarm = 0;
        machine.set_memory_limit(memory::DEFAULT_LIMIT);
        machine.push_marker();
        chr::install(&mut machine);
        solver::install(&mut machine);
        builtins::install(&mut machine);
        machine
    }
}

impl Machine {
    /// One dereferenced argument of a [`Native`].
    #[inline(always)]
    pub fn arg(&self, position: usize) -> Cell {
        self.heap.deref(self.regs[Reg(position as u16)])
    }

    /// The first `N` dereferenced arguments of a [`Native`].
    #[inline(always)]
    pub fn args<const N: usize>(&self) -> [Cell; N] {
        std::array::from_fn(|position| self.arg(position))
    }

    /// Registers native code for frames and choice points to resume.
    pub fn resumption(&mut self, function: Native) -> Resumption {
        resume_native(&mut self.code, function)
    }

    /// Has `hook` told whenever an exception removes the choice points from some level up.
    pub fn on_unwind(&mut self, hook: fn(&mut Machine, Level)) {
        self.on_unwind = Some(hook);
    }
}
