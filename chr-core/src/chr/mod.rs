//! The CHR compiler.

use crate::error::Result;
use crate::machine::Machine;
use crate::term::{Atom, Cell};

#[derive(Default)]
pub(crate) struct Section;

impl Machine {
    pub(crate) fn read_chr(&mut self, _module: Atom, _term: Cell) -> Result<bool> {
        Ok(false)
    }

    pub(crate) fn compile_chr_section(&mut self) -> Result<()> {
        Ok(())
    }
}
