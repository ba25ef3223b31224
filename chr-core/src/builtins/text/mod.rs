//! Atoms, strings and characters.

mod convert;

pub(crate) use convert::{any_text, atomic_text, expect_char, expect_code, unify_text};

use crate::machine::Machine;

pub(super) fn install(_: &mut Machine) {}
