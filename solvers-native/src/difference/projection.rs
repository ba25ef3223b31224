//! What the store says about some variables, as the fewest goals that say it.
//!
//! The store is closed, so projecting is reading the distances between those variables. A variable at a fixed distance
//! from an earlier one gets an equation. The rest have no cycle of length zero, so all the edges that a detour implies
//! can go at once. The goals depend only on the solutions, and on the order of the variables.

use chr_core::atom;
use chr_core::error::Result;
use chr_core::solver::Purpose;
use chr_core::term::{Atom, Cell, Heap};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::closure::Point;
use super::integer::{Bound, Integer};
use super::layout::{Member, module};

/// A variable that the goals may mention.
struct Kept {
    /// Its place in the order of the variables.
    rank: usize,
    member: Member,
    point: Point,
}

/// Goals about the same variables come in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Relation {
    Equal,
    AtLeast,
    AtMost,
}

/// One goal, over the ranks of its variables. Goals come in the order of these.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Fact {
    /// `first - second relation constant`
    Compares {
        first: usize,
        second: Option<usize>,
        relation: Relation,
        constant: Integer,
    },
    IsInteger(usize),
}

pub(super) fn project(heap: &mut Heap, purpose: Purpose, variables: &[Cell], goals: &mut Vec<Cell>) -> Result<()> {
    let mut members: SmallVec<[Member; 4]> = SmallVec::new();
    for &variable in variables {
        members.extend(Member::of(heap, heap.deref(variable))?);
    }
    if purpose == Purpose::Answer {
        let shared = shared_locals(heap, &members)?;
        members.extend(shared);
    }
    let keep = |(rank, &member)| Kept { rank, member, point: Point::of(heap, member) };
    let mut kept: SmallVec<[Kept; 4]> = members.iter().enumerate().map(keep).collect();
    let component = |kept: &Kept| kept.member.class(heap).component_key(heap).addr();
    kept.sort_by_key(component);
    let mut facts = Vec::new();
    for related in kept.chunk_by(|a, b| component(a) == component(b)) {
        let leaders = add_equations(heap, related, &mut facts);
        add_inequalities(heap, &leaders, &mut facts);
    }
    add_types(members.len(), &mut facts);
    facts.sort_unstable();
    goals.extend(facts.iter().map(|fact| fact.write(heap, &members)));
    Ok(())
}

/// The other variables of these components that something else constrains too, and that so cannot be eliminated.
fn shared_locals(heap: &Heap, members: &[Member]) -> Result<Vec<Member>> {
    let (mut visited, mut shared) = (FxHashSet::default(), Vec::new());
    let classes = members.iter().map(|member| member.class(heap));
    for class in classes.filter(|class| visited.insert(class.component_key(heap))).flat_map(|one| one.component(heap)) {
        for member in class.members(heap) {
            // A variable that was unified with another has left a second member behind.
            let variable = member.variable(heap);
            if heap.is_constrained_beyond(variable, module()) && Member::of(heap, variable)? == Some(member) {
                shared.push(member);
            }
        }
    }
    if !shared.is_empty() {
        let given: FxHashSet<Cell> = members.iter().map(|member| member.variable(heap)).collect();
        shared.retain(|member| !given.contains(&member.variable(heap)));
    }
    Ok(shared)
}

/// Ties each variable to the first that is at a fixed distance from it, and returns those that are first.
fn add_equations<'k>(heap: &Heap, related: &'k [Kept], facts: &mut Vec<Fact>) -> SmallVec<[&'k Kept; 4]> {
    let mut leaders: SmallVec<[&Kept; 4]> = SmallVec::new();
    for kept in related {
        let equation = leaders.iter().find_map(|leader| {
            let there = leader.point.distance(heap, &kept.point);
            let constant = there.finite()?.clone();
            let fact =
                Fact::Compares { first: leader.rank, second: Some(kept.rank), relation: Relation::Equal, constant };
            (&there + &kept.point.distance(heap, &leader.point) == Bound::ZERO).then_some(fact)
        });
        match equation {
            Some(equation) => facts.push(equation),
            None => leaders.push(kept),
        }
    }
    leaders
}

/// Adds the edges among `leaders` and zero that no detour implies.
fn add_inequalities(heap: &Heap, leaders: &[&Kept], facts: &mut Vec<Fact>) {
    let zero = Point::ZERO;
    let points = || leaders.iter().map(|kept| &kept.point).chain([&zero]);
    let distances: SmallVec<[Bound; 16]> =
        points().flat_map(|from| points().map(|to| from.distance(heap, to))).collect();
    let order = leaders.len() + 1;
    let distance = |from: usize, to: usize| &distances[from * order + to];
    let essential = |from: usize, to: usize| {
        let direct = distance(from, to);
        let mut detours = (0..order).rev().filter(|&via| via != from && via != to);
        direct.finite().filter(|_| detours.all(|via| distance(from, via) + distance(via, to) > *direct))
    };
    for (early, leader) in leaders.iter().enumerate() {
        for late in early + 1..order {
            let (first, second) = (leader.rank, leaders.get(late).map(|kept| kept.rank));
            let fact = |relation, constant| Fact::Compares { first, second, relation, constant };
            facts.extend(essential(late, early).map(|limit| fact(Relation::AtLeast, -limit)));
            facts.extend(essential(early, late).map(|limit| fact(Relation::AtMost, limit.clone())));
        }
    }
}

/// A variable that no goal mentions would pass for a free one.
fn add_types(count: usize, facts: &mut Vec<Fact>) {
    let mut is_mentioned: SmallVec<[bool; 16]> = SmallVec::from_elem(false, count);
    for fact in facts.iter() {
        if let Fact::Compares { first, second, .. } = *fact {
            second.into_iter().chain([first]).for_each(|rank| is_mentioned[rank] = true);
        }
    }
    facts.extend((0..count).filter(|&rank| !is_mentioned[rank]).map(Fact::IsInteger));
}

impl Fact {
    fn write(&self, heap: &mut Heap, members: &[Member]) -> Cell {
        match *self {
            Fact::IsInteger(rank) => heap.compound(atom!("diff_integer"), &[members[rank].variable(heap)]),
            Fact::Compares { first, second, relation, ref constant } => {
                let first = members[first].variable(heap);
                let left =
                    second.map_or(first, |rank| heap.compound(Atom::MINUS, &[first, members[rank].variable(heap)]));
                let name = match relation {
                    Relation::Equal => atom!("#="),
                    Relation::AtLeast => atom!("#>="),
                    Relation::AtMost => atom!("#=<"),
                };
                let right = constant.write(heap);
                heap.compound(name, &[left, right])
            }
        }
    }
}
