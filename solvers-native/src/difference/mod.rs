//! Difference constraints over the integers: `library(clpdiff)`.
//!
//! `X - Y =< C` is an edge of length `C` from `X` to `Y`, and a bound is an edge to or from zero. The store keeps the
//! length of every shortest path, so satisfiability, entailment and projection are all look-ups.
//!
//! | word | meaning |
//! |---|---|
//! | class | an unknown integer, shared by the variables that equations tie together |
//! | member | a variable of a class, at an offset from it |
//! | component | the classes that inequalities connect, which share a matrix |
//! | point | a class plus an offset, or a constant |
//! | distance | the least upper bound on a difference |

mod closure;
mod constraint;
mod expression;
mod integer;
mod layout;
mod projection;

use chr_core::atom;
use chr_core::error::{Exception, Fault, Result};
use chr_core::load::Library;
use chr_core::machine::Machine;
use chr_core::solver::{Extent, Purpose, Solver};
use chr_core::term::{Atom, Cell, Heap, Number};

use closure::Point;
use constraint::{Constraint, supremum};
use expression::Difference;
use layout::Member;

const LIBRARIES: &[Library] =
    &[Library { name: "clpdiff", text: include_str!("../../library/clpdiff.pl"), autoload: false }];

pub(crate) fn install(machine: &mut Machine) {
    machine.add_solver(Differences);
    machine.add_libraries(LIBRARIES);
    machine.builtin("$diff_post/1", |machine, args| {
        let posted = Constraint::read(machine, args[0]).and_then(|constraint| constraint.post(&mut machine.heap));
        posted.map_err(|error| blame(&mut machine.heap, &error, args[0]))
    });
    machine.builtin("$diff_ask/1", |machine, args| {
        ask(machine, args[0]).map_err(|error| blame(&mut machine.heap, &error, args[0]))
    });
}

/// Runs a goal of `diff_entailed/1`, `diff_sup/2` or `diff_inf/2`.
fn ask(machine: &mut Machine, question: Cell) -> Result<bool> {
    let (extreme, answer) = if let Some([constraint]) = machine.heap.matches(question, atom!("diff_entailed")) {
        return Constraint::read(machine, constraint)?.is_entailed(&machine.heap);
    } else if let Some([expression, answer]) = machine.heap.matches(question, atom!("diff_sup")) {
        let difference = Difference::read(machine, expression, Cell::ZERO, expression)?;
        (supremum(&machine.heap, &difference)?, answer)
    } else if let Some([expression, answer]) = machine.heap.matches(question, atom!("diff_inf")) {
        let negation = Difference::read(machine, Cell::ZERO, expression, expression)?;
        (supremum(&machine.heap, &negation)?.map(|greatest| -&greatest), answer)
    } else {
        return Ok(false);
    };
    let extreme = extreme.map(|value| value.write(&mut machine.heap));
    Ok(extreme.is_some_and(|extreme| machine.heap.unify(answer, extreme)))
}

/// Has an error name the predicate that the program called, not the built-in behind it.
#[cold]
fn blame(heap: &mut Heap, error: &Exception, goal: Cell) -> Exception {
    let context = [heap.as_callable(goal).map_or(goal, |functor| heap.indicator(functor)), heap.var()];
    let context = heap.term("context", &context);
    Fault::Ball(error.to_ball(heap, context)).into()
}

struct Differences;

impl Solver for Differences {
    fn name(&self) -> Atom {
        layout::module()
    }

    fn wake(&self, machine: &mut Machine, attribute: Cell, value: Cell) -> Result<bool> {
        let heap = &mut machine.heap;
        let member = Member::from_attribute(heap, attribute)?;
        if value.is_var() && Member::of(heap, value)?.is_none() {
            member.attach(heap, value);
            return Ok(true);
        }
        let value = Point::declare(heap, value)?;
        closure::equate(heap, &Point::of(heap, member), &value)
    }

    fn project(
        &self,
        machine: &mut Machine,
        purpose: Purpose,
        variables: &[Cell],
        _: Cell,
        goals: &mut Vec<Cell>,
    ) -> Result<()> {
        projection::project(&mut machine.heap, purpose, variables, goals)
    }

    fn admits(&self, heap: &Heap, value: Cell) -> bool {
        heap.is_integer(value)
    }

    fn extent(&self, machine: &mut Machine, var: Cell) -> Result<Extent> {
        let mut greatest = |a, b| Difference::read(machine, a, b, var).and_then(|it| supremum(&machine.heap, &it));
        let (least, greatest) = (greatest(Cell::ZERO, var)?.map(|it| -&it), greatest(var, Cell::ZERO)?);
        Ok(Extent::new(least.map(Number::from), greatest.map(Number::from)))
    }

    fn entails(&self, machine: &mut Machine, _: Purpose, _: Cell, goals: &[Cell]) -> Result<bool> {
        for &goal in goals {
            if !Constraint::read(machine, goal)?.is_entailed(&machine.heap)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
