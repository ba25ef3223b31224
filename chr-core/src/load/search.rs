//! From the term that names a file to its text.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::Source;
use crate::atom;
use crate::error::{Exception, Fault, Result};
use crate::machine::Machine;
use crate::term::{Atom, Cell, Functor};

impl Machine {
    /// Reads `library(Name)`, another `Alias(Name)`, or a path. That starts at the file being loaded, or else here.
    pub(crate) fn locate(&mut self, spec: Cell) -> Result<Option<Source>> {
        let (directories, relative) = match self.heap.as_callable(spec).filter(|functor| functor.arity() == 1) {
            None => (vec![PathBuf::new()], self.path_text(spec)?),
            Some(alias) => {
                let relative = self.path_text(self.heap.arg(spec, 0))?;
                let library = self.library(relative.strip_suffix(".pl").unwrap_or(&relative));
                if let Some(library) = library.filter(|_| alias.name() == atom!("library")) {
                    return Ok(Some(library.source()));
                }
                (self.directories_of(alias.name())?, relative)
            }
        };
        let loading = self.loader.units.last().and_then(|unit| unit.reading().source.path.as_ref()?.parent());
        for directory in directories {
            for base in loading.into_iter().chain([Path::new("")]) {
                match Source::read(&base.join(&directory).join(&relative)) {
                    Ok(source) => return Ok(Some(source)),
                    Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::IsADirectory) => {}
                    Err(error) => return Err(Exception::declaration(format!("cannot read the file: {error}"))),
                }
            }
        }
        Ok(None)
    }

    /// Where the program's `file_search_path/2` and `library_directory/1` say that `alias` leads.
    fn directories_of(&mut self, alias: Atom) -> Result<Vec<PathBuf>> {
        let hooks = [Functor::new(atom!("file_search_path"), 2), Functor::new(atom!("library_directory"), 1)];
        if !hooks.into_iter().any(|hook| self.has_hook(hook)) {
            return Ok(Vec::new());
        }
        let directories = self.expand("$alias_directories", alias.into())?;
        self.heap.expect_list(directories)?.into_iter().map(|path| Ok(self.path_text(path)?.into())).collect()
    }

    /// The text of an atom, a string, or several joined by `/`.
    fn path_text(&self, spec: Cell) -> Result<String> {
        /// More than any file system takes, so that cyclic and shared terms end.
        const MOST_PARTS: usize = 1 << 12;
        let (mut parts, mut pending) = (Vec::new(), vec![self.heap.deref(spec)]);
        while let Some(part) = pending.pop() {
            if parts.len() + pending.len() > MOST_PARTS {
                return Err(Fault::Representation("max_path_length").into());
            }
            match (self.heap.matches(part, Atom::SLASH), self.heap.as_string(part)) {
                (Some([left, right]), _) => pending.extend([right, left]),
                (_, Some(text)) => parts.push(text),
                _ => parts.push(self.heap.expect_atom(part)?.name()),
            }
        }
        Ok(parts.join("/"))
    }
}
