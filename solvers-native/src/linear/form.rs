//! Linear forms, off the heap.

use smallvec::{SmallVec, smallvec};

use super::coefficient::Coefficient;

pub(super) type Terms<K, C> = SmallVec<[(K, C); 3]>;

/// A constant plus multiples of variables of type `K`.
#[derive(Clone)]
pub(super) struct Form<K, C> {
    pub(super) constant: C,
    /// In order of variable, with no repeats and no zeroes.
    pub(super) terms: Terms<K, C>,
}

impl<K: Copy + Ord, C: Coefficient> Form<K, C> {
    pub(super) fn constant(constant: C) -> Self {
        Form { constant, terms: Terms::new() }
    }

    pub(super) fn variable(variable: K) -> Self {
        Form { constant: C::ZERO, terms: smallvec![(variable, C::ONE)] }
    }

    /// The sum of any terms.
    pub(super) fn sum(constant: C, terms: Terms<K, C>) -> Self {
        let mut form = Form { constant, terms };
        form.normalise();
        form
    }

    /// Restores the order of `terms`, after some have been pushed.
    pub(super) fn normalise(&mut self) {
        if !self.terms.is_sorted_by(|a, b| a.0 < b.0) {
            self.terms.sort_by_key(|term| term.0);
            self.terms.dedup_by(|later, earlier| {
                let is_repeat = later.0 == earlier.0;
                if is_repeat {
                    earlier.1 = earlier.1.merged(&later.1);
                }
                is_repeat
            });
        }
        self.terms.retain(|term| !term.1.is_zero());
    }

    pub(super) fn as_constant(&self) -> Option<&C> {
        self.terms.is_empty().then_some(&self.constant)
    }

    pub(super) fn as_variable(&self) -> Option<K> {
        let [(variable, coefficient)] = &self.terms[..] else { return None };
        (coefficient.is_one() && self.constant.is_zero()).then_some(*variable)
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = K> {
        self.terms.iter().map(|term| term.0)
    }

    pub(super) fn coefficient(&self, variable: K) -> Option<&C> {
        self.position(variable).map(|position| &self.terms[position].1)
    }

    pub(super) fn is_finite(&self) -> bool {
        self.constant.is_finite() && self.terms.iter().all(|term| term.1.is_finite())
    }

    #[must_use]
    pub(super) fn times(self, factor: &C) -> Self {
        self.map(|number| number.times(factor))
    }

    #[must_use]
    pub(super) fn over(self, divisor: &C) -> Self {
        self.map(|number| number.over(divisor))
    }

    #[must_use]
    pub(super) fn minus(mut self, other: &Self) -> Self {
        self.add(other, &C::ONE.negated(), |_| ());
        self
    }

    /// Adds `factor` times `other`, and tells `gained` of each variable that this brings in.
    pub(super) fn add(&mut self, other: &Self, factor: &C, mut gained: impl FnMut(K)) {
        self.constant = self.constant.plus(&other.constant.times(factor));
        if other.terms.is_empty() {
            return;
        }
        let mut sum = Terms::with_capacity(self.terms.len().max(other.terms.len()));
        let mut own = std::mem::take(&mut self.terms).into_iter().peekable();
        for (variable, coefficient) in &other.terms {
            while let Some(term) = own.next_if(|term| term.0 < *variable) {
                sum.push(term);
            }
            let mut coefficient = coefficient.times(factor);
            match own.next_if(|term| term.0 == *variable) {
                Some((_, existing)) => coefficient = coefficient.merged(&existing),
                None => gained(*variable),
            }
            if !coefficient.is_zero() {
                sum.push((*variable, coefficient));
            }
        }
        sum.extend(own);
        self.terms = sum;
    }

    /// Puts `definition` in the place of `variable`. `gained` is as for [`Form::add`].
    pub(super) fn substitute(&mut self, variable: K, definition: &Self, gained: impl FnMut(K)) {
        if let Some(position) = self.position(variable) {
            let (_, factor) = self.terms.remove(position);
            self.add(definition, &factor, gained);
        }
    }

    /// What `variable`, which must be one of its own, equals when the form is zero.
    #[must_use]
    pub(super) fn solved_for(mut self, variable: K) -> Self {
        let Some(position) = self.position(variable) else { return self };
        let (_, coefficient) = self.terms.remove(position);
        self.over(&coefficient.negated())
    }

    fn position(&self, variable: K) -> Option<usize> {
        self.terms.binary_search_by_key(&variable, |term| term.0).ok()
    }

    fn map(mut self, change: impl Fn(&C) -> C) -> Self {
        self.constant = change(&self.constant);
        self.terms.retain(|term| {
            term.1 = change(&term.1);
            !term.1.is_zero()
        });
        self
    }
}
