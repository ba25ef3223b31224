//! The warnings about clauses that are likely to be slips.

use super::Diagnostic;
use crate::machine::Machine;
use crate::program::PredId;

/// What `style_check/1` has asked for. A setting lasts to the end of the file that makes it.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub(crate) singletons: bool,
    pub(crate) discontiguous: bool,
}

impl Default for Style {
    fn default() -> Self {
        Style { singletons: true, discontiguous: true }
    }
}

impl Machine {
    pub(super) fn check_singletons(&mut self) {
        if !self.loader.style.singletons || self.unit().is_library {
            return;
        }
        let once = self.unit().variables.iter().filter(|variable| variable.occurrences == 1);
        let names: Vec<&str> =
            once.map(|variable| variable.name.name()).filter(|name| !name.starts_with('_')).collect();
        let Some(first) = names.first() else { return };
        let message = format!("singleton variable{} {}", if names.len() > 1 { "s" } else { "" }, names.join(", "));
        let help = Some(format!("write _{first} if it is meant to appear once"));
        let location = self.load_location().map(|clause| clause.narrowed_to(first));
        self.report(&Diagnostic { help, ..Diagnostic::warning(message, location) });
    }

    /// Notes that the next clause is for `pred`. A file's first replaces those of any other file.
    #[inline]
    pub(super) fn begin_defining(&mut self, pred: PredId) {
        if self.unit().defining.replace(pred) == Some(pred) || self.properties(pred).is_multifile {
            return;
        }
        let (file, functor) = (self.unit().file, self.program[pred].functor);
        if self.unit().defined.insert(pred) {
            if let Some(earlier) = self.properties(pred).file.filter(|&earlier| earlier != file) {
                if self.is_library(self.program[pred].module) {
                    return;
                }
                if self.erase_clauses(pred, |origin| origin == Some(earlier)) {
                    self.warn(format!("this replaces the definition of {functor} in {earlier}"), pred, "multifile");
                }
            }
            self.properties(pred).file = Some(file);
        } else if self.loader.style.discontiguous && !self.unit().is_library && !self.properties(pred).is_discontiguous
        {
            self.warn(format!("the clauses of {functor} are not together"), pred, "discontiguous");
        }
    }

    fn warn(&mut self, message: String, pred: PredId, declaration: &str) {
        let indicator = self.heap.indicator(self.program[pred].functor);
        let help = Some(format!("if all its clauses are meant, declare `:- {declaration} {}.`", self.show(indicator)));
        self.report(&Diagnostic { help, ..Diagnostic::warning(message, self.load_location()) });
    }
}
