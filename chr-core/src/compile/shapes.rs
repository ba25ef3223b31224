//! Calling a control construct. It is compiled once for its shape, with the arguments of its goals as parameters,
//! so a program that builds goals for ever does not grow its code for ever.

use smallvec::SmallVec;

use super::reader::{Reader, as_implication, is_control};
use crate::error::{Exception, Fault, Result};
use crate::machine::Machine;
use crate::machine::instruction::Label;
use crate::term::{Atom, Cell, Functor, Heap};

/// A shape stops growing at this many cells and arguments. The goals that are left are deferred.
const MAX_SIZE: usize = 150;

/// A shape lists functors in prefix order. These marks stand for a goal that is a parameter as a whole.
const UNKNOWN_GOAL: Cell = Cell::small(0);
const DEFERRED_GOAL: Cell = Cell::small(1);

impl Machine {
    /// Returns the code for a control construct, with its parameters in place.
    pub(crate) fn compile_control(&mut self, module: Atom, body: Cell) -> Result<Label> {
        if let Some([qualifier, _]) = self.heap.matches(body, Atom::COLON) {
            return Err(Exception::expected("module", qualifier));
        }
        let (mut shape, mut parameters) = (SmallVec::<[Cell; 16]>::new(), SmallVec::<[Cell; 16]>::new());
        shape.push(module.into());
        let mut pending: SmallVec<[Cell; 8]> = smallvec::smallvec![body];
        while let Some(goal) = pending.pop() {
            let goal = self.heap.deref(goal);
            let args = self.heap.args(goal);
            let mut parameter = |mark| {
                shape.push(mark);
                parameters.push(goal);
            };
            match self.heap.as_callable(goal) {
                None if goal.is_var() => parameter(UNKNOWN_GOAL),
                None => return Err(Fault::Type("callable", body).into()),
                Some(Functor::COLON) if self.heap.arg(goal, 0).as_atom().is_none() => parameter(UNKNOWN_GOAL),
                Some(_) if shape.len() + parameters.len() > MAX_SIZE => {
                    shape.push(DEFERRED_GOAL);
                    parameters.push(goal);
                }
                Some(Functor::COLON) => {
                    shape.extend([Functor::COLON.cell(), self.heap.arg(goal, 0)]);
                    pending.push(args[1]);
                }
                Some(functor) if is_control(functor) => {
                    shape.push(functor.cell());
                    pending.extend(args.iter().rev().copied());
                    // The arrow of an if-then-else must not be deferred: alone, it means something else.
                    if matches!(functor.name(), Atom::SEMICOLON | Atom::BAR)
                        && let Some(([condition, then], _)) = as_implication(&self.heap, args[0])
                    {
                        shape.push(self.heap.functor(self.heap.arg(goal, 0)).cell());
                        pending.pop();
                        pending.extend([then, condition]);
                    }
                }
                Some(functor) => {
                    shape.push(functor.cell());
                    parameters.extend_from_slice(args);
                }
            }
        }
        let code = match self.compiled.shapes.get(&shape[..]) {
            Some(&code) => code,
            None => self.compile_shape(module, &shape)?,
        };
        self.regs.first_mut(parameters.len()).copy_from_slice(&parameters);
        Ok(code)
    }

    #[cold]
    fn compile_shape(&mut self, module: Atom, shape: &[Cell]) -> Result<Label> {
        let mut parameters = Vec::new();
        let body = skeleton(&mut self.heap, &mut shape[1..].iter().copied(), &mut parameters);
        let clause = Reader::new(self).clause(module, &parameters, body)?;
        let code = self.compile_clause(&clause)?;
        self.compiled.shapes.insert(shape.into(), code);
        Ok(code)
    }
}

/// Builds the most general goal of a shape.
fn skeleton(heap: &mut Heap, shape: &mut impl Iterator<Item = Cell>, parameters: &mut Vec<Cell>) -> Cell {
    let functor = match shape.next().unwrap_or(UNKNOWN_GOAL) {
        UNKNOWN_GOAL => Functor::new(Atom::CALL, 1),
        DEFERRED_GOAL => Functor::new(Atom::new(Reader::DEFER), 1),
        cell => Functor::from_cell(cell),
    };
    let arg = |position| match functor {
        Functor::COLON if position == 0 => shape.next().unwrap_or(Cell::NIL),
        _ if is_control(functor) => skeleton(heap, shape, parameters),
        _ => *parameters.push_mut(heap.var()),
    };
    let args: Vec<Cell> = (0..functor.arity()).map(arg).collect();
    heap.callable(functor.name(), &args)
}
