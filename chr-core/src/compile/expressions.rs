//! Code for arithmetic.

use super::ast::Term;
use super::emitter::Emitter;
use crate::arith::{Binary, Unary};
use crate::machine::instruction::{Comparison, Instr, Label, Reg};

impl Emitter<'_> {
    /// A register that holds the value of `expression`.
    pub(super) fn value(&mut self, expression: &Term) -> Reg {
        match expression {
            Term::Immediate(number) if number.as_small().is_some() => self.constant(*number),
            _ => self.operation(expression).unwrap_or_else(|| {
                let src = self.put(expression);
                self.compute(|dst| Instr::Evaluate { dst, src })
            }),
        }
    }

    /// The instruction that goes to `or` unless the comparison holds.
    pub(super) fn comparison(&mut self, op: Comparison, a: &Term, b: &Term, or: Label) -> Instr {
        let (a, b) = (self.operand(a), self.operand(b));
        match op {
            Comparison::Less => Instr::Less { a, b, or },
            Comparison::AtMost => Instr::AtMost { a, b, or },
            Comparison::Equal => Instr::Equal { a, b, or },
            Comparison::Unequal => Instr::Unequal { a, b, or },
        }
    }

    /// A register for an arithmetic instruction to read. It evaluates what is not a number yet.
    fn operand(&mut self, expression: &Term) -> Reg {
        self.operation(expression).unwrap_or_else(|| self.put(expression))
    }

    fn operation(&mut self, expression: &Term) -> Option<Reg> {
        let Term::Compound(functor, args) = expression else { return None };
        match &args[..] {
            [a] => {
                let op = Unary::from_name(functor.name())?;
                let src = self.operand(a);
                Some(self.compute(|dst| Instr::Unary { op, dst, src }))
            }
            [a, b] => {
                let op = Binary::from_name(functor.name())?;
                let (a, b) = (self.operand(a), self.operand(b));
                Some(self.compute(|dst| match op {
                    Binary::Add => Instr::Add { dst, a, b },
                    Binary::Subtract => Instr::Subtract { dst, a, b },
                    Binary::Multiply => Instr::Multiply { dst, a, b },
                    Binary::Mod => Instr::Mod { dst, a, b },
                    _ => Instr::Binary { op, dst, a, b },
                }))
            }
            _ => None,
        }
    }
}
