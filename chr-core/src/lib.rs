//! The Prolog machine and the CHR compiler under tchr. It knows nothing of tables.
//!
//! What is public here is what the `tchr` crate builds on. It is not a stable interface.
//!
//! A source text is read by [`syntax`] and taken in by [`load`]. On its first call, a predicate's clauses, or a
//! constraint's rules ([`chr`]), become instructions, which the [`machine`] runs over the cells of [`term`].
//! `docs/architecture.md` gives the reasons for this shape.
//!
//! | word | meaning |
//! |---|---|
//! | cell | one tagged word of a term |
//! | record | terms copied out of the heap, in the heap's layout |
//! | frame | the registers that a call or a choice point saved, and where to resume |
//! | level | a height of the choice stack, which a cut goes back to |
//! | run | one goal being solved from Rust; runs nest |
//! | built-in, native | Rust code that succeeds at most once, and Rust code that takes part in control |
//! | suspension | a constraint in the store |
//! | occurrence | one head of one rule, as the place of the active constraint |

pub mod arith;
mod builtins;
pub mod chr;
mod compile;
mod deadline;
pub mod error;
pub mod load;
pub mod machine;
mod program;
pub mod solver;
pub mod survey;
pub mod syntax;
pub mod term;
pub mod terminal;
pub mod trace;

pub use program::{End, Origin, PredId};
