//! Simplifying an expression to a multiple of a difference, plus a constant.

use chr_core::atom;
use chr_core::error::{Exception, Fault, Result};
use chr_core::machine::Machine;
use chr_core::term::{Atom, Cell, Heap};
use smallvec::SmallVec;

use super::integer::Integer;

/// How many subterms are read between looks for a cycle, and at the limits.
const LOOK_EVERY: usize = 1 << 12;

/// Terms, each with its coefficient.
type Summands = SmallVec<[(Cell, Integer); 4]>;

/// `scale * (plus - minus) + constant`, where the scale is positive and a missing variable is zero.
pub(super) struct Difference {
    pub(super) scale: Integer,
    pub(super) plus: Option<Cell>,
    pub(super) minus: Option<Cell>,
    pub(super) constant: Integer,
    /// The variables that dropped out. They must still be integers.
    pub(super) cancelled: SmallVec<[Cell; 2]>,
}

impl Difference {
    /// Reads `left - right`, which are parts of `whole`.
    pub(super) fn read(machine: &mut Machine, left: Cell, right: Cell, whole: Cell) -> Result<Difference> {
        let (variables, constant) = flatten(machine, left, right, whole)?;
        let mut difference =
            Difference { scale: Integer::ONE, plus: None, minus: None, constant, cancelled: SmallVec::new() };
        for (variable, coefficient) in variables {
            if coefficient == Integer::ZERO {
                difference.cancelled.push(variable);
                continue;
            }
            let is_first = difference.plus.or(difference.minus).is_none();
            let (slot, scale) = if coefficient > Integer::ZERO {
                (&mut difference.plus, coefficient)
            } else {
                (&mut difference.minus, -&coefficient)
            };
            if slot.replace(variable).is_some() || !(is_first || scale == difference.scale) {
                return Err(wrong_shape(&mut machine.heap, whole));
            }
            difference.scale = scale;
        }
        Ok(difference)
    }
}

/// The distinct variables of `left - right` with their coefficients, and its constant.
fn flatten(machine: &mut Machine, left: Cell, right: Cell, whole: Cell) -> Result<(Summands, Integer)> {
    let (mut pending, mut variables, mut constant) = (Summands::new(), Summands::new(), Integer::ZERO);
    pending.extend([(right, -&Integer::ONE), (left, Integer::ONE)]);
    let mut steps = 0;
    while let Some((term, coefficient)) = pending.pop() {
        steps += 1;
        if steps == LOOK_EVERY {
            machine.heap.expect_acyclic(whole)?;
        } else if steps.is_multiple_of(LOOK_EVERY) {
            machine.check_limits()?;
            collect_like_terms(&mut variables);
        }
        let heap = &mut machine.heap;
        let term = heap.deref(term);
        if term.is_var() {
            variables.push((term, coefficient));
        } else if let Some(value) = Integer::read(heap, term) {
            constant = &constant + &(&coefficient * &value);
        } else if let Some([a, b]) = heap.matches(term, Atom::MINUS) {
            pending.extend([(b, -&coefficient), (a, coefficient)]);
        } else if let Some([a, b]) = heap.matches(term, Atom::PLUS) {
            pending.extend([(b, coefficient.clone()), (a, coefficient)]);
        } else if let Some([a]) = heap.matches(term, Atom::MINUS) {
            pending.push((a, -&coefficient));
        } else if let Some([a]) = heap.matches(term, Atom::PLUS) {
            pending.push((a, coefficient));
        } else if let Some([a, b]) = heap.matches(term, atom!("*")) {
            let (factor, rest) = if heap.is_integer(b) || !heap.is_ground(a) { (b, a) } else { (a, b) };
            pending.push((rest, &coefficient * &evaluate(machine, factor, whole)?));
        } else {
            constant = &constant + &(&coefficient * &evaluate(machine, term, whole)?);
        }
    }
    collect_like_terms(&mut variables);
    Ok((variables, constant))
}

fn collect_like_terms(variables: &mut Summands) {
    variables.sort_by_key(|(variable, _)| variable.addr());
    variables.dedup_by(|(variable, coefficient), (kept, total)| {
        if variable == kept {
            *total = &*total + coefficient;
        }
        variable == kept
    });
}

/// The value of a part of `whole` that has to be constant.
fn evaluate(machine: &mut Machine, term: Cell, whole: Cell) -> Result<Integer> {
    if !machine.heap.is_ground(term) {
        return Err(wrong_shape(&mut machine.heap, whole));
    }
    Integer::from_number(machine.number(term)?).ok_or_else(|| Fault::Type("integer", term).into())
}

/// The error for what is not a difference constraint.
#[cold]
pub(super) fn wrong_shape(heap: &mut Heap, culprit: Cell) -> Exception {
    let formal = heap.term("domain_error", &[atom!("difference_constraint").into(), culprit]);
    let context =
        [heap.var(), heap.string("this is not a difference constraint: simplify it to X - Y op C, or X op C")];
    let context = heap.term("context", &context);
    Fault::Ball(heap.compound(Atom::ERROR, &[formal, context])).into()
}
