//! Reading terms as a module's own clauses are read.

use crate::machine::Machine;
use crate::syntax::{ReadTerm, SyntaxError, parse_term, read_term};
use crate::term::Atom;

impl Machine {
    /// [`parse_term`], under the operators of `module` and the current flags.
    pub fn parse(&mut self, module: Atom, text: &str) -> Result<ReadTerm, SyntaxError> {
        let operators = self.operators(module);
        parse_term(&mut self.heap, text, &self.flags.read_options(&operators))
    }

    /// [`read_term`], under the operators of `module` and the current flags.
    pub fn read_at(&mut self, module: Atom, text: &str, position: &mut usize) -> Result<Option<ReadTerm>, SyntaxError> {
        let operators = self.operators(module);
        read_term(&mut self.heap, text, position, &self.flags.read_options(&operators))
    }
}
