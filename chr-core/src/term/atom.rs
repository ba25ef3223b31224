//! Atoms, interned once for the whole process.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

/// An interned name. Atoms are never freed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Atom(u32);

/// An [`Atom`] for a literal name, interned on first use.
#[macro_export]
macro_rules! atom {
    ($name:literal) => {{
        static ATOM: std::sync::LazyLock<$crate::term::Atom> =
            std::sync::LazyLock::new(|| $crate::term::Atom::new($name));
        *ATOM
    }};
}

macro_rules! known_atoms {
    ($($constant:ident = $name:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Known { $($constant),* }
        const KNOWN_NAMES: &[&str] = &[$($name),*];
        impl Atom {
            $(#[doc = concat!("`", $name, "`")] pub const $constant: Atom = Atom(Known::$constant as u32);)*
        }
    };
}

// Atoms that are matched on, or used on a hot path. Any other comes from `atom!`.
known_atoms! {
    NIL = "[]",
    CONS = "[|]",
    CURLY = "{}",
    COMMA = ",",
    SEMICOLON = ";",
    BAR = "|",
    ARROW = "->",
    SOFT_ARROW = "*->",
    NOT = "\\+",
    CUT = "!",
    NECK = ":-",
    COLON = ":",
    EQUALS = "=",
    PLUS = "+",
    MINUS = "-",
    SLASH = "/",
    TRUE = "true",
    FALSE = "false",
    FAIL = "fail",
    CALL = "call",
    ERROR = "error",
    USER = "user",
    SYSTEM = "system",
    ATT = "att",
    VAR = "$VAR",
    INTERNAL = "$",
}

/// What an atom takes beside its text: two table entries and the allocator's own overhead.
const BYTES_PER_ATOM: usize = 80;

struct Interner {
    names: boxcar::Vec<&'static str>,
    bytes: AtomicUsize,
    atoms: Mutex<FxHashMap<&'static str, Atom>>,
}

static INTERNER: LazyLock<Interner> = LazyLock::new(|| {
    // The empty list is a reserved symbol, as in SWI-Prolog: the atom '[]' is a different term.
    let atoms = (0..).map(Atom).zip(KNOWN_NAMES).filter(|&(atom, _)| atom != Atom::NIL);
    Interner {
        names: KNOWN_NAMES.iter().copied().collect(),
        bytes: AtomicUsize::new(0),
        atoms: Mutex::new(atoms.map(|(atom, &name)| (name, atom)).collect()),
    }
});

impl Atom {
    /// The atom with this name. Never [`Atom::NIL`].
    pub fn new(name: &str) -> Atom {
        let mut atoms = INTERNER.atoms.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&atom) = atoms.get(name) {
            return atom;
        }
        let name: &'static str = Box::leak(name.into());
        let atom = Atom(INTERNER.names.push(name) as u32);
        atoms.insert(name, atom);
        INTERNER.bytes.fetch_add(name.len() + BYTES_PER_ATOM, Ordering::Relaxed);
        atom
    }

    /// The memory that all the atoms take.
    pub(crate) fn total_bytes() -> usize {
        INTERNER.bytes.load(Ordering::Relaxed)
    }

    /// The atom's text.
    pub fn name(self) -> &'static str {
        INTERNER.names[self.0 as usize]
    }

    pub(super) const fn index(self) -> u32 {
        self.0
    }

    pub(super) const fn from_index(index: u32) -> Atom {
        Atom(index)
    }
}

impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
