//! Terms: tagged cells, the heap and trail that hold them, and the operations on whole terms.
//!
//! No operation here recurses on Rust's stack, and each one ends on cyclic terms.

mod atom;
mod attributes;
mod blob;
mod cell;
mod digest;
mod groundness;
mod hash;
mod heap;
mod known_reals;
mod list;
mod matching;
mod names;
mod number;
mod order;
mod real;
mod record;
mod symbols;
mod unify;
mod variables;
mod view;

pub use atom::Atom;
pub use cell::{Addr, Cell, Functor, Tag};
pub(crate) use cell::{Barrier, Header};
pub use hash::{hash_cells, mix, pack_cells};
pub use heap::Heap;
pub(crate) use heap::{Mark, TrailEntry, attributed};
pub use known_reals::KnownReals;
pub(crate) use names::VariableNames;
pub use number::Number;
pub use record::{Keep, Record};
pub use symbols::{Symbol, symbols};
pub use view::View;
