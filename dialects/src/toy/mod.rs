//! TOY(FD): typed, lazy functional logic programs over finite domains, after Fernández, Hortalá-González, Sáenz-Pérez
//! and del Vado-Vírseda, *Constraint Functional Logic Programming over Finite Domains*.
//!
//! A text goes through [`syntax`], [`program`] and [`types`]. What a query reaches then goes through [`compile`], and
//! runs on the machine with the help of [`runtime`]. `docs/toy.md` describes the language.

mod compile;
mod dependencies;
mod error;
mod interactive;
mod program;
mod query;
mod runtime;
mod show;
mod syntax;
mod types;

use chr_core::error::Result;
use chr_core::load::{Severity, Source};
use chr_core::machine::Machine;
use chr_core::syntax::NamedVariable;
use chr_core::term::{Atom, Cell, Heap};

use self::program::{Program, Rule};
use self::query::{Question, understand};
use self::runtime::Runtime;
use self::show::Printer;
use self::syntax::Progress;
use crate::answer::Naming;
use crate::{Answer, Dialect, Input, Query, Reading, Request};

/// The position of the constraints in `toy_solve(Goal, Values, Constraints)`.
const CONSTRAINTS: usize = 2;

/// The function of the program that a predicate is a part of. Its helpers have a space and a number after its name.
pub(crate) fn own_name(host: Atom) -> Option<Atom> {
    host.name().strip_prefix("user.")?.split(' ').next().map(Atom::new)
}

pub(crate) struct Toy;

impl Toy {
    pub(crate) fn install(machine: &mut Machine) {
        Runtime::install(machine);
    }

    fn translate(&self, machine: &mut Machine, program: &Program, query: &Rule) -> Result<Query> {
        let all: Vec<(Atom, Cell)> = query.free.iter().map(|&(_, name)| (name, machine.heap.var())).collect();
        let values = machine.heap.list(&all.iter().map(|&(_, var)| var).collect::<Vec<_>>());
        let goal = Runtime::of(machine).compiler.borrow_mut().query(machine, program, query, values)?;
        let named = all.into_iter().filter(|(name, _)| name.name() != "_");
        let variables: Vec<NamedVariable> =
            named.map(|(name, var)| NamedVariable { name, var, occurrences: 1 }).collect();
        Ok(solving(&mut machine.heap, goal, variables))
    }
}

/// The query that runs a compiled goal, and finds the constraints on `variables`.
fn solving(heap: &mut Heap, goal: Cell, variables: Vec<NamedVariable>) -> Query {
    let args = [goal, heap.list(&variables.iter().map(|it| it.var).collect::<Vec<_>>()), heap.var()];
    Query { module: Atom::USER, goal: heap.term("toy_solve", &args), variables }
}

impl Dialect for Toy {
    fn load(&mut self, machine: &mut Machine, sources: Vec<Source>) -> Result<()> {
        interactive::load(machine, sources);
        Ok(())
    }

    fn read(&mut self, machine: &mut Machine, input: Input) -> Reading {
        let runtime = Runtime::of(machine);
        let mut program = runtime.program.borrow_mut();
        if program.is_blank() {
            *program = Program::load(Vec::new()).0;
        }
        let (source, _) = program.add_source(input.into());
        program.require(&syntax::names(input.text));
        match understand(&program, input.text, source).map_err(|error| vec![program.diagnostic(&error)])? {
            Question::Type(reply) => Ok(Request::Reply(reply)),
            Question::Goal(query) => (self.translate(machine, &program, &query).map(Request::Query))
                .map_err(|exception| vec![machine.diagnose(&exception, Severity::Error, None)]),
        }
    }

    /// A request ends with its line, unless it plainly goes on.
    fn read_next(&mut self, machine: &mut Machine, input: Input, may_continue: bool) -> Option<(Reading, usize)> {
        match syntax::progress(input.text) {
            Progress::Blank => None,
            Progress::Unfinished if may_continue => None,
            _ => Some((self.read(machine, input), input.text.len())),
        }
    }

    fn answer(&self, machine: &mut Machine, query: &Query) -> Result<Answer> {
        let constraints = machine.heap.expect_list(machine.heap.arg(query.goal, CONSTRAINTS))?;
        let values: Vec<Cell> = query.variables.iter().map(|variable| variable.var).collect();
        let Naming { names, bound } = Naming::new(&mut machine.heap, &query.variables, &values, &constraints);
        let runtime = Runtime::of(machine);
        let printer = Printer { program: &runtime.program.borrow(), names: names.into_iter().collect() };
        let bindings = bound.into_iter().map(|(name, value)| Ok((name, printer.value(machine, value)?)));
        Ok(Answer {
            bindings: bindings.collect::<Result<_>>()?,
            constraints: constraints.into_iter().map(|it| printer.constraint(machine, it)).collect::<Result<_>>()?,
            binds_with: Some("=="),
            ..Answer::default()
        })
    }
}
