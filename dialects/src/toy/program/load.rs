//! Gathering the files of a program, and taking them through every check.

use std::io;
use std::path::{Path, PathBuf};

use chr_core::load::Source;
use rustc_hash::FxHashSet;

use super::{Definition, Program, SymbolId, Unit, built_in};
use crate::toy::error::{Error, Problem};
use crate::toy::syntax::ast::Declaration;
use crate::toy::syntax::{File, read_file};
use crate::toy::types;

impl Program {
    /// The program in `sources`, and all that is wrong with it, in the order of the text.
    pub(in crate::toy) fn load(sources: Vec<Source>) -> (Program, Vec<Error>) {
        let (mut program, mut errors) = (Program::default(), Vec::new());
        program.declare_core();
        program.open_built_in_files();

        let File { declarations, errors: unread, names, doubtful } = program.gather(sources);
        program.require(&names);
        errors.extend(unread);
        program.declare(Unit::User, declarations, &mut errors);
        let own: Vec<SymbolId> = program.symbols_of(Unit::User).collect();
        own.iter().for_each(|&symbol| program.resolve_rules(symbol, &mut errors));
        types::check_functions(&mut program, &own, &mut errors);

        let doubtful: FxHashSet<_> = doubtful.into_iter().collect();
        errors.retain(|error| error.problem.missing_name().is_none_or(|name| !doubtful.contains(&name)));
        errors.sort_by_key(|error| (error.span.context, error.span.start));
        (program, errors)
    }

    /// Whether it lacks even the prelude, as it does until something has been loaded.
    pub(in crate::toy) fn is_blank(&self) -> bool {
        self.symbols.is_empty()
    }

    pub(super) fn resolve_rules(&mut self, symbol: SymbolId, errors: &mut Vec<Error>) {
        let Definition::Written(written) = &mut self[symbol].definition else { return };
        let resolved = std::mem::take(written).into_iter().map(|rule| self.resolve(self[symbol].unit, rule));
        let rules = resolved.filter_map(|rule| rule.map_err(|error| errors.push(error)).ok()).collect();
        self[symbol].definition = Definition::Rules(rules);
    }

    fn read(&mut self, source: Source) -> File {
        let (id, source) = self.add_source(source);
        read_file(&source.text, 0..source.text.len(), id)
    }

    /// Reads the sources as one file, with what each `include` names in its place. No file is read twice.
    fn gather(&mut self, sources: Vec<Source>) -> File {
        let (mut whole, mut seen) = (File::default(), FxHashSet::default());
        let mut open = |program: &mut Program, source: Source, whole: &mut File| {
            let identity = identity(&source);
            let is_new = identity.clone().is_none_or(|path| seen.insert(path));
            let file = if is_new { program.read(source) } else { File::default() };
            whole.errors.extend(file.errors);
            whole.names.extend(file.names);
            whole.doubtful.extend(file.doubtful);
            (identity, file.declarations.into_iter())
        };
        for source in sources {
            // Each has been included by the one before it.
            let mut unfinished = vec![open(self, source, &mut whole)];
            while let Some((_, declarations)) = unfinished.last_mut() {
                match declarations.next() {
                    None => drop(unfinished.pop()),
                    Some(Declaration::Include(name, span)) => {
                        match self.include(&name, self.location(span).source.path.as_deref()) {
                            Ok(Some(source)) if unfinished.iter().any(|(file, _)| is_file(&source, file)) => {
                                whole.errors.push(Problem::IncludeCycle(source.name).at(span));
                            }
                            Ok(Some(source)) => unfinished.push(open(self, source, &mut whole)),
                            Ok(None) => {}
                            Err(error) => whole.errors.push(Problem::Include(name, error.to_string()).at(span)),
                        }
                    }
                    Some(declaration) => whole.declarations.push(declaration),
                }
            }
        }
        whole
    }

    /// Finds a file beside `includer`, or else among the built-in ones, which need no more loading.
    fn include(&mut self, name: &str, includer: Option<&Path>) -> io::Result<Option<Source>> {
        let mut path = includer.and_then(Path::parent).map_or_else(|| PathBuf::from(name), |folder| folder.join(name));
        if path.extension().is_none() && !path.is_file() {
            path.set_extension("toy");
        }
        match built_in::FILES.iter().find(|&&(_, file, _)| path.ends_with(file) && !path.is_file()) {
            Some((unit, ..)) if *unit != Unit::Basic && !self.included.contains(unit) => self.included.push(*unit),
            Some(_) => {}
            None => return Source::read(&path).map(Some),
        }
        Ok(None)
    }
}

/// The same for every path that leads to one file.
fn identity(source: &Source) -> Option<PathBuf> {
    source.path.as_ref()?.canonicalize().ok()
}

fn is_file(source: &Source, file: &Option<PathBuf>) -> bool {
    file.is_some() && identity(source) == *file
}
