//! The host machine and the CHR compiler.

pub mod arith;
mod builtins;
pub mod chr;
mod compile;
pub mod error;
pub mod load;
pub mod machine;
mod program;
pub mod syntax;
pub mod term;

pub use program::PredId;
