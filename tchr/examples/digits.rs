//! The `tchr` command with one more solver, written in Rust: `digit(X, Digits)` says that X is one of some digits.
//!
//! ```sh
//! cargo run --example digits -- tchr/examples/lock.pl --query 'opens(start, Door, Key)'
//! ```

use std::process::ExitCode;

use tchr::solver::{Atom, Cell, Fault, Heap, Machine, Purpose, Result, Solver};

/// A variable's attribute is an integer, with a bit for each digit that it may still be.
struct Digits;

fn name() -> Atom {
    Atom::new("digits")
}

/// The digits that a dereferenced term may be. `None` for a variable that could be anything.
fn possible(heap: &Heap, term: Cell) -> Option<i64> {
    match term.as_small() {
        Some(digit @ 0..=9) => Some(1 << digit),
        _ if term.is_var() => heap.attribute(term, name())?.as_small(),
        _ => Some(0),
    }
}

fn read_digits(heap: &Heap, list: Cell) -> Result<i64> {
    let bit =
        |item: Cell| possible(heap, item).filter(|&bit| bit != 0 && !item.is_var()).ok_or(Fault::Domain("digit", item));
    heap.expect_list(list)?.into_iter().try_fold(0, |set, item| Ok(set | bit(item)?))
}

/// Narrows a dereferenced term to `allowed`, and says whether any digit is left.
fn restrict(heap: &mut Heap, term: Cell, allowed: i64) -> bool {
    let left = possible(heap, term).map_or(allowed, |set| set & allowed);
    if term.is_var() {
        heap.put_attribute(term, name(), Cell::small(left));
    }
    left != 0
}

impl Solver for Digits {
    fn name(&self) -> Atom {
        name()
    }

    fn wake(&self, machine: &mut Machine, attribute: Cell, value: Cell) -> Result<bool> {
        Ok(restrict(&mut machine.heap, value, attribute.as_small().unwrap_or_default()))
    }

    fn project(
        &self,
        machine: &mut Machine,
        _: Purpose,
        variables: &[Cell],
        _: Cell,
        goals: &mut Vec<Cell>,
    ) -> Result<()> {
        let heap = &mut machine.heap;
        for &var in variables {
            if let Some(set) = possible(heap, var) {
                let digits: Vec<Cell> = (0..=9).filter(|digit| set >> digit & 1 == 1).map(Cell::small).collect();
                let digits = heap.list(&digits);
                goals.push(heap.term("digit", &[var, digits]));
            }
        }
        Ok(())
    }

    fn entails(&self, machine: &mut Machine, _: Purpose, _: Cell, goals: &[Cell]) -> Result<bool> {
        let heap = &machine.heap;
        goals.iter().try_fold(true, |holds, &goal| {
            let allowed = read_digits(heap, heap.arg(goal, 1))?;
            Ok(holds && possible(heap, heap.arg(goal, 0)).is_some_and(|set| set != 0 && set & !allowed == 0))
        })
    }
}

fn install(machine: &mut Machine) {
    machine.add_solver(Digits);
    machine.builtin("digit/2", |machine, args| {
        let allowed = read_digits(&machine.heap, args[1])?;
        Ok(restrict(&mut machine.heap, args[0], allowed))
    });
}

fn main() -> ExitCode {
    tchr::run(std::env::args_os(), install)
}

#[test]
fn calls_and_answers_are_compared_by_entailment() {
    let program = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/lock.pl");
    let status = |goal: &str| tchr::run(["tchr", program, "-g", goal], install);
    let answers = "findall(D-Gs, (opens(start, D, K), copy_term(K, k, Gs)), As), msort(As, Sorted)";
    let expected = "[hall-[digit(k, [1, 2, 3])], start-[digit(k, [1, 2])], vault-[digit(k, [2, 3])]]";
    assert_eq!(status(&format!("{answers}, Sorted == {expected}, table_statistics(tables, 3)")), ExitCode::SUCCESS);
    assert_eq!(status("opens(start, vault, 1)"), ExitCode::FAILURE);
}
