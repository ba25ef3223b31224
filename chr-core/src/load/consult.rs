//! Reading a source clause by clause. Every error is reported, and loading goes on after it.

use std::path::Path;
use std::rc::Rc;

use super::{Diagnostic, Location, Postponed, Severity, Source, Unit};
use crate::atom;
use crate::error::{Exception, Fault, Result};
use crate::machine::Machine;
use crate::program::Origin;
use crate::syntax::{OpKind, read_term};
use crate::term::{Atom, Cell, Functor, Heap};

/// An item of a module's export list.
pub(super) enum Export {
    Predicate(Functor),
    Operator(u16, OpKind, Vec<Atom>),
}

impl Export {
    pub(super) fn read(heap: &Heap, item: Cell) -> Result<Export> {
        let Some([priority, kind, names]) = heap.matches(item, atom!("op")) else {
            return heap.expect_indicator(item).map(Export::Predicate);
        };
        let priority = u16::try_from(heap.expect_integer(priority)?).ok().filter(|&priority| priority <= 1200);
        let kind = OpKind::from_name(heap.expect_atom(kind)?.name());
        let (Some(priority), Some(kind)) = (priority, kind) else { return Err(Fault::Domain("operator", item).into()) };
        let names = if names.is_compound() { heap.expect_list(names)? } else { vec![names] };
        Ok(Export::Operator(
            priority,
            kind,
            names.into_iter().map(|name| heap.expect_atom(name)).collect::<Result<_>>()?,
        ))
    }
}

/// Which of a module's predicates to import.
pub(crate) enum Imports {
    All,
    Only(Vec<Functor>),
}

impl Machine {
    /// Loads a program into `user`. Its initialization goals run only if no error was reported.
    ///
    /// The only exception that this returns is a halt.
    pub fn consult(&mut self, sources: Vec<Source>) -> Result<()> {
        let mut initializations = Vec::new();
        for source in sources {
            let (module, postponed) = self.load(source, Atom::USER)?;
            initializations.extend(postponed);
            module.into_iter().try_for_each(|module| self.import_module(Atom::USER, module, &Imports::All))?;
        }
        self.finish_loading(initializations)
    }

    /// Loads the system's own clauses.
    pub(crate) fn bootstrap(&mut self, text: &'static str) {
        let loaded = self.load(Source::new("system", text), Atom::SYSTEM);
        debug_assert!(loaded.is_ok() && self.error_count() == 0, "the system's clauses are sound");
    }

    /// Loads what `spec` names unless it is loaded already, and imports from it if it is a module.
    pub(crate) fn use_module(&mut self, into: Atom, spec: Cell, imports: &Imports) -> Result<()> {
        let source = self.find_source(spec)?;
        self.load_once(source, into)?.into_iter().try_for_each(|module| self.import_module(into, module, imports))
    }

    /// Returns the module that the source declares.
    pub(super) fn load_once(&mut self, source: Source, into: Atom) -> Result<Option<Atom>> {
        if let Some(&module) = self.loader.loaded.get(&source.identity()) {
            return Ok(module);
        }
        let (module, initializations) = self.load(source, into)?;
        self.finish_loading(initializations)?;
        Ok(module)
    }

    fn finish_loading(&mut self, initializations: Vec<Postponed>) -> Result<()> {
        if self.loader.units.is_empty() {
            let checks = std::mem::take(&mut self.loader.checks);
            self.run_postponed(checks)?;
        }
        if self.error_count() == 0 { self.run_postponed(initializations) } else { Ok(()) }
    }

    fn load(&mut self, source: Source, module: Atom) -> Result<(Option<Atom>, Vec<Postponed>)> {
        let identity = source.identity();
        self.loader.loaded.insert(identity.clone(), None);
        let outer_syntax = self.flags.enter_file(source.path.is_none());
        let unit = Unit { module, sources: vec![], location: None, initializations: vec![], chr: Default::default() };
        self.loader.units.push(unit);
        let outcome = self.read_clauses(Rc::new(source)).and_then(|()| self.compile_chr_section());
        let initializations = self.loader.units.pop().map(|unit| unit.initializations).unwrap_or_default();
        self.flags.leave_file(outer_syntax);
        outcome.map(|()| (self.loader.loaded[&identity], initializations))
    }

    pub(crate) fn unit(&mut self) -> &mut Unit {
        let Some(unit) = self.loader.units.last_mut() else { unreachable!("a file is being loaded") };
        unit
    }

    fn read_clauses(&mut self, source: Rc<Source>) -> Result<()> {
        self.unit().sources.push(Rc::clone(&source));
        let mut position = 0;
        while self.temporarily(|machine| machine.read_clause(&source, &mut position))? {}
        self.unit().sources.pop();
        Ok(())
    }

    /// Says whether there may be more to read.
    fn read_clause(&mut self, source: &Rc<Source>, position: &mut usize) -> Result<bool> {
        let module = self.unit().module;
        let operators = self.operators(module);
        let at = |span| Some(Location { source: Rc::clone(source), span });
        match read_term(&mut self.heap, &source.text, position, &self.flags.read_options(&operators)) {
            Ok(None) => return Ok(false),
            Ok(Some(read)) if read.term == atom!("end_of_file").into() => return Ok(false),
            Ok(Some(read)) => {
                self.unit().location = at(read.span.clone());
                if let Err(exception) = self.load_term(module, read.term) {
                    self.report_exception(exception, Severity::Error, at(read.span))?;
                }
            }
            Err(error) => self.report(&Diagnostic::error(format!("syntax error: {}", error.kind), at(error.span))),
        }
        Ok(true)
    }

    fn load_term(&mut self, module: Atom, term: Cell) -> Result<()> {
        if self.read_chr(module, term)? {
            return Ok(());
        }
        if let Some([goal]) = self.heap.matches(term, Atom::NECK).or_else(|| self.heap.matches(term, atom!("?-"))) {
            return self.directive(module, goal);
        }
        let mut clause = term;
        if self.heap.matches::<2>(term, atom!("-->")).is_some() {
            clause = self.heap.var();
            let translate = self.heap.term("dcg_translate_rule", &[term, clause]);
            self.once(Atom::SYSTEM, translate)?;
        }
        self.add_clause(module, clause, Origin::File).map(drop)
    }

    fn directive(&mut self, module: Atom, goal: Cell) -> Result<()> {
        if let Some([name, exports]) = self.heap.matches(goal, atom!("module")) {
            return self.declare_module(name, exports);
        }
        if let Some([spec]) = self.heap.matches(goal, atom!("include")) {
            return self.include(spec);
        }
        self.run_directive(module, goal, self.load_location())
    }

    fn run_directive(&mut self, module: Atom, goal: Cell, location: Option<Location>) -> Result<()> {
        match self.once(module, goal) {
            Ok(true) => {}
            Ok(false) => self.report(&Diagnostic::warning("the directive failed", location)),
            Err(exception) => self.report_exception(exception, Severity::Warning, location)?,
        }
        Ok(())
    }

    pub(super) fn run_postponed(&mut self, goals: Vec<Postponed>) -> Result<()> {
        goals.into_iter().try_for_each(|Postponed { module, goal, location }| {
            self.temporarily(|machine| {
                let goal = machine.heap.restore_term(&goal);
                machine.run_directive(module, goal, location)
            })
        })
    }

    /// Reports any exception but a halt, which it passes on.
    pub(crate) fn report_exception(
        &mut self,
        exception: Exception,
        severity: Severity,
        at: Option<Location>,
    ) -> Result<()> {
        if let Fault::Halt(_) = exception.fault() {
            return Err(exception);
        }
        let diagnostic = self.diagnose(&exception, severity, at);
        self.report(&diagnostic);
        Ok(())
    }

    fn include(&mut self, spec: Cell) -> Result<()> {
        let source = self.find_source(spec)?;
        if self.unit().sources.iter().any(|including| including.identity() == source.identity()) {
            return Err(Exception::declaration(format!("{} includes itself", source.name)));
        }
        self.read_clauses(Rc::new(source))
    }

    fn declare_module(&mut self, name: Cell, exports: Cell) -> Result<()> {
        let name = self.heap.expect_atom(name)?;
        let source = Rc::clone(&self.unit().sources[0]);
        self.unit().module = name;
        self.loader.loaded.insert(source.identity(), Some(name));
        self.module(name).is_library = source.path.is_none();
        for item in self.heap.expect_list(exports)? {
            match Export::read(&self.heap, item)? {
                Export::Predicate(functor) => self.module(name).exports.push(functor),
                Export::Operator(priority, kind, operators) => {
                    for operator in operators {
                        self.module(name).exported_operators.push((priority, kind, operator));
                        self.define_operator(name, priority, kind, operator);
                    }
                }
            }
        }
        Ok(())
    }

    fn import_module(&mut self, into: Atom, module: Atom, imports: &Imports) -> Result<()> {
        let functors = match imports {
            Imports::All => {
                for (priority, kind, name) in self.module(module).exported_operators.clone() {
                    self.define_operator(into, priority, kind, name);
                }
                self.module(module).exports.clone()
            }
            Imports::Only(functors) => functors.clone(),
        };
        functors.into_iter().try_for_each(|functor| {
            let source = self.predicate(module, functor)?;
            self.import(into, source)
        })
    }

    /// Reads `library(Name)`, or a path that is relative to the file being loaded.
    fn find_source(&mut self, spec: Cell) -> Result<Source> {
        let missing = || Fault::Existence("source_sink", spec).into();
        if let Some([name]) = self.heap.matches(spec, atom!("library")) {
            let name = self.path_text(name)?;
            return self.library(&name).map(|library| library.source()).ok_or_else(missing);
        }
        let relative = self.path_text(spec)?;
        let loading = self.loader.units.last().and_then(|unit| unit.sources.last()?.path.as_ref()?.parent());
        Source::read(&loading.unwrap_or(Path::new("")).join(relative)).map_err(|error| match error.kind() {
            std::io::ErrorKind::NotFound => missing(),
            _ => Exception::declaration(format!("cannot read the file: {error}")),
        })
    }

    /// The text of an atom, a string, or several joined by `/`.
    fn path_text(&mut self, spec: Cell) -> Result<String> {
        self.heap.expect_acyclic(spec)?;
        let text = |part| self.heap.as_string(part).map_or_else(|| self.heap.expect_atom(part).map(Atom::name), Ok);
        Ok(self.heap.operands(spec, Atom::SLASH).into_iter().map(text).collect::<Result<Vec<_>>>()?.join("/"))
    }
}
