//! The operating system, the clock and statistics.

mod files;
mod statistics;
mod time;
mod unsupported;

use std::hash::BuildHasher;

pub(super) use files::expect_path;
use rustc_hash::FxBuildHasher;
pub(super) use statistics::Clocks;

use super::text::{any_text, unify_text};
use crate::atom;
use crate::error::{Exception, Result};
use crate::machine::Machine;
use crate::syntax::Quotes;
use crate::term::Cell;

pub(super) fn install(machine: &mut Machine) {
    machine.builtin("$inherited_variable/2", inherited_variable);
    machine.builtin("set_random/1", set_random);
    let families = [files::install, statistics::install, time::install, unsupported::install];
    families.into_iter().for_each(|install| install(machine));
}

/// `'$inherited_variable'(Name, Value)`: the environment that the process started with.
fn inherited_variable(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let Some(value) = std::env::var_os(&*any_text(&machine.heap, args[0])?) else { return Ok(false) };
    unify_text(&mut machine.heap, args[1], Quotes::Atom, &value.to_string_lossy())
}

fn set_random(machine: &mut Machine, args: &[Cell]) -> Result<bool> {
    let [seed] =
        machine.heap.matches(args[0], atom!("seed")).ok_or_else(|| Exception::expected("random_option", args[0]))?;
    let seed = match seed.as_small() {
        Some(seed) => seed as u64,
        None if seed == atom!("random").into() => fastrand::u64(..),
        None => FxBuildHasher.hash_one(any_text(&machine.heap, seed)?),
    };
    machine.arithmetic.seed(seed);
    Ok(true)
}
