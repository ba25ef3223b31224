//! The host machine and the CHR compiler.

pub mod arith;
pub mod error;
pub mod syntax;
pub mod term;
