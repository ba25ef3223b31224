//! The solver's root, which lists the applications. One on local variables alone may have no solution, so an answer
//! must keep it even though no variable of the answer leads there.
//!
//! `copy_term/2` and `findall/3` make applications that the root does not list. To find them, the group of a node that
//! is connected to an application is the root's *stamp*. A copied node has a copy of the stamp, at another address.

use chr_core::atom;
use chr_core::machine::Machine;
use chr_core::term::Cell;

use super::application::Application;
use super::graph::Component;
use super::lattices::Lattice;
use super::module;
use super::node::{Cursor, Node};

const STAMP: usize = 0;
/// How many more applications may be listed before the settled ones are swept out.
const ALLOWANCE: usize = 1;
const GOALS: usize = 2;
const LEAST_ALLOWANCE: usize = 32;

/// The listed applications, oldest first. Some may be settled, or repeated.
pub(super) fn applications(machine: &Machine) -> Vec<Cell> {
    let list = machine.heap.args(machine.solver_root(module())).get(GOALS).copied().unwrap_or(Cell::NIL);
    let mut goals: Vec<Cell> = Cursor(list).items(&machine.heap).collect();
    goals.reverse();
    goals
}

/// Lists an application, and returns the stamp for its nodes.
pub(super) fn add(machine: &mut Machine, goal: Cell) -> Cell {
    let root = root(machine);
    let allowance = machine.heap.arg(root, ALLOWANCE).to_count().checked_sub(1).unwrap_or_else(|| sweep(machine, root));
    let heap = &mut machine.heap;
    let goals = heap.cons(goal, heap.arg(root, GOALS));
    heap.set_arg(root, GOALS, goals);
    heap.set_arg(root, ALLOWANCE, Cell::count(allowance));
    heap.arg(root, STAMP)
}

/// Lists the applications that are connected to `node`, if it is a copy that has not been used before.
pub(super) fn adopt(machine: &mut Machine, node: Node) {
    let group = node.group(&machine.heap);
    if group.is_var() {
        return;
    }
    let root = root(machine);
    let stamp = machine.heap.arg(root, STAMP);
    if group != stamp {
        let component = Component::around(&machine.heap, node);
        node.set_group(&mut machine.heap, stamp);
        component.variables.iter().for_each(|&(_, node)| node.set_group(&mut machine.heap, stamp));
        for goal in component.applications {
            add(machine, goal);
        }
    }
}

fn root(machine: &mut Machine) -> Cell {
    if machine.solver_root(module()) == Cell::NIL {
        let stamp = machine.heap.compound(atom!("$stamp"), &[Cell::NIL]);
        let root = machine.heap.compound(atom!("$pending"), &[stamp, Cell::count(LEAST_ALLOWANCE), Cell::NIL]);
        machine.set_solver_root(module(), root);
    }
    machine.solver_root(module())
}

/// Drops the settled applications, and returns the allowance that pays for having looked.
fn sweep(machine: &mut Machine, root: Cell) -> usize {
    let heap = &machine.heap;
    let is_settled = |goal| {
        let lattice = Lattice::find(machine, Application::lattice(heap, goal)?)?;
        Some(Application::read(heap, &lattice, goal)?.is_settled(heap, &lattice))
    };
    let open: Vec<Cell> =
        Cursor(heap.arg(root, GOALS)).items(heap).filter(|&goal| is_settled(goal) == Some(false)).collect();
    let goals = machine.heap.list(&open);
    machine.heap.set_arg(root, GOALS, goals);
    open.len() + LEAST_ALLOWANCE
}
