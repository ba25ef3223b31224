//! The walk over an expression, with stacks of its own.
//!
//! Arguments are evaluated from the right, and before an unknown function is reported, so that an expression with
//! several faults raises the same one as in SWI-Prolog.

use super::rounding::Rounding;
use super::{Arithmetic, Binary, Constant, Unary, power};
use crate::atom;
use crate::error::{Exception, Fault, Result};
use crate::term::{Atom, Cell, Functor, Heap, Number};

/// A cycle makes the tasks pile up for ever, so only an expression that gets this far is searched for one.
const SUSPICIOUS_DEPTH: usize = 1000;
/// An expression whose parts are shared may take exponential time, so the deadline is checked after this many tasks.
const LONG_WALK: u32 = 1 << 16;

/// Work that is still to do. A function finds its arguments on the stack of values, the first on top.
#[derive(Clone, Copy, Debug)]
pub(super) enum Task {
    Evaluate(Cell),
    Constant(Constant),
    Unary(Unary),
    Binary(Binary),
    ModularPower,
    SetRounding(Rounding),
    Reject(Functor),
}

impl Arithmetic {
    /// The value of an expression, as `is/2` has it.
    #[inline]
    pub fn evaluate(&mut self, heap: &mut Heap, term: Cell) -> Result<Number> {
        let term = heap.deref(term);
        match heap.as_number(term) {
            Some(number) => Ok(number),
            None => self.walk(heap, term).inspect_err(|_| {
                self.tasks.clear();
                self.values.clear();
            }),
        }
    }

    fn walk(&mut self, heap: &mut Heap, expression: Cell) -> Result<Number> {
        let mut rounding = Rounding::Nearest;
        let (mut known_acyclic, mut done) = (false, 0_u32);
        self.expand(heap, expression, rounding)?;
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Evaluate(term) => self.expand(heap, heap.deref(term), rounding)?,
                Task::Constant(constant) => self.apply_constant(constant, rounding)?,
                Task::Unary(op) => self.apply_unary(heap, op, rounding)?,
                Task::Binary(op) => self.apply_binary(heap, op, rounding)?,
                Task::ModularPower => {
                    let value = power::modular(heap, self.pop(), self.pop(), self.pop())?;
                    self.values.push(value);
                }
                Task::SetRounding(mode) => rounding = mode,
                Task::Reject(functor) => return Err(Fault::Type("evaluable", heap.indicator(functor)).into()),
            }
            done = done.wrapping_add(1);
            if done.is_multiple_of(LONG_WALK) {
                self.deadline.check()?;
            }
            if self.tasks.len() > SUSPICIOUS_DEPTH && !known_acyclic {
                if heap.is_cyclic(expression) {
                    return Err(Fault::Type("expression", expression).into());
                }
                known_acyclic = true;
            }
        }
        Ok(self.pop())
    }

    /// Pushes the value of a dereferenced leaf, or the tasks that evaluate any other term.
    #[inline]
    fn expand(&mut self, heap: &mut Heap, term: Cell, rounding: Rounding) -> Result<()> {
        match heap.as_callable(term) {
            None => self.values.push(atomic_value(heap, term)?),
            Some(_) if term == Cell::NIL => return Err(Fault::Type("evaluable", term).into()),
            Some(Functor::CONS) => self.values.push(character_in_list(heap, term)?),
            Some(functor) => match task_for(functor) {
                Task::Reject(_) if functor == Functor::new(atom!("roundtoward"), 2) => self.tasks.extend([
                    Task::SetRounding(rounding),
                    Task::Evaluate(heap.arg(term, 0)),
                    Task::SetRounding(Rounding::from_term(heap, heap.arg(term, 1))?),
                ]),
                task => {
                    self.tasks.push(task);
                    self.tasks.extend(heap.args(term).iter().copied().map(Task::Evaluate));
                }
            },
        }
        Ok(())
    }

    fn apply_constant(&mut self, constant: Constant, rounding: Rounding) -> Result<()> {
        let value = self.constant(constant);
        self.values.push(rounding.constant(constant, value)?);
        Ok(())
    }

    fn apply_unary(&mut self, heap: &mut Heap, op: Unary, rounding: Rounding) -> Result<()> {
        let x = self.pop();
        let value = match rounding {
            Rounding::Nearest => self.unary(heap, op, x)?,
            directed => directed.unary(op, &x, self.unary(heap, op, x.clone())?)?,
        };
        self.values.push(value);
        Ok(())
    }

    fn apply_binary(&mut self, heap: &mut Heap, op: Binary, rounding: Rounding) -> Result<()> {
        let (x, y) = (self.pop(), self.pop());
        let value = match rounding {
            Rounding::Nearest => self.binary(heap, op, x, y)?,
            directed => directed.binary(op, &x, &y, self.binary(heap, op, x.clone(), y.clone())?)?,
        };
        self.values.push(value);
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Number {
        self.values.pop().expect("each term that is evaluated leaves one value")
    }
}

/// What to do once the arguments of `functor` have their values.
#[inline]
fn task_for(functor: Functor) -> Task {
    let name = functor.name();
    let task = match functor.arity() {
        0 => Constant::from_name(name).map(Task::Constant),
        1 => Unary::from_name(name).map(Task::Unary),
        2 => Binary::from_name(name).map(Task::Binary),
        3 if name == atom!("powm") => Some(Task::ModularPower),
        _ => None,
    };
    task.unwrap_or(Task::Reject(functor))
}

/// The value of a number, or the code in a string of one character.
#[inline]
fn atomic_value(heap: &mut Heap, term: Cell) -> Result<Number> {
    let value = heap.as_number(term).or_else(|| code_of(heap.as_string(term)?));
    value.ok_or_else(|| if term.is_var() { Fault::Instantiation.into() } else { not_one_character(heap, term) })
}

/// The code in a list of one character or code.
fn character_in_list(heap: &mut Heap, list: Cell) -> Result<Number> {
    let head = heap.arg(list, 0);
    let code = match head.as_small() {
        Some(code) => (0..=char::MAX as i64).contains(&code).then_some(Number::Int(code)),
        None => head.as_atom().map(Atom::name).and_then(code_of),
    };
    let code = code.ok_or_else(|| Exception::expected("character", head))?;
    if heap.arg(list, 1) == Cell::NIL { Ok(code) } else { Err(not_one_character(heap, list)) }
}

fn code_of(text: &str) -> Option<Number> {
    text.parse::<char>().ok().map(|character| Number::Int(character as i64))
}

/// The type in this error is the empty list, which no text names.
fn not_one_character(heap: &mut Heap, culprit: Cell) -> Exception {
    Fault::Formal(heap.term("type_error", &[Cell::NIL, culprit])).into()
}
