//! The propagation history: which rule has fired on which constraints.
//!
//! Most firings need no record. A constraint that cannot be woken is active once, when it is the youngest in the
//! store; so a combination of such constraints fires if, and only if, the active one is its youngest. Other
//! combinations are recorded in their youngest member, in a digital search tree, and go when it goes.
//!
//! The constraints of a tabled answer enter the store together, as a *batch*, and only then are activated. They have
//! met before, so two more rules keep that from firing anything that calling them in order would not have:
//! a combination by age must reach outside the batch, and a passive partner must not be a younger one of the batch.

use smallvec::SmallVec;

use super::RuleId;
use super::suspension::Suspension;
use crate::machine::Machine;
use crate::machine::instruction::Fields;
use crate::term::{Atom, Cell, Heap, hash_cells};

/// A node holds its two subtrees, the rule, and the identity of the constraint at each head.
const SUBTREES: usize = 2;

/// When a propagation rule's firings are recorded.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Memory {
    /// When one of the constraints can be woken.
    IfWakeable,
    /// Always: the youngest constraint may not try the rule, or the guard may change its mind.
    Always,
}

/// A recorded firing, among the constraints of a snapshot.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Firing {
    /// The propagation rule.
    pub rule: RuleId,
    /// For each head, the position in the snapshot of the constraint that it matched.
    pub members: SmallVec<[u32; 4]>,
}

impl Machine {
    /// Says whether `rule` has yet to fire on the suspensions in `members`, and takes it that it now does.
    #[inline]
    pub(crate) fn is_first_firing(&mut self, rule: RuleId, memory: Memory, active: Cell, members: Fields) -> bool {
        let heap = &self.heap;
        let members = self.code.fields(members).iter().map(|field| Suspension(self.regs[field.reg]));
        if memory == Memory::Always || members.clone().any(|member| member.is_wakeable(heap)) {
            let members: SmallVec<[Suspension; 4]> = members.collect();
            return record(&mut self.heap, rule, &members);
        }
        let (active, mut identities) = (Suspension(active), members.map(|member| member.identity(heap)));
        // Constraints that came out of a table together had met before they went in.
        let batch = heap[active.batch(heap)].to_count();
        identities.clone().all(|identity| identity <= active.identity(heap))
            && (batch == 0 || identities.any(|identity| identity < batch))
    }

    /// Whether the active constraint, had it been called in its turn, would have found `partner` in the store.
    #[inline]
    pub(crate) fn is_in_sight(&self, active: Cell, partner: Cell) -> bool {
        let (heap, partner) = (&self.heap, Suspension(partner));
        Suspension::from_cell(active).is_none_or(|active| {
            let batch = heap[active.batch(heap)];
            batch == Cell::ZERO || batch != heap[partner.batch(heap)] || partner.identity(heap) < active.identity(heap)
        })
    }
}

/// Records a firing, and says whether it is new.
pub(super) fn record(heap: &mut Heap, rule: RuleId, members: &[Suspension]) -> bool {
    let Some(youngest) = members.iter().max_by_key(|member| member.identity(heap)) else { return false };
    let mut node: SmallVec<[Cell; 8]> = smallvec::smallvec![Cell::ZERO, Cell::ZERO, Cell::count(rule.0 as usize)];
    node.extend(members.iter().map(|member| Cell::count(member.identity(heap))));
    let (mut place, mut turns) = (youngest.history(heap), hash_cells(&node[SUBTREES..]));
    while heap[place] != Cell::ZERO {
        if heap.args(heap[place])[SUBTREES..] == node[SUBTREES..] {
            return false;
        }
        place = heap[place].addr() + 1 + (turns & 1) as usize;
        turns = turns.rotate_right(1);
    }
    let node = heap.compound(Atom::INTERNAL, &node);
    heap.assign(place, node);
    true
}

/// Adds the firings recorded in `suspension` whose members all have a `position`.
pub(super) fn firings(
    heap: &Heap,
    suspension: Suspension,
    position: impl Fn(usize) -> Option<u32>,
    found: &mut Vec<Firing>,
) {
    let mut pending: SmallVec<[Cell; 16]> = smallvec::smallvec![heap[suspension.history(heap)]];
    while let Some(node) = pending.pop() {
        if let [left, right, rule, identities @ ..] = heap.args(node) {
            pending.extend([*left, *right]);
            let members: Option<_> = identities.iter().map(|identity| position(identity.to_count())).collect();
            found.extend(members.map(|members| Firing { rule: RuleId(rule.to_count() as u32), members }));
        }
    }
}
