//! Sources that are written in CHR, but do not import its library.

use super::LoadOptions;
use crate::atom;
use crate::error::Result;
use crate::machine::Machine;
use crate::syntax::OpClass;

impl Machine {
    /// Gives the current module of a `.chr` file the import that its extension stands for.
    pub(super) fn import_chr_by_extension(&mut self) -> Result<()> {
        let unit = self.unit();
        let (module, path) = (unit.module, unit.reading().source.path.as_ref());
        let is_chr = path.and_then(|path| path.extension()).is_some_and(|extension| extension == "chr");
        match is_chr.then(|| self.library("chr")).flatten() {
            Some(chr) => self.load_and_import(module, chr.source(), &LoadOptions::default()),
            None => Ok(()),
        }
    }

    /// The help for a clause that could not be read, if it looks like CHR and the operators are missing.
    pub(super) fn suggest_chr_import(&mut self, clause: &str) -> Option<String> {
        let module = self.unit().module;
        let is_imported = self.operators(module).get(atom!("chr_constraint"), OpClass::Prefix).is_some();
        let looks_like_chr = ["<=>", "==>", "chr_constraint"].iter().any(|mark| clause.contains(mark));
        (looks_like_chr && !is_imported).then(|| "CHR needs `:- use_module(library(chr)).` before this".into())
    }
}
