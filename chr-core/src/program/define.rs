//! Giving predicates their definitions.

use super::{Clauses, Definition, Effect, End, PredId};
use crate::compile::is_control;
use crate::error::{Exception, Fault, Result};
use crate::machine::{Builtin, Machine, Native};
use crate::term::{Atom, Cell, Functor, Keep};

/// The built-ins that no module may define for itself: those of the ISO core. A program's own version of any other wins.
const RESERVED: &str = "true/0 fail/0 false/0 call/1 call/2 call/3 call/4 call/5 call/6 call/7 call/8 catch/3 throw/1 \
    once/1 repeat/0 halt/0 halt/1 =/2 \\=/2 ==/2 \\==/2 @</2 @>/2 @=</2 @>=/2 compare/3 is/2 </2 >/2 =</2 >=/2 =:=/2 \
    =\\=/2 var/1 nonvar/1 atom/1 number/1 integer/1 float/1 atomic/1 compound/1 callable/1 ground/1 functor/3 arg/3 \
    =../2 copy_term/2 term_variables/2 unify_with_occurs_check/2 subsumes_term/2 acyclic_term/1 clause/2 asserta/1 \
    assertz/1 retract/1 retractall/1 abolish/1 current_predicate/1 findall/3 bagof/3 setof/3 sort/2 keysort/2 length/2 \
    atom_length/2 atom_concat/3 sub_atom/5 atom_chars/2 atom_codes/2 char_code/2 number_chars/2 number_codes/2 op/3 \
    current_op/3 open/3 open/4 close/1 close/2 current_input/1 current_output/1 set_input/1 set_output/1 nl/0 nl/1 \
    get_char/1 get_char/2 peek_char/1 peek_char/2 put_char/1 put_char/2 read/1 read/2 read_term/2 read_term/3 write/1 \
    write/2 writeq/1 writeq/2 write_canonical/1 write_canonical/2 write_term/2 write_term/3 flush_output/0 \
    flush_output/1 set_prolog_flag/2 current_prolog_flag/2 dynamic/1 discontiguous/1 multifile/1 initialization/1";

/// Where a clause comes from, which decides what it may be added to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    File,
    Assert(End),
}

impl Machine {
    /// Defines a built-in in `system`.
    ///
    /// `signature` is `name/arity`, or `name(Modes)` with `:` for each argument that needs its caller's module and
    /// `?` for the others. An argument from `user` comes unqualified; [`Machine::strip_module`] takes either form.
    pub fn builtin(&mut self, signature: &str, function: Builtin) {
        self.define_system(signature, Definition::Builtin(function, Effect::Any));
    }

    /// Defines a built-in that binds, changes and raises nothing, so that a condition or a guard needs no choice point.
    pub fn test_builtin(&mut self, signature: &str, function: Builtin) {
        self.define_system(signature, Definition::Builtin(function, Effect::Test));
    }

    /// Defines a built-in that takes part in control. `signature` is as for [`Machine::builtin`].
    pub fn native(&mut self, signature: &str, function: Native, data: u32) {
        self.define_system(signature, Definition::Native(function, data));
    }

    fn define_system(&mut self, signature: &str, definition: Definition) {
        let (functor, meta_arguments) = parse_signature(signature);
        let pred =
            self.program.find(Atom::SYSTEM, functor).unwrap_or_else(|| self.add_predicate(Atom::SYSTEM, functor));
        self.program[pred].definition = definition;
        self.program[pred].meta_arguments = meta_arguments;
        self.program.invalidate(pred);
    }

    /// Has `function` run in place of a predicate of clauses, and returns a predicate that runs just the clauses.
    pub fn wrap(&mut self, module: Atom, functor: Functor, function: Native, data: u32) -> Result<PredId> {
        let pred = self.own_predicate(module, functor)?;
        if !self.program[pred].is_defined() {
            self.redefine(pred, Definition::Static(Box::default()));
        }
        if self.program[pred].clauses().is_none() {
            return Err(self.cannot_modify(pred));
        }
        self.program[pred].wrapper = Some((function, data));
        self.program.invalidate(pred);
        let inner = self.add_predicate(Atom::INTERNAL, functor);
        self.program[inner].definition = Definition::Unwrapped(pred);
        Ok(inner)
    }

    /// The predicate that a definition in `module` would be for, or the error if it may not have one.
    pub(crate) fn own_predicate(&mut self, module: Atom, functor: Functor) -> Result<PredId> {
        let pred = self.predicate(module, functor)?;
        let is_reserved = || RESERVED.split_whitespace().any(|signature| parse_signature(signature).0 == functor);
        let hides_builtin = module != Atom::SYSTEM && !self.program[pred].is_defined() && self.is_system(functor);
        if is_control(functor) || (hides_builtin && is_reserved()) {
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
        Ok(match self.program[pred].definition {
            Definition::Imported(source) if matches!(self.program[source].definition, Definition::Dynamic(_)) => source,
            _ => pred,
        })
    }

    /// Makes `pred` dynamic. Clauses that it already has stay.
    pub(crate) fn make_dynamic(&mut self, pred: PredId) -> Result<()> {
        match std::mem::replace(&mut self.program[pred].definition, Definition::Undefined) {
            Definition::Undefined | Definition::Imported(_) => self.redefine(pred, Definition::Dynamic(Box::default())),
            Definition::Static(clauses) | Definition::Dynamic(clauses) => {
                self.redefine(pred, Definition::Dynamic(clauses))
            }
            other => {
                self.program[pred].definition = other;
                return Err(self.cannot_modify(pred));
            }
        }
        Ok(())
    }

    /// Adds a clause, and returns its predicate.
    pub(crate) fn add_clause(&mut self, module: Atom, clause: Cell, origin: Origin) -> Result<PredId> {
        let (body_module, clause) = self.strip_module(module, clause);
        let [head, mut body] = self.heap.matches(clause, Atom::NECK).unwrap_or([clause, Atom::TRUE.into()]);
        let (module, head) = self.strip_module(body_module, head);
        let functor = self.heap.expect_callable(head)?;
        self.check_body(body)?;
        if module != body_module && body != Atom::TRUE.into() {
            body = self.heap.compound(Atom::COLON, &[body_module.into(), body]);
        }
        let pred = self.modifiable(module, functor)?;
        match (&self.program[pred].definition, origin) {
            (Definition::Dynamic(_), _) => {}
            (Definition::Static(_), Origin::File) => self.program.invalidate(pred),
            (Definition::Undefined | Definition::Imported(_), Origin::File) => {
                self.redefine(pred, Definition::Static(Box::default()));
            }
            (Definition::Undefined | Definition::Imported(_), Origin::Assert(_)) => self.make_dynamic(pred)?,
            _ => return Err(self.cannot_modify(pred)),
        }
        let mut roots: smallvec::SmallVec<[Cell; 8]> = self.heap.args(head).into();
        roots.push(body);
        let (record, now) = (self.heap.record(&roots, Keep::Nothing), self.program.tick());
        let end = if let Origin::Assert(end) = origin { end } else { End::Back };
        let bytes = self.program[pred].clauses_mut().map(|clauses: &mut Clauses| {
            let added = clauses.add(record, functor.arity(), end, now);
            clauses[added].bytes()
        });
        self.charge(bytes.unwrap_or_default());
        Ok(pred)
    }

    /// Refuses a body with a goal that could never be called.
    pub(crate) fn check_body(&mut self, body: Cell) -> Result<()> {
        if body.as_atom().is_some() {
            return Ok(());
        }
        let (mut pending, mut budget) = (vec![body], self.heap.cells.len());
        while let Some(goal) = pending.pop() {
            let goal = self.heap.deref(goal);
            budget = budget.checked_sub(1).ok_or(Fault::Representation("acyclic_term"))?;
            match self.heap.as_callable(goal) {
                Some(Functor::COLON) => pending.push(self.heap.arg(goal, 1)),
                Some(functor) if is_control(functor) => pending.extend(self.heap.args(goal)),
                None if !goal.is_var() => return Err(Fault::Type("callable", body).into()),
                _ => {}
            }
        }
        Ok(())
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
