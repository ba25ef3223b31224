//! The evaluation of arithmetic, with the values and errors of SWI-Prolog 9 under its default flags.
//!
//! Compiled code calls [`Arithmetic::unary`] and [`Arithmetic::binary`]; an expression that is only known at run time
//! goes to [`Arithmetic::evaluate`]. Each function is tried on machine words first, and then on exact numbers of any
//! size, or on floats.

mod apply;
mod compare;
mod evaluate;
mod float;
mod function;
mod integer;
mod lengthy;
mod operand;
mod power;
mod random;
mod rational;
mod rounding;
#[cfg(test)]
mod tests;
mod word;

use cpu_time::ProcessTime;

pub use compare::compare;
pub(crate) use function::is_evaluable;
pub use function::{Binary, Constant, Unary, evaluables};
pub use integer::gcd;
pub use rational::rationalize;

use crate::deadline::Deadline;
use crate::error::{Exception, Fault, Result};
use crate::term::Number;

/// The flags and working state of evaluation.
#[derive(Clone, Debug)]
pub struct Arithmetic {
    /// Whether `/`, `**` and `^` on integers give a fraction rather than a float.
    pub prefer_rationals: bool,
    /// Whether `/` always gives a float.
    pub iso: bool,
    /// A result estimated to need more bits than this is a resource error, and is never computed.
    pub max_bits: u64,
    /// The machine's own limits, which one long evaluation must keep too.
    pub(crate) memory_limit: usize,
    pub(crate) deadline: Deadline,
    /// Whether the last resource error was for `max_bits`, which no higher limit would mend.
    pub(crate) has_refused_size: std::cell::Cell<bool>,
    random: random::Generator,
    /// The stacks of [`Arithmetic::evaluate`], kept so that it seldom allocates.
    tasks: Vec<evaluate::Task>,
    values: Vec<Number>,
}

impl Default for Arithmetic {
    fn default() -> Self {
        Arithmetic {
            prefer_rationals: false,
            iso: false,
            max_bits: 1 << 27,
            memory_limit: usize::MAX,
            deadline: Deadline::default(),
            has_refused_size: false.into(),
            random: random::Generator::default(),
            tasks: Vec::new(),
            values: Vec::new(),
        }
    }
}

impl Arithmetic {
    /// Changes whenever a random number is drawn.
    pub(crate) fn random_state(&self) -> u64 {
        self.random.state()
    }

    /// Restarts the random numbers. Equal seeds give equal sequences.
    pub fn seed(&mut self, seed: u64) {
        self.random.seed(seed);
    }

    fn ensure_bits(&self, bits: u64) -> Result<()> {
        self.has_refused_size.set(bits > self.max_bits);
        // With its operands and their working copies, a number needs about a byte for each bit.
        if bits > self.max_bits.min(self.memory_limit as u64) { Err(Fault::Resource("memory").into()) } else { Ok(()) }
    }
}

/// The CPU time that the process has used, or zero where the system cannot tell.
pub(crate) fn cpu_seconds() -> f64 {
    ProcessTime::try_now().map_or(0.0, |time| time.as_duration().as_secs_f64())
}

fn undefined() -> Exception {
    Fault::Evaluation("undefined").into()
}

fn zero_divisor() -> Exception {
    Fault::Evaluation("zero_divisor").into()
}
