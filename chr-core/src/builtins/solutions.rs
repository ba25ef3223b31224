//! The bags in which `findall/3` keeps its solutions while it backtracks.

use crate::error::Result;
use crate::machine::{Level, Machine};
use crate::term::Cell;

#[derive(Clone, Default)]
pub(super) struct State {
    /// Innermost last.
    bags: Vec<Bag>,
    copy: Vec<Cell>,
}

#[derive(Clone)]
struct Bag {
    /// The height of the choice stack when it was opened, by which an exception finds it.
    level: Level,
    /// The solutions' records, end to end.
    cells: Vec<Cell>,
    ends: Vec<usize>,
    /// The solutions that have only been counted.
    tally: usize,
}

impl Bag {
    fn bytes(&self) -> usize {
        size_of::<Bag>() + size_of_val(&self.cells[..]) + size_of_val(&self.ends[..])
    }
}

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("$open_bag/0", open_bag);
    machine.builtin("$add_to_bag/1", add_to_bag);
    machine.builtin("$close_bag/2", close_bag);
    machine.builtin("$tally/0", tally);
    machine.builtin("$close_tally/1", close_tally);
}

fn open_bag(machine: &mut Machine, _: &[Cell]) -> Result<bool> {
    let bag = Bag { level: machine.level(), cells: Vec::new(), ends: Vec::new(), tally: 0 };
    machine.charge(bag.bytes());
    machine.builtins.solutions.bags.push(bag);
    Ok(true)
}

/// Always fails, to ask for the next solution.
fn add_to_bag(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let mut copy = std::mem::take(&mut machine.builtins.solutions.copy);
    machine.copy_out_into(args[0], &mut copy);
    if let Some(bag) = machine.builtins.solutions.bags.last_mut() {
        let before = bag.bytes();
        bag.cells.extend_from_slice(&copy);
        bag.ends.push(bag.cells.len());
        let added = bag.bytes() - before;
        machine.charge(added);
    }
    machine.builtins.solutions.copy = copy;
    Ok(false)
}

/// `'$close_bag'(List, Tail)`
fn close_bag(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let Some(bag) = machine.builtins.solutions.bags.pop() else { return Ok(false) };
    machine.refund(bag.bytes());
    machine.heap.ensure_room(bag.cells.len() + 3 * bag.ends.len())?;
    let (start, mut list) = (machine.heap.top(), args[1]);
    for (number, &end) in bag.ends.iter().enumerate().rev() {
        let root = machine.heap.restore(&bag.cells[number.checked_sub(1).map_or(0, |before| bag.ends[before])..end]);
        list = machine.heap.cons(machine.heap[root], list);
    }
    machine.adopt_copies(start)?;
    Ok(machine.heap.unify(args[0], list))
}

/// Always fails, as `add_to_bag` does.
fn tally(machine: &mut Machine, _: &[Cell]) -> Result<bool> {
    if let Some(bag) = machine.builtins.solutions.bags.last_mut() {
        bag.tally += 1;
    }
    Ok(false)
}

fn close_tally(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let Some(bag) = machine.builtins.solutions.bags.pop() else { return Ok(false) };
    machine.refund(bag.bytes());
    Ok(machine.heap.unify(args[0], Cell::count(bag.tally)))
}

impl Machine {
    /// Drops the bags that were opened after the choice point at `level` was made.
    pub(crate) fn drop_bags(&mut self, level: Level) {
        while let Some(bag) = self.builtins.solutions.bags.pop_if(|bag| bag.level > level) {
            self.refund(bag.bytes());
        }
    }
}
