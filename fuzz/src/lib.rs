//! What the fuzz targets do with an input. Any error is a fine outcome: a fault is a panic, a hang or a huge allocation.

mod readers;
mod sandbox;
mod tables;

pub use readers::read;
pub use tables::load_tables;
pub use tchr::Dialect;
