//! The system's own limit on memory, as `ulimit -v` and `ulimit -d` set it. Reaching that would abort the process.

use std::sync::LazyLock;

/// What the executable, its libraries and its stacks take of the space.
const FIXED: usize = 64 << 20;
/// A vector that doubles reserves twice what it holds, and a built-in may need a working copy of it.
const SPACE_PER_BYTE: usize = 4;

static MOST_MEMORY: LazyLock<Option<usize>> =
    LazyLock::new(|| system_limit().map(|space| space.saturating_sub(FIXED).max(space / 8) / SPACE_PER_BYTE));

/// The highest memory limit that can be kept, if the system has a limit of its own.
pub fn most_memory() -> Option<usize> {
    *MOST_MEMORY
}

/// Whether the system could still give `bytes`, whatever else the process holds. The pages are never touched.
pub(super) fn has_room_for(bytes: usize) -> bool {
    most_memory().is_none() || {
        let mut probe = Vec::<u8>::new();
        let is_granted = probe.try_reserve_exact(bytes).is_ok();
        std::hint::black_box(probe);
        is_granted
    }
}

#[cfg(unix)]
fn system_limit() -> Option<usize> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].into_iter().filter_map(|kind| getrlimit(kind).current?.try_into().ok()).min()
}

#[cfg(not(unix))]
fn system_limit() -> Option<usize> {
    None
}
