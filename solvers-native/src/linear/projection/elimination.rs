//! Fourier-Motzkin elimination.

use chr_core::error::Result;

use super::{Index, Inequality, Scope, System};
use crate::linear::coefficient::Coefficient;
use crate::linear::node::Side;
use crate::linear::store::Store;

impl<C: Coefficient> Inequality<C> {
    /// The side on which it bounds `variable`, if it does.
    fn side(&self, variable: Index) -> Option<Side> {
        self.form.coefficient(variable).map(|coefficient| Side::Lower.through(coefficient))
    }

    /// What this and a bound on the other side of `variable` say without it.
    fn combined(&self, other: &Self, variable: Index) -> Self {
        let mut form = self.form.clone();
        form.substitute(variable, &other.form.clone().solved_for(variable), |_| ());
        Inequality { form, is_strict: self.is_strict || other.is_strict }
    }
}

impl<C: Coefficient> System<C> {
    /// The variables that are still to be eliminated, with those that add the fewest inequalities first.
    fn candidates(&self) -> Vec<Index> {
        let mut counts = vec![None::<[isize; 2]>; self.variables.len()];
        for (variable, coefficient) in self.inequalities.iter().flat_map(|inequality| &inequality.form.terms) {
            counts[*variable].get_or_insert_default()[Side::Lower.through(coefficient) as usize] += 1;
        }
        for (variable, _) in self.disequalities.iter().flat_map(|form| &form.terms) {
            counts[*variable].get_or_insert_default();
        }
        let mut candidates: Vec<Index> = (self.kept..counts.len()).filter(|&index| counts[index].is_some()).collect();
        candidates.sort_by_key(|&index| counts[index].map(|[lower, upper]| lower * upper - lower - upper));
        candidates
    }

    fn bounds(&self, variable: Index, side: Side) -> impl Iterator<Item = &Inequality<C>> {
        self.inequalities.iter().filter(move |inequality| inequality.side(variable) == Some(side))
    }

    /// Whether the disequalities on `variable` can go with it. They can if its bounds never leave it a single value,
    /// since finitely many holes cannot fill an interval.
    fn can_avoid_holes(&self, variable: Index) -> bool {
        let closed = |side| self.bounds(variable, side).filter(|bound| !bound.is_strict);
        let never_meet = |lower: &Inequality<C>| {
            closed(Side::Upper).all(|upper| lower.combined(upper, variable).form.terms.is_empty())
        };
        self.disequalities.iter().all(|form| form.coefficient(variable).is_none())
            || closed(Side::Lower).all(never_meet)
    }
}

impl<C: Coefficient> Store<'_, C> {
    /// Eliminates every variable that is not kept, but for those that an exact projection's disequalities need.
    pub(super) fn eliminate(&mut self, system: &mut System<C>, scope: Scope) -> Result<()> {
        let can_go = |system: &System<C>, variable| scope == Scope::Linear || system.can_avoid_holes(variable);
        while let Some(variable) = system.candidates().into_iter().find(|&variable| can_go(system, variable)) {
            let before = system.inequalities.len();
            let mut take =
                |side| system.inequalities.extract_if(.., |bound| bound.side(variable) == Some(side)).collect();
            let [lower, upper]: [Vec<Inequality<C>>; 2] = Side::BOTH.map(&mut take);
            self.heap().ensure_room(lower.len() * upper.len() * size_of::<Inequality<C>>() / size_of::<u64>())?;
            for lower in &lower {
                let combinations = upper.iter().map(|upper| lower.combined(upper, variable));
                // The store has solutions, so a constant inequality is true.
                system.inequalities.extend(combinations.filter(|inequality| !inequality.form.terms.is_empty()));
                self.spend(upper.len())?;
            }
            system.disequalities.retain(|form| form.coefficient(variable).is_none());
            if system.inequalities.len() > before {
                self.remove_implied(&mut system.inequalities, &[])?;
            }
            self.spend(before)?;
        }
        Ok(())
    }
}
