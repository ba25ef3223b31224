//! Answer combination (sections 8.3 and 8.4 of the paper): the user's predicate makes one store of two.

use chr_core::error::Result;
use chr_core::machine::Machine;

use super::Tabling;
use super::cache::Combination;
use super::declaration::Declaration;
use super::stores::StoreId;

impl Tabling {
    /// The store that stands for both, if the predicate has a combinator and it finds one.
    #[inline]
    pub(super) fn combine(
        &self,
        machine: &mut Machine,
        declaration: &Declaration,
        old: StoreId,
        new: StoreId,
    ) -> Result<Option<StoreId>> {
        let Some(hook) = &declaration.options.combination else { return Ok(None) };
        let question = {
            let stores = self.stores.borrow();
            let history = (!stores[old].history.is_empty()).then_some(old);
            Combination { hook: hook.id, old: stores.class(old), history, new: stores.class(new) }
        };
        let known = self.cache.borrow().combinations.get(&question).copied();
        let both = known.map_or_else(|| self.rewrite(machine, hook, &[old, new]), Ok)?;
        if known.is_none() {
            self.cache.borrow_mut().combinations.insert(question, both);
        }
        both.map(|both| self.canonical_form(machine, declaration, both)).transpose()
    }
}
