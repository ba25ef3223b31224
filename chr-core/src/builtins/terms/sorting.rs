//! Sorting lists in the standard order. Every sort is stable.

use std::cmp::Ordering;

use super::{expect_compound, expect_size};
use crate::atom;
use crate::error::{Exception, Fault, Result};
use crate::machine::Machine;
use crate::term::{Atom, Cell, Heap};

/// Fewer items than this are merged at once.
const WORTH_RANKING: usize = 16;
/// How far down first arguments a rank is looked for.
const RANK_DEPTH: usize = 4;

#[derive(Clone, Copy)]
struct Order {
    is_descending: bool,
    keeps_duplicates: bool,
}

impl Order {
    const SET: Order = Order { is_descending: false, keeps_duplicates: false };
    const BAG: Order = Order { is_descending: false, keeps_duplicates: true };
}

#[derive(Clone, Copy)]
struct Entry {
    /// Of two entries whose ranks differ, the lower has the lower key.
    rank: i64,
    key: Cell,
    item: Cell,
}

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("sort/2", |machine, args| sort(&mut machine.heap, args, Order::SET, |_, item| Ok(item)));
    machine.builtin("msort/2", |machine, args| sort(&mut machine.heap, args, Order::BAG, |_, item| Ok(item)));
    machine.builtin("keysort/2", |machine, args| {
        sort(&mut machine.heap, args, Order::BAG, |heap, item| {
            heap.matches(item, Atom::MINUS).map(|[key, _]| key).ok_or_else(|| Exception::expected("pair", item))
        })
    });
    machine.builtin("sort/4", sort_on_argument);
}

fn sort_on_argument(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let heap = &mut machine.heap;
    let path = match args[0] {
        Cell::ZERO => Vec::new(),
        path if path.is_compound() => heap.expect_list(path)?,
        number => vec![number],
    };
    if let Some(&number) = path.iter().find(|number| number.as_small().is_some_and(|number| number < 1)) {
        return Err(Fault::Domain("not_less_than_one", number).into());
    }
    let (is_descending, keeps_duplicates) = match heap.expect_atom(args[1])?.name() {
        "@<" | "<" => (false, false),
        "@=<" | "=<" => (false, true),
        "@>" | ">" => (true, false),
        "@>=" | ">=" => (true, true),
        _ => return Err(Fault::Domain("order", args[1]).into()),
    };
    sort(heap, &args[2..], Order { is_descending, keeps_duplicates }, |heap, item| {
        path.iter().try_fold(item, |term, &number| match expect_size(heap, number)? {
            position if position <= heap.functor(expect_compound(term)?).arity() => Ok(heap.arg(term, position - 1)),
            _ => Err(Fault::Formal(heap.term("existence_error", &[atom!("argument").into(), number, term])).into()),
        })
    })
}

fn sort(heap: &mut Heap, args: &[Cell], order: Order, key: impl Fn(&mut Heap, Cell) -> Result<Cell>) -> Result<bool> {
    let items = heap.expect_list(args[0])?.into_iter();
    let mut entries =
        items.map(|item| Ok(Entry { rank: 0, key: key(heap, item)?, item })).collect::<Result<Vec<_>>>()?;
    // A descending sort is an ascending one seen from the back.
    if order.is_descending {
        entries.reverse();
    }
    if entries.len() >= WORTH_RANKING && assign_ranks(heap, &mut entries).is_some() {
        entries.sort_by_key(|entry| entry.rank);
    } else {
        entries.iter_mut().for_each(|entry| entry.rank = 0);
    }
    let mut spare = Vec::new();
    entries.chunk_by_mut(|a, b| a.rank == b.rank).for_each(|tied| merge_sort(heap, tied, &mut spare));
    if order.is_descending {
        entries.reverse();
    }
    if !order.keeps_duplicates {
        entries.dedup_by(|a, b| a.rank == b.rank && heap.identical(a.key, b.key));
    }
    let sorted = entries.iter().rfold(Cell::NIL, |rest, entry| heap.cons(entry.item, rest));
    Ok(heap.unify(args[1], sorted))
}

/// Ranks keys by their leftmost leaves, if all have the same functors on the way there and the leaves are of one type.
///
/// Ranks compare without a look at the heap, which is what a large sort would spend its time on.
fn assign_ranks(heap: &Heap, entries: &mut [Entry]) -> Option<()> {
    let (mut path, mut leaf) = (Vec::new(), entries[0].key);
    while path.len() < RANK_DEPTH && !heap.args(leaf).is_empty() {
        path.push(heap.functor(leaf));
        leaf = heap.arg(leaf, 0);
    }
    let rank: fn(&Heap, Cell) -> Option<i64> = match leaf {
        _ if leaf.as_atom().is_some() => |_, leaf| leaf.as_atom().map(rank_of_atom),
        _ if heap.as_float(leaf).is_some() => |heap, leaf| rank_of_float(heap.as_float(leaf)?),
        _ => |_, leaf| leaf.as_small(),
    };
    entries.iter_mut().try_for_each(|entry| {
        let step = |term: Cell, &functor| (heap.as_callable(term) == Some(functor)).then(|| heap.arg(term, 0));
        entry.rank = rank(heap, path.iter().try_fold(entry.key, step)?)?;
        Some(())
    })
}

fn rank_of_atom(atom: Atom) -> i64 {
    let first_bytes = atom.name().bytes().chain([0; 7]).take(7);
    if atom == Atom::NIL { -1 } else { first_bytes.fold(0, |rank, byte| rank << 8 | i64::from(byte)) }
}

fn rank_of_float(value: f64) -> Option<i64> {
    let magnitude = value.abs().to_bits() as i64;
    (!value.is_nan()).then_some(if value < 0.0 { -magnitude } else { magnitude })
}

/// The library's sort may panic on an order that is not total, and that of cyclic terms is not.
fn merge_sort(heap: &mut Heap, entries: &mut [Entry], spare: &mut Vec<Entry>) {
    if entries.len() < 2 {
        return;
    }
    let middle = entries.len() / 2;
    merge_sort(heap, &mut entries[..middle], spare);
    merge_sort(heap, &mut entries[middle..], spare);
    let mut precedes = |a: Entry, b: Entry| a.key != b.key && heap.compare(a.key, b.key) == Ordering::Less;
    if !precedes(entries[middle], entries[middle - 1]) {
        return;
    }
    spare.clear();
    spare.extend_from_slice(&entries[..middle]);
    let mut right = middle;
    for (merged, &left) in spare.iter().enumerate() {
        while right < entries.len() && precedes(entries[right], left) {
            entries[merged + right - middle] = entries[right];
            right += 1;
        }
        entries[merged + right - middle] = left;
    }
}
