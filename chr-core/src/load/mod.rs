//! Loading programs: files and libraries, directives, and the messages about them.

mod advice;
mod call_sites;
mod chr_import;
mod conditions;
mod consult;
mod decoding;
mod diagnostic;
mod hooks;
mod imports;
mod libraries;
mod messages;
mod missing_imports;
mod parsing;
mod reading;
mod reloading;
mod search;
mod source;
mod style;
mod unit;
mod watched;

pub use advice::{advise_choice, nearest_file, nearest_functor, nearest_name};
pub(crate) use consult::LoadOptions;
pub use diagnostic::{Diagnostic, Location, Severity};
pub(crate) use imports::Imports;
pub use libraries::Library;
pub use reloading::TYPED;
use rustc_hash::FxHashMap;
pub use source::Source;
use style::Style;
use unit::Unit;

use crate::error::Result;
use crate::machine::Machine;
use crate::survey::Survey;
use crate::term::{Atom, Cell, Functor, Keep, Record};

/// A goal that waits for the end of loading.
#[derive(Clone)]
struct Postponed {
    module: Atom,
    goal: Record,
    location: Option<Location>,
}

#[derive(Clone, Default)]
pub(crate) struct Loader {
    pub(crate) libraries: Vec<Library>,
    /// Which library exports each predicate that loads on first use. Built when one is first missed.
    autoloads: Option<FxHashMap<Functor, &'static str>>,
    /// What the other libraries export. Built when a message first needs it.
    catalogue: Option<missing_imports::Catalogue>,
    watched: Vec<watched::Watched>,
    /// The module that each loaded file declared, if any.
    loaded: FxHashMap<Atom, Option<Atom>>,
    /// Innermost last.
    pub(crate) units: Vec<Unit>,
    /// Goals that test a declaration against the whole program.
    checks: Vec<Postponed>,
    /// The goal of the last `initialization(Goal, main)`.
    main: Option<Record>,
    /// The goals of `at_halt/1`.
    farewells: Vec<Postponed>,
    pub(crate) style: Style,
    errors: usize,
    warnings: usize,
    /// `None` unless the program is being loaded only to be checked.
    pub(crate) survey: Option<Survey>,
    reporter: Option<fn(&Diagnostic)>,
    /// What there was no reporter for.
    unreported: Vec<Diagnostic>,
}

impl Loader {
    pub(crate) fn loading_file(&self) -> Option<Atom> {
        self.units.last().map(|unit| unit.file)
    }

    /// The module of the file that is being loaded, or `user`. Reading and writing use its operators.
    pub(crate) fn loading_module(&self) -> Atom {
        self.units.last().map_or(Atom::USER, |unit| unit.module)
    }

    fn is_loading(&self, file: Atom) -> bool {
        self.units.iter().any(|unit| unit.file == file)
    }

    pub(crate) fn is_loading_library(&self) -> bool {
        self.units.last().is_some_and(|unit| unit.is_library)
    }

    pub(crate) fn loaded_files(&self) -> impl Iterator<Item = Atom> {
        self.loaded.keys().copied().filter(|file| std::path::Path::new(file.name()).is_absolute())
    }
}

impl Machine {
    /// Has `reporter` show each warning and error. Without one they wait for [`Machine::take_reports`].
    pub fn report_with(&mut self, reporter: fn(&Diagnostic)) {
        self.loader.reporter = Some(reporter);
    }

    /// Shows a warning or an error.
    pub fn report(&mut self, diagnostic: &Diagnostic) {
        self.loader.errors += usize::from(diagnostic.severity == Severity::Error);
        self.loader.warnings += usize::from(diagnostic.severity == Severity::Warning);
        self.flush_output();
        match self.loader.reporter {
            Some(reporter) => reporter(diagnostic),
            None => self.loader.unreported.push(diagnostic.clone()),
        }
    }

    /// The warnings and errors that there was no reporter for. They no longer count as errors of the program.
    pub fn take_reports(&mut self) -> Vec<Diagnostic> {
        self.loader.errors = 0;
        std::mem::take(&mut self.loader.unreported)
    }

    /// How many errors have been reported.
    pub fn error_count(&self) -> usize {
        self.loader.errors
    }

    /// How many warnings have been reported.
    pub fn warning_count(&self) -> usize {
        self.loader.warnings
    }

    /// The module that clauses are being loaded into, or else `user`.
    pub fn loading_module(&self) -> Atom {
        self.loader.units.last().map_or(Atom::USER, |unit| unit.module)
    }

    /// Whether a file is being read, so that the program is not whole yet.
    pub fn is_loading(&self) -> bool {
        !self.loader.units.is_empty()
    }

    /// The clause or directive that is being loaded.
    pub(crate) fn load_location(&self) -> Option<Location> {
        self.loader.units.last()?.location.clone()
    }

    /// Runs `goal` once the whole program is loaded, or now if it is. What it throws is an error at the present place.
    pub fn check_after_loading(&mut self, module: Atom, goal: Cell) -> Result<()> {
        if self.loader.units.is_empty() {
            return self.once(module, goal).map(drop);
        }
        let check = self.postpone(module, goal);
        self.loader.checks.push(check);
        Ok(())
    }

    /// Runs `goal` when the file that is being loaded ends, or now if none is.
    pub(crate) fn run_after_file(&mut self, module: Atom, goal: Cell) -> Result<()> {
        let initialization = self.postpone(module, goal);
        match self.loader.units.last_mut() {
            Some(unit) => unit.initializations.push(initialization),
            None => self.run_postponed(vec![initialization])?,
        }
        Ok(())
    }

    /// The goal that `initialization(Goal, main)` has asked to be run in `user`, in place of the top level.
    pub fn take_main_goal(&mut self) -> Option<Cell> {
        self.loader.main.take().map(|goal| self.heap.restore_term(&goal))
    }

    pub(crate) fn set_main_goal(&mut self, goal: Cell) {
        self.loader.main = Some(self.heap.record(&[goal], Keep::Nothing));
    }

    pub(crate) fn run_at_halt(&mut self, goal: Cell) {
        let farewell = self.postpone(Atom::USER, goal);
        self.loader.farewells.push(farewell);
    }

    /// Runs the goals of `at_halt/1`. `halt/1` does this itself, and a command must before it ends in any other way.
    pub fn run_halt_goals(&mut self) -> Result<()> {
        let farewells = std::mem::take(&mut self.loader.farewells);
        self.run_postponed(farewells)
    }

    /// Has the file read again by the next `ensure_loaded/1`, and erases its clauses.
    pub(crate) fn forget_file(&mut self, source: &Source) -> Result<()> {
        let file = source.identity();
        if !source.is_library() && !self.loader.is_loading(file) && self.loader.loaded.remove(&file).is_some() {
            self.stop_watching(file);
            self.unload(file)?;
        }
        Ok(())
    }

    fn postpone(&mut self, module: Atom, goal: Cell) -> Postponed {
        Postponed { module, goal: self.heap.record(&[goal], Keep::Nothing), location: self.load_location() }
    }
}
