//! Finding a predicate's code on its first call.

use super::instruction::{Field, Instr, Label, Reg};
use super::{Machine, database};
use crate::error::{Fault, Result};
use crate::program::{Definition, PredId};
use crate::term::{Atom, Cell};

impl Machine {
    /// Gives `pred` its entry point, and returns it.
    #[cold]
    pub(super) fn link(&mut self, pred: PredId) -> Result<Label> {
        let Some(target) = self.resolve(pred)? else { return self.unknown(pred) };
        let code = self.code_of(target)?;
        let entry = self.qualify_arguments(self.program[pred].module, target, code);
        self.program.set_entry(pred, entry);
        Ok(entry)
    }

    fn unknown(&mut self, pred: PredId) -> Result<Label> {
        if !self.flags.unknown_is_error {
            return Ok(Label::FAIL);
        }
        let indicator = self.indicator(pred);
        Err(Fault::Existence("procedure", indicator).into())
    }

    /// `Name/Arity`, with its module unless that is `user` or `system`.
    pub fn indicator(&mut self, pred: PredId) -> Cell {
        let indicator = self.heap.indicator(self.program[pred].functor);
        match self.program[pred].module {
            Atom::USER | Atom::SYSTEM => indicator,
            module => self.heap.compound(Atom::COLON, &[module.into(), indicator]),
        }
    }

    /// `goal`, which calls `pred`, with the qualifier that it needs in `module`, if any.
    pub fn as_seen_from(&mut self, module: Atom, pred: PredId, goal: Cell) -> Cell {
        let (owner, functor) = self.name_of(pred);
        if self.visible(module, functor) == self.visible(owner, functor) {
            goal
        } else {
            self.heap.compound(Atom::COLON, &[owner.into(), goal])
        }
    }

    fn code_of(&mut self, pred: PredId) -> Result<Label> {
        if let Some(code) = self.program[pred].code {
            return Ok(code);
        }
        let arity = self.program[pred].functor.arity();
        self.code.registers_used = self.code.registers_used.max(arity + 1);
        let code = match self.program[pred].wrapper {
            Some((function, data)) => self.code.push(Instr::Native { pred: None, function, data }),
            None => self.compile_definition(pred)?,
        };
        self.program[pred].code = Some(code);
        Ok(code)
    }

    fn compile_definition(&mut self, pred: PredId) -> Result<Label> {
        Ok(match self.program[pred].definition {
            Definition::Undefined | Definition::Imported(_) => Label::FAIL,
            Definition::Unwrapped(wrapped) => self.compile_definition(wrapped)?,
            Definition::Static(ref clauses) => self.clause_code(pred, !clauses.is_fact_table()),
            Definition::Dynamic(ref clauses) => self.clause_code(pred, clauses.is_steady()),
            Definition::Constraint(constraint) => self.constraint_entry(constraint)?,
            Definition::Native(function, data) => self.code.push(Instr::Native { pred: Some(pred), function, data }),
            Definition::Builtin(function, _) => {
                let arity = self.program[pred].functor.arity() as u16;
                let args = self.code.add_fields((0..arity).map(|position| Field::known(Reg(position))));
                let code = self.code.push(Instr::Builtin { pred, function, args, or: Label::FAIL });
                self.code.push(Instr::Proceed);
                code
            }
        })
    }

    /// Clauses that are not worth compiling, or too large for the registers, run from their stored form.
    fn clause_code(&mut self, pred: PredId, is_worth_compiling: bool) -> Label {
        let compiled = is_worth_compiling.then(|| self.compile_predicate(pred).ok()).flatten();
        compiled.unwrap_or_else(|| {
            self.code.push(Instr::Native { pred: None, function: database::call_clauses, data: pred.0 })
        })
    }

    /// Code that tells a meta-predicate which module called it, and goes on to `code`.
    fn qualify_arguments(&mut self, caller: Atom, target: PredId, code: Label) -> Label {
        let target = &self.program[target];
        // Rust code takes an unqualified term to be in `user`.
        let is_implied = caller == Atom::USER && target.is_written_in_rust();
        if target.meta_arguments.is_empty() || is_implied {
            return code;
        }
        let entry = self.code.end();
        for &position in &target.meta_arguments {
            self.code.push(Instr::Qualify { arg: Reg(position as u16), module: caller.into() });
        }
        self.code.push(Instr::Jump { to: code });
        entry
    }
}
