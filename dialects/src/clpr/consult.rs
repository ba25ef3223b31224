//! Loading a file: its rules, and the goals between them.
//!
//! Each goal ends a *chunk* of rules, and a static relation has the rules of just one chunk.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use chr_core::error::{Exception, Result};
use chr_core::load::{Diagnostic, Location, Severity, Source};
use chr_core::machine::Machine;
use chr_core::syntax::ReadTerm;
use chr_core::term::{Atom, Cell, Functor, Heap};
use chr_core::{End, atom};
use rustc_hash::FxHashSet;

use super::interactive::{Part, before_consulting, note_origin};
use super::messages::{diagnose, note_calls};
use super::rewrite::head_and_body;
use super::rulebase::{self, Rulebase};
use super::style::StyleChecker;
use super::syntax::{Syntax, diagnose_syntax};
use super::translate::{Provenance, Translator, check_goal, check_rule};
use super::{state, tabling};

/// What a file does to the rules that its dynamic relations already have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// It adds to them.
    Consult,
    /// It replaces them, and replaces static rules with no warning.
    Reconsult,
}

#[derive(Clone, Default)]
struct OpenFiles {
    /// Innermost last.
    paths: Vec<PathBuf>,
    /// The goal of a file that is running.
    goal: Option<Location>,
}

struct Loader {
    source: Arc<Source>,
    mode: Mode,
    /// The relations that have had a rule in this chunk, and in this file.
    in_chunk: FxHashSet<Functor>,
    in_file: FxHashSet<Functor>,
    style: StyleChecker,
}

/// Reports each mistake, and goes on after it.
pub(super) fn load(machine: &mut Machine, source: Source, mode: Mode) -> Result<()> {
    let (open, path) = (state::<OpenFiles>(machine), source.path.as_ref().and_then(|path| path.canonicalize().ok()));
    if path.as_ref().is_some_and(|path| open.borrow().paths.contains(path)) {
        // An exception would be only a warning, as it is from any other goal.
        machine.report(&Diagnostic::error(format!("{} consults itself", source.name), open.borrow().goal.clone()));
        return Ok(());
    }
    before_consulting(machine, &source)?;
    let depth = open.borrow().paths.len();
    open.borrow_mut().paths.extend(path.clone());
    machine.watch(&source, None);
    let errors_before = machine.error_count();
    let (in_chunk, in_file, style) = Default::default();
    let source = Arc::new(source);
    machine.note_source(&source);
    let outcome = Loader { source, mode, in_chunk, in_file, style }.run(machine);
    open.borrow_mut().paths.truncate(depth);
    if let Some(path) = path.filter(|_| outcome.is_err() || machine.error_count() > errors_before) {
        machine.note_failed_load(&path);
    }
    outcome
}

/// The file that `name` means, here or else beside the file being loaded, and with `.clpr` added if need be.
pub(super) fn locate(machine: &mut Machine, name: &str) -> Option<PathBuf> {
    let loading = state::<OpenFiles>(machine).borrow().paths.last().and_then(|file| Some(file.parent()?.join(name)));
    let places = [Path::new(name).to_owned()].into_iter().chain(loading);
    places
        .flat_map(|path| [path.clone(), path.with_added_extension("clpr")])
        .find(|path| path.exists() && !path.is_dir())
}

impl Loader {
    fn run(mut self, machine: &mut Machine) -> Result<()> {
        let mut position = 0;
        while machine.temporarily(|machine| self.next_clause(machine, &mut position))? {}
        Ok(())
    }

    /// Says whether there may be more.
    fn next_clause(&mut self, machine: &mut Machine, position: &mut usize) -> Result<bool> {
        let read = state::<Syntax>(machine).borrow().read(&mut machine.heap, &self.source.text, position);
        match read {
            Ok(None) => return Ok(false),
            Ok(Some(clause)) => {
                let location = Location { source: Arc::clone(&self.source), span: clause.span.clone() };
                let goal = [Atom::NECK, atom!("?-"), atom!("::-")]
                    .into_iter()
                    .find_map(|mark| machine.heap.matches(clause.term, mark));
                let outcome = match goal {
                    Some([goal]) => self.run_goal(machine, goal, &clause, &location),
                    None => self.add_rule(machine, &clause, &location),
                };
                outcome.or_else(|exception| report(machine, exception, Severity::Error, &location))?;
            }
            Err(error) => machine.report(&diagnose_syntax(error, Arc::clone(&self.source))),
        }
        Ok(true)
    }

    fn run_goal(&mut self, machine: &mut Machine, goal: Cell, clause: &ReadTerm, location: &Location) -> Result<()> {
        self.in_chunk.clear();
        self.style.end_chunk();
        if let Some(relations) = tabling::as_declaration(machine, goal) {
            let tabled = tabling::declare(machine, relations)?;
            tabled.into_iter().for_each(|relation| note_origin(machine, relation, Part::Table, &self.source));
            return Ok(());
        }
        check_goal(&machine.heap, goal)?;
        let goal = if machine.is_surveying() { declarations_in(&mut machine.heap, goal) } else { goal };
        let goal = Translator::new(machine, Provenance::Passing, &clause.variables).body(goal)?;
        let outer = state::<OpenFiles>(machine).borrow_mut().goal.replace(location.clone());
        let outcome = machine.once(Atom::USER, goal);
        state::<OpenFiles>(machine).borrow_mut().goal = outer;
        match outcome {
            Ok(true) => {}
            Ok(false) => machine.report(&Diagnostic::warning("the goal failed", Some(location.clone()))),
            Err(exception) => report(machine, exception, Severity::Warning, location)?,
        }
        Ok(())
    }

    fn add_rule(&mut self, machine: &mut Machine, rule: &ReadTerm, location: &Location) -> Result<()> {
        check_rule(&machine.heap, rule.term)?;
        let functor = machine.heap.expect_callable(head_and_body(&machine.heap, rule.term)[0])?;
        if state::<Rulebase>(machine).borrow().is_protected(functor) {
            let message = format!("{functor} is protected, so this rule is ignored");
            machine.report(&Diagnostic::warning(message, Some(location.clone())));
            return Ok(());
        }
        let is_first = self.in_chunk.insert(functor);
        if is_first {
            self.begin(machine, functor, location)?;
            note_origin(machine, functor, Part::Rules, &self.source);
        }
        self.style.check(machine, functor, is_first, rule, location);
        let callees = rulebase::add(machine, rule.term, &rule.variables, End::Back)?;
        note_calls(machine, callees, location);
        Ok(())
    }

    /// Removes the rules that this chunk replaces.
    fn begin(&mut self, machine: &mut Machine, functor: Functor, location: &Location) -> Result<()> {
        let is_new_to_file = self.in_file.insert(functor);
        let Some(is_dynamic) = state::<Rulebase>(machine).borrow().get(functor).map(|it| it.is_dynamic) else {
            return Ok(());
        };
        let is_asked_for = self.mode == Mode::Reconsult && is_new_to_file;
        if !is_dynamic && !is_asked_for {
            let help =
                "a static relation must not be split by a goal, or between files, unless it is declared with dynamic/2";
            let warning =
                Diagnostic::warning(format!("this replaces the earlier rules of {functor}"), Some(location.clone()));
            machine.report(&Diagnostic { help: Some(help.into()), ..warning });
        }
        if !is_dynamic || is_asked_for {
            rulebase::clear(machine, functor)?;
            machine.forget_tables()?;
        }
        Ok(())
    }
}

/// The parts of `goal` that change how the program is read, or what it defines.
fn declarations_in(heap: &mut Heap, goal: Cell) -> Cell {
    let mut parts = heap.operands(goal, Atom::COMMA);
    parts.retain(|&part| {
        let declares = matches!(
            heap.as_callable(part).map(Functor::parts),
            Some(
                ("consult" | "reconsult" | "style_check" | "no_style_check", 1)
                    | ("[|]" | "dynamic" | "table" | "prot" | "new_constant", 2)
                    | ("op", 3)
            )
        );
        declares && heap.is_ground(part)
    });
    parts.into_iter().rfold(Atom::TRUE.into(), |rest, part| heap.compound(Atom::COMMA, &[part, rest]))
}

/// Reports any exception but a halt, which it passes on.
fn report(machine: &mut Machine, exception: Exception, severity: Severity, location: &Location) -> Result<()> {
    if exception.is_final() {
        return Err(exception);
    }
    let diagnostic = diagnose(machine, &exception, Some(location.clone()));
    machine.report(&Diagnostic { severity, ..diagnostic });
    Ok(())
}
