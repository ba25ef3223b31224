//! Giving predicates their definitions.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use super::{Clauses, Definition, Effect, PredId};
use crate::compile::is_control;
use crate::error::{Exception, Fault, Result};
use crate::machine::{Builtin, Machine, Native};
use crate::term::{Atom, Functor};

/// The built-ins that no program may define for itself: those of the ISO core. Its own version of any other wins.
const RESERVED: &str = "true/0 fail/0 false/0 call/1 call/2 call/3 call/4 call/5 call/6 call/7 call/8 catch/3 throw/1 \
    once/1 repeat/0 halt/0 halt/1 =/2 \\=/2 ==/2 \\==/2 @</2 @>/2 @=</2 @>=/2 compare/3 is/2 </2 >/2 =</2 >=/2 =:=/2 \
    =\\=/2 var/1 nonvar/1 atom/1 number/1 integer/1 float/1 atomic/1 compound/1 callable/1 ground/1 functor/3 arg/3 \
    =../2 copy_term/2 term_variables/2 unify_with_occurs_check/2 subsumes_term/2 acyclic_term/1 numbervars/3 clause/2 \
    asserta/1 assertz/1 retract/1 retractall/1 abolish/1 current_predicate/1 predicate_property/2 findall/3 bagof/3 \
    setof/3 sort/2 keysort/2 length/2 phrase/2 phrase/3 atom_length/2 atom_concat/3 sub_atom/5 atom_chars/2 \
    atom_codes/2 char_code/2 number_chars/2 number_codes/2 op/3 current_op/3 char_conversion/2 \
    current_char_conversion/2 open/3 open/4 close/1 close/2 current_input/1 current_output/1 set_input/1 set_output/1 \
    stream_property/2 set_stream_position/2 at_end_of_stream/0 at_end_of_stream/1 nl/0 nl/1 get_char/1 get_char/2 \
    peek_char/1 peek_char/2 put_char/1 put_char/2 get_code/1 get_code/2 peek_code/1 peek_code/2 put_code/1 put_code/2 \
    get_byte/1 get_byte/2 peek_byte/1 peek_byte/2 put_byte/1 put_byte/2 read/1 read/2 read_term/2 read_term/3 write/1 \
    write/2 writeq/1 writeq/2 write_canonical/1 write_canonical/2 write_term/2 write_term/3 flush_output/0 \
    flush_output/1 set_prolog_flag/2 current_prolog_flag/2 dynamic/1 discontiguous/1 multifile/1 initialization/1";

pub(crate) fn is_reserved(functor: Functor) -> bool {
    static FUNCTORS: LazyLock<FxHashSet<Functor>> =
        LazyLock::new(|| RESERVED.split_whitespace().map(|signature| parse_signature(signature).0).collect());
    is_control(functor) || FUNCTORS.contains(&functor)
}

/// What a dynamic predicate takes before its first clause. It is never freed.
const BYTES_PER_PREDICATE: usize = 1 << 10;

impl Machine {
    /// Defines a built-in in `system`.
    ///
    /// `signature` is `name/arity`, or `name(Modes)` with `:` for each argument that needs its caller's module and
    /// `?` for the others. An argument from `user` comes unqualified; [`Machine::strip_module`] takes either form.
    pub fn builtin(&mut self, signature: &str, function: Builtin) {
        self.define(Atom::SYSTEM, signature, Definition::Builtin(function, Effect::Any));
    }

    /// Defines a built-in that binds, changes and raises nothing, so that a condition or a guard needs no choice point.
    pub fn test_builtin(&mut self, signature: &str, function: Builtin) {
        self.define(Atom::SYSTEM, signature, Definition::Builtin(function, Effect::Test));
    }

    /// Defines a built-in that takes part in control. `signature` is as for [`Machine::builtin`].
    pub fn native(&mut self, signature: &str, function: Native, data: u32) {
        self.define(Atom::SYSTEM, signature, Definition::Native(function, data));
    }

    /// [`Machine::builtin`] for a predicate of a library's module, which the library may export.
    pub fn library_builtin(&mut self, module: Atom, signature: &str, function: Builtin) {
        self.define(module, signature, Definition::Builtin(function, Effect::Any));
    }

    /// [`Machine::native`] for a predicate of a library's module.
    pub fn library_native(&mut self, module: Atom, signature: &str, function: Native) {
        self.define(module, signature, Definition::Native(function, 0));
    }

    /// [`Machine::native`] for a predicate of a program's module, which must not have a definition yet.
    pub fn define_native(&mut self, module: Atom, functor: Functor, function: Native, data: u32) -> Result<()> {
        let pred = self.own_predicate(module, functor)?;
        if self.program[pred].is_defined() {
            return Err(self.cannot_modify(pred));
        }
        self.redefine(pred, Definition::Native(function, data));
        Ok(())
    }

    fn define(&mut self, module: Atom, signature: &str, definition: Definition) {
        let (functor, meta_arguments) = parse_signature(signature);
        let pred = self.program.find(module, functor).unwrap_or_else(|| self.add_predicate(module, functor));
        self.program[pred].definition = definition;
        self.program[pred].meta_arguments = meta_arguments;
        self.program.invalidate(pred);
    }

    /// Has `function` run in place of a predicate of clauses, and returns a predicate that runs just the clauses.
    pub fn wrap(&mut self, module: Atom, functor: Functor, function: Native, data: u32) -> Result<PredId> {
        let pred = self.own_predicate(module, functor)?;
        self.ensure_defined(pred);
        if self.program[pred].clauses().is_none() {
            return Err(self.cannot_modify(pred));
        }
        self.program[pred].wrapper = Some((function, data));
        self.properties(pred).wrapped_by = self.loader.loading_file();
        self.program.invalidate(pred);
        let inner = self.add_predicate(Atom::INTERNAL, functor);
        self.program[inner].definition = Definition::Unwrapped(pred);
        Ok(inner)
    }

    /// Takes back a [`Machine::wrap`].
    pub fn remove_wrapper(&mut self, pred: PredId) {
        self.program[pred].wrapper = None;
        self.program.invalidate(pred);
    }

    /// The predicate that a definition in `module` would be for, or the error if it may not have one.
    pub(crate) fn own_predicate(&mut self, module: Atom, functor: Functor) -> Result<PredId> {
        let pred = self.predicate(module, functor)?;
        let is_new = !self.program[pred].is_defined();
        if is_new && (is_control(functor) || (!self.is_library(module) && is_reserved(functor))) {
            return Err(self.cannot_modify(pred));
        }
        Ok(pred)
    }

    fn is_system(&self, functor: Functor) -> bool {
        self.visible(Atom::SYSTEM, functor).is_some()
    }

    pub(crate) fn redefine(&mut self, pred: PredId, definition: Definition) {
        self.program[pred].definition = definition;
        self.program.invalidate(pred);
        // Compiled code has built-ins inline, and this may hide one.
        if self.program[pred].module != Atom::SYSTEM && self.is_system(self.program[pred].functor) {
            self.program.invalidate_all();
            self.compiled.forget_shapes();
        }
    }

    /// The predicate whose clauses `assert/1` or `retract/1` in `module` would change: one that it imports, or its own.
    pub(crate) fn modifiable(&mut self, module: Atom, functor: Functor) -> Result<PredId> {
        let pred = self.own_predicate(module, functor)?;
        let source = self.exporter(pred);
        Ok(match self.program[source].definition {
            Definition::Dynamic(_) => source,
            Definition::Undefined if !self.is_library(self.program[source].module) => source,
            _ => pred,
        })
    }

    /// Makes `pred` static, with no clauses, unless it has a definition.
    pub(crate) fn ensure_defined(&mut self, pred: PredId) {
        if !self.program[pred].is_defined() {
            let clauses = self.no_clauses(pred);
            self.redefine(pred, Definition::Static(clauses));
        }
    }

    /// Makes `pred` dynamic. Clauses that it already has stay.
    pub(crate) fn make_dynamic(&mut self, pred: PredId) -> Result<()> {
        let is_builtin = self.program[pred].module == Atom::SYSTEM && self.program[pred].is_defined();
        let clauses = match std::mem::replace(&mut self.program[pred].definition, Definition::Undefined) {
            Definition::Undefined | Definition::Imported(_) => {
                self.charge(BYTES_PER_PREDICATE);
                self.no_clauses(pred)
            }
            Definition::Static(clauses) if !is_builtin => clauses,
            Definition::Dynamic(clauses) => clauses,
            other => {
                self.program[pred].definition = other;
                return Err(self.cannot_modify(pred));
            }
        };
        self.redefine(pred, Definition::Dynamic(clauses));
        Ok(())
    }

    /// Erases the clauses of `pred` that came from a file, or from none, that `is_doomed`. Says whether there were any.
    pub(crate) fn erase_clauses(&mut self, pred: PredId, is_doomed: impl Fn(Option<Atom>) -> bool) -> bool {
        let clauses = self.program[pred].clauses().into_iter().flat_map(Clauses::iter);
        let doomed: Vec<_> = clauses.filter(|(_, clause)| is_doomed(clause.file)).map(|(id, _)| id).collect();
        doomed.iter().for_each(|&clause| self.erase_clause(pred, clause));
        !doomed.is_empty()
    }

    /// Leaves a predicate of clauses undefined.
    pub(crate) fn abolish(&mut self, pred: PredId) {
        self.erase_clauses(pred, |_| true);
        let definition = std::mem::replace(&mut self.program[pred].definition, Definition::Undefined);
        if let Definition::Static(clauses) | Definition::Dynamic(clauses) = definition {
            self.properties(pred).abolished = Some(clauses);
        }
        self.redefine(pred, Definition::Undefined);
    }

    fn no_clauses(&mut self, pred: PredId) -> Box<Clauses> {
        self.properties(pred).abolished.take().unwrap_or_default()
    }

    pub(crate) fn cannot_modify(&mut self, pred: PredId) -> Exception {
        Fault::Permission("modify", "static_procedure", self.indicator(pred)).into()
    }
}

fn parse_signature(signature: &str) -> (Functor, Vec<usize>) {
    if let Some((name, modes)) = signature.strip_suffix(')').and_then(|open| open.rsplit_once('(')) {
        let modes: Vec<&str> = modes.split(',').map(str::trim).collect();
        let meta_arguments = (0..modes.len()).filter(|&position| modes[position] == ":").collect();
        return (Functor::new(Atom::new(name), modes.len()), meta_arguments);
    }
    let parsed = signature.rsplit_once('/').and_then(|(name, arity)| Some((name, arity.parse().ok()?)));
    let Some((name, arity)) = parsed else { unreachable!("`{signature}` is not a built-in's signature") };
    (Functor::new(Atom::new(name), arity), Vec::new())
}
