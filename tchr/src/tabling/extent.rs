//! The box around a store's solutions. A store entails another only if its box lies within the other's, so among many
//! tables or answers, comparing a few floats rules out nearly all, and no solver runs for them.

use std::sync::Arc;

use chr_core::error::Result;
use chr_core::machine::Machine;
use chr_core::solver::Extent;
use chr_core::term::Cell;

use super::answers::Answer;
use super::scratch::Variables;
use super::stores::StoreId;
use super::subsumption::post_alone;
use super::{Tabling, solvers};

/// Up to this many tests cost no more than finding the boxes would.
pub(super) const FEW_TESTS: usize = 3;

/// The extent of each variable of a call or an answer. Where it has none, that variable may be anything.
#[derive(Clone, Default)]
pub(super) struct Bounds(Arc<[Extent]>);

impl Bounds {
    /// The bounds that the machine's store puts on `variables`.
    pub(super) fn of(machine: &mut Machine, variables: &[Cell]) -> Result<Bounds> {
        variables.iter().map(|&var| solvers::extent(machine, var)).collect::<Result<_>>().map(Bounds)
    }

    #[inline]
    pub(super) fn may_lie_within(&self, wider: &Bounds) -> bool {
        wider.0.iter().enumerate().all(|(at, wider)| self.0.get(at).unwrap_or(&Extent::ALL).may_lie_within(wider))
    }

    /// For answers whose terms differ: whether each small integer of `specific` lies within these bounds of the variable
    /// that `general` has in its place.
    pub(super) fn may_hold(&self, general: Answer, specific: Answer) -> bool {
        // A canonical copy numbers the variables among its roots first.
        let roots = general.roots().iter().zip(specific.roots()).enumerate();
        let values =
            roots.filter(|(at, (root, _))| root.is_var() && root.addr().index() == *at).map(|(_, (_, value))| value);
        values.zip(self.0.iter()).all(|(value, extent)| {
            value.as_small().is_none_or(|it| Extent { least: it as f64, greatest: it as f64 }.may_lie_within(extent))
        })
    }
}

impl Tabling {
    /// The bounds of an interned store.
    #[inline]
    pub(super) fn bounds(&self, machine: &mut Machine, id: StoreId) -> Result<Bounds> {
        let class = self.stores.borrow().class(id);
        if let Some(known) = self.cache.borrow().bounds.get(&class) {
            return Ok(known.clone());
        }
        let store = Arc::clone(&self.stores.borrow()[id]);
        let mut bounds = Bounds::default();
        if store
            .preds
            .iter()
            .any(|&pred| solvers::owner(machine, pred).is_some_and(|name| machine.solver(name).is_some()))
        {
            bounds = machine.temporarily(|machine| {
                let variables: Variables = (0..store.variables).map(|_| machine.heap.var()).collect();
                if post_alone(machine, &store, &variables)? { Bounds::of(machine, &variables) } else { Ok(bounds) }
            })?;
        }
        self.cache.borrow_mut().bounds.insert(class, bounds.clone());
        Ok(bounds)
    }
}
