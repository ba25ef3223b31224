//! Code that builds terms, unifies with them, and matches against them.

use super::ast::{Term, Var};
use super::emitter::Emitter;
use crate::machine::instruction::{Field, Instr, Label, Reg};

impl Emitter<'_> {
    /// The variable that `term` is, if it has no value yet.
    pub(crate) fn as_unset(&self, term: &Term) -> Option<Var> {
        match *term {
            Term::Var(var) if self.bindings.get(var).is_none() => Some(var),
            _ => None,
        }
    }

    /// A register that holds `term`.
    pub(crate) fn put(&mut self, term: &Term) -> Reg {
        match term {
            Term::Var(var) => self.bindings.get(*var).unwrap_or_else(|| {
                let reg = self.compute(|dst| Instr::Variable { dst });
                self.bindings.set(*var, reg);
                reg
            }),
            Term::Immediate(value) => self.constant(*value),
            Term::Compound(functor, args) => {
                let inner = |arg: &Term| if let Term::Var(var) = arg { Err(*var) } else { Ok(self.put(arg)) };
                let inner: Vec<Result<Reg, Var>> = args.iter().map(inner).collect();
                let field = |arg: Result<Reg, Var>| arg.map_or_else(|var| self.field(var), Field::known);
                let fields: Vec<Field> = inner.into_iter().map(field).collect();
                let fields = self.fields(fields);
                self.compute(|dst| Instr::Build { dst, functor: *functor, fields })
            }
            Term::Recorded(record, vars) => {
                let fields: Vec<Field> = vars.iter().map(|&var| self.field(var)).collect();
                let fields = self.fields(fields);
                self.compute(|dst| Instr::Restore { dst, record: *record, fields })
            }
        }
    }

    pub(crate) fn put_all(&mut self, terms: &[Term]) -> Vec<Reg> {
        terms.iter().map(|term| self.put(term)).collect()
    }

    fn field(&mut self, var: Var) -> Field {
        self.bindings.get(var).map(Field::known).unwrap_or_else(|| {
            let reg = self.register();
            self.bindings.set(var, reg);
            Field::new(reg)
        })
    }

    pub(super) fn unify(&mut self, a: &Term, b: &Term) {
        for (side, other) in [(a, b), (b, a)] {
            if let Some(var) = self.as_unset(side).filter(|&var| !other.contains(var)) {
                let value = self.put(other);
                return self.bindings.set(var, value);
            }
        }
        self.settle();
        let (known, pattern) = if let Term::Var(_) = b { (b, a) } else { (a, b) };
        let known = self.put(known);
        self.unify_with(known, pattern);
    }

    /// Unifies the value in `src` with `term`, building only what it must.
    pub(super) fn unify_with(&mut self, src: Reg, term: &Term) {
        if let Some(var) = self.as_unset(term) {
            return self.bindings.set(var, src);
        }
        self.may_wake = true;
        let Term::Compound(functor, args) = term else {
            let value = self.put(term);
            return self.emit(Instr::Unify { a: src, b: value });
        };
        let field = |arg: &Term| match arg {
            Term::Var(var) => self.field(*var),
            Term::Immediate(value) => Field::known(self.constant(*value)),
            Term::Compound(..) | Term::Recorded(..) => Field::new(self.register()),
        };
        let parts: Vec<Field> = args.iter().map(field).collect();
        let fields = self.fields(parts.iter().copied());
        self.emit(Instr::UnifyCompound { src, functor: *functor, fields });
        for (part, arg) in parts.iter().zip(args) {
            if let Term::Compound(..) | Term::Recorded(..) = arg {
                self.unify_with(part.reg, arg);
            }
        }
    }

    /// Goes to `or` unless the value in `src` is already an instance of `pattern`. Binds nothing.
    ///
    /// The pattern must be one by [`Term::is_pattern`].
    pub(crate) fn match_with(&mut self, src: Reg, pattern: &Term, or: Label) {
        if let Some(var) = self.as_unset(pattern) {
            return self.bindings.set(var, src);
        }
        if let Term::Immediate(value) = *pattern {
            return self.emit(Instr::MatchConstant { src, value, or });
        }
        let Term::Compound(functor, args) = pattern else {
            let value = self.put(pattern);
            return self.emit(Instr::Identical { a: src, b: value, or });
        };
        let parts: Vec<Reg> = args.iter().map(|_| self.register()).collect();
        let fields = self.fields(parts.iter().copied().map(Field::new));
        self.emit(Instr::MatchCompound { src, functor: *functor, fields, or });
        parts.into_iter().zip(args).for_each(|(part, arg)| self.match_with(part, arg, or));
    }
}
