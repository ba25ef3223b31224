//! The reading end of a stream.

use super::stream::{Encoding, Position};

pub(super) struct Input {
    pub(super) position: Position,
    pub(super) encoding: Encoding,
}

impl Input {
    pub(super) fn stdin() -> Input {
        Input { position: Position::default(), encoding: Encoding::Utf8 }
    }
}
