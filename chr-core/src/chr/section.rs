//! The CHR part of a file: its declarations and rules, gathered as they are read and compiled when it ends.

use std::rc::Rc;

use super::analysis::Analysis;
use super::plan::Plan;
use super::types::{Mode, Signature, Types};
use super::{Constraint, ConstraintId, RuleId};
use crate::atom;
use crate::error::{Exception, Mistake, Result};
use crate::load::{Location, Severity};
use crate::machine::Machine;
use crate::program::Definition;
use crate::syntax::OpClass;
use crate::term::{Atom, Cell, Functor, Keep, Record};

pub(super) struct Declaration {
    pub(super) id: ConstraintId,
    pub(super) functor: Functor,
    modes: Vec<Mode>,
    /// A root for each argument's type.
    kinds: Record,
    location: Option<Location>,
}

/// The `chr_option`s that change what a program does. The others choose among optimisations that we always make.
#[derive(Clone, Copy)]
pub(super) struct Options {
    /// Whether calls are checked against their declarations. If not, the declarations are trusted.
    debug: bool,
    pub(super) guards_may_bind: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options { debug: true, guards_may_bind: false }
    }
}

#[derive(Default)]
pub(crate) struct Section {
    pub(super) declarations: Vec<Declaration>,
    pub(super) options: Options,
    types: Types,
    rules: Vec<(Record, Option<Location>)>,
}

impl Machine {
    /// Takes `term` if it belongs to CHR, and says whether it did.
    pub(crate) fn read_chr(&mut self, module: Atom, term: Cell) -> Result<bool> {
        let directive = self.heap.matches(term, Atom::NECK).map(|[goal]| goal);
        let item = directive.unwrap_or(term);
        let Some(functor) = self.heap.as_callable(item) else { return Ok(false) };
        let read: fn(&mut Machine, Atom, Cell) -> Result<()> = match (functor.parts(), directive.is_some()) {
            (("@" | "pragma" | "<=>" | "==>", 2), false) => Machine::read_rule_later,
            (("chr_constraint" | "constraints", 1), _) | (("constraint", 1), true) => Machine::declare_constraints,
            (("chr_type", 1), _) => Machine::declare_type,
            (("chr_option", 2), _) => Machine::set_chr_option,
            (("handler" | "rules", 1), _) | (("chr_declaration", 1), true) => |_, _, _| Ok(()),
            (("option", 2), false) if self.is_old_option(item) => Machine::set_chr_option,
            (("chr_preprocessor", 1), true) => {
                |_, _, _| Err(Exception::declaration("chr_preprocessor is not supported"))
            }
            _ => return Ok(false),
        };
        if self.operators(module).get(atom!("chr_constraint"), OpClass::Prefix).is_none() {
            return Ok(false);
        }
        read(self, module, item).map(|()| true)
    }

    /// Old programs set options with facts of `option/2`, which is also a name that programs use for their own.
    fn is_old_option(&self, fact: Cell) -> bool {
        let name = self.heap.arg(fact, 0).as_atom().map_or("", Atom::name);
        matches!(name, "debug" | "optimize" | "check_guard_bindings" | "mode" | "type_declaration" | "type_definition")
            || matches!(name, "already_in_store" | "already_in_heads" | "debug_compile")
    }

    fn read_rule_later(&mut self, _: Atom, rule: Cell) -> Result<()> {
        let rule = (self.heap.record(&[rule], Keep::Nothing), self.load_location());
        self.unit().chr.rules.push(rule);
        Ok(())
    }

    fn declare_type(&mut self, _: Atom, declaration: Cell) -> Result<()> {
        let (mut types, definition) = (std::mem::take(&mut self.unit().chr.types), self.heap.arg(declaration, 0));
        let outcome = types.define(&mut self.heap, definition);
        self.unit().chr.types = types;
        outcome
    }

    fn set_chr_option(&mut self, _: Atom, option: Cell) -> Result<()> {
        let [name, value] = [0, 1].map(|position| self.heap.arg(option, position).as_atom().map_or("", Atom::name));
        let options = &mut self.unit().chr.options;
        match (name, value) {
            ("debug", "on" | "off") => options.debug = value == "on",
            ("optimize", "full" | "experimental") => options.debug = false,
            ("check_guard_bindings", "on" | "off" | "error") => options.guards_may_bind = value == "off",
            _ => {}
        }
        Ok(())
    }

    fn declare_constraints(&mut self, module: Atom, declaration: Cell) -> Result<()> {
        for (_, spec) in self.declared_items(self.heap.arg(declaration, 0))? {
            let spec = self.heap.matches(spec, atom!("#")).map_or(spec, |[spec, _annotation]| spec);
            let (functor, modes, kinds) = self.read_constraint_spec(spec)?;
            let pred = self.own_predicate(module, functor)?;
            let is_repeated = self.unit().chr.declarations.iter().any(|other| other.functor == functor);
            if is_repeated || self.program[pred].clauses().is_some() {
                let problem = if is_repeated { "is declared twice" } else { "is already a Prolog predicate" };
                let (message, focus) = (format!("the constraint {functor} {problem}"), functor.name().to_string());
                return Err(Mistake { message, focus: Some(focus), help: None }.into());
            }
            let id = ConstraintId(self.chr.constraints.len() as u32);
            self.chr.constraints.push(Constraint::new(pred, functor.arity()));
            self.redefine(pred, Definition::Constraint(id));
            let (kinds, location) = (self.heap.record(&kinds, Keep::Nothing), self.load_location());
            self.unit().chr.declarations.push(Declaration { id, functor, modes, kinds, location });
        }
        Ok(())
    }

    /// Reads `name/arity`, or `name(Modes)`.
    fn read_constraint_spec(&mut self, spec: Cell) -> Result<(Functor, Vec<Mode>, Vec<Cell>)> {
        if let Ok(functor) = self.heap.expect_indicator(spec) {
            let arity = functor.arity().min(crate::program::MAX_ARITY);
            return Ok((functor, vec![Mode::Any; arity], vec![atom!("any").into(); arity]));
        }
        let read = |position| Mode::read(&self.heap, self.heap.arg(spec, position));
        let arguments: Option<(Vec<Mode>, Vec<Cell>)> = (0..self.heap.args(spec).len()).map(read).collect();
        match self.heap.as_callable(spec).zip(arguments) {
            Some((functor, (modes, kinds))) => Ok((functor, modes, kinds)),
            None => Err(Mistake {
                message: format!("{} does not declare a constraint", self.show(spec)),
                help: Some("write name/2, or name(+int, ?any) with a mode (+, - or ?) on each argument".into()),
                focus: self.heap.as_callable(spec).map(|functor| functor.name().to_string()),
            }
            .into()),
        }
    }

    /// Reads the file's rules, reports those that are wrong, and plans the rest.
    pub(crate) fn compile_chr_section(&mut self) -> Result<()> {
        let (module, section) = (self.unit().module, std::mem::take(&mut self.unit().chr));
        let mut rules = Vec::new();
        for (record, location) in &section.rules {
            let (id, term) = (RuleId(self.chr.rule_names.len() as u32), self.heap.restore_term(record));
            match self.read_rule(&section, module, id, term) {
                Ok(rule) => {
                    self.chr.rule_names.push(rule.name.clone().unwrap_or_else(|| format!("rule {}", rules.len() + 1)));
                    rules.push(Rc::new(rule));
                }
                Err(exception) => self.report_exception(exception, Severity::Error, location.clone())?,
            }
        }
        let analysis = Analysis::new(&rules);
        let plan = |declaration: &Declaration| -> Rc<[Plan]> {
            analysis.occurrences(declaration.id).map(|occurrence| Plan::new(&mut self.chr, occurrence)).collect()
        };
        let plans: Vec<_> = section.declarations.iter().map(plan).collect();
        let types = Rc::new(section.types);
        for (declaration, plans) in section.declarations.into_iter().zip(plans) {
            let Declaration { id, modes, kinds, location, .. } = declaration;
            let roots = self.heap.restore(kinds.cells());
            if let Err(mistake) =
                (0..modes.len()).try_for_each(|at| types.expect_defined(&self.heap, self.heap[roots + at]))
            {
                self.report_exception(mistake, Severity::Error, location)?;
            }
            // A type is checked again when its argument is bound.
            let is_typed = |position: usize| kinds.cells()[position] != atom!("any").into();
            let checked = (0..modes.len()).filter(|&position| section.options.debug && is_typed(position)).collect();
            let may_have_variables = |&position: &usize| section.options.debug || modes[position] != Mode::Ground;
            let watched = analysis.watched(id, &self.chr[id].layout, checked).filter(may_have_variables).collect();
            let says_anything = (0..modes.len()).any(|position| modes[position] != Mode::Any || is_typed(position));
            let signature =
                (section.options.debug && says_anything).then(|| Signature { modes, kinds, types: Rc::clone(&types) });
            let constraint = &mut self.chr[id];
            (constraint.watched, constraint.signature) = (watched, signature.map(Rc::new));
            (constraint.plans, constraint.reaches_store) = (Some(plans), analysis.reaches_store(id));
            let pred = constraint.pred;
            self.program.invalidate(pred);
        }
        Ok(())
    }
}
