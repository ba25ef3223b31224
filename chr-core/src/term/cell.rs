//! The 64-bit cell: three tag bits below a payload.

use std::fmt;
use std::ops::Add;

use super::Atom;

/// One word of a term.
#[derive(Clone, Copy, PartialEq, Eq, Hash, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub struct Cell(u64);

/// The position of a cell in a heap or a record. A lower address is an older cell.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Addr(pub(crate) usize);

impl Addr {
    /// How many cells come before it.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0
    }
}

impl Add<usize> for Addr {
    type Output = Addr;

    #[inline(always)]
    fn add(self, offset: usize) -> Addr {
        Addr(self.0 + offset)
    }
}

/// What a cell's payload means.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Tag {
    /// A 61-bit integer. Its tag is zero, so cells add and compare as they are.
    Int = 0,
    /// A variable: unbound while it points at itself.
    Ref = 1,
    /// An atom.
    Atom = 2,
    /// Points at a functor, which its arguments follow.
    Compound = 3,
    /// Points at a header and raw words: a float, a big number or a string.
    Blob = 4,
    /// A variable with attributes or constraints. It shares its two low bits with `Ref`.
    Attributed = 5,
    /// Points at one argument of a compound, without keeping that compound alive.
    Link = 6,
    /// Not a term: a functor, the start of a blob, or a mark left by the machine.
    Header = 7,
}

const TAG_BITS: u32 = 3;
const TAG_MASK: u64 = 7;
/// A header has two more bits for its kind, 27 for a small field, and 32 for a large one.
const SMALL_SHIFT: u32 = 5;
const LARGE_SHIFT: u32 = 32;

/// The decoded form of a cell with [`Tag::Header`].
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Header {
    Functor(Functor),
    /// Starts `words` raw words, whose meaning `format` gives.
    Blob {
        format: u32,
        words: usize,
    },
    /// Stands in for a cell during a copy, and says where its twin is.
    Forward {
        to: Addr,
        attributed: bool,
    },
    /// A height of the choice stack, held for a later cut.
    Level {
        height: usize,
        barrier: Barrier,
    },
}

/// Why a height of the choice stack is being held.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Barrier {
    /// For a cut, or for `catch/3`.
    Cut,
    /// For a condition, whose failure will be taken as the absence of any solution.
    Negation,
}

impl Cell {
    /// The empty list.
    pub const NIL: Cell = Cell::atom(Atom::NIL);
    /// Zero, which the machine's own structures also use for "nothing".
    pub const ZERO: Cell = Cell(0);

    /// The cell for `value`, if it fits in 61 bits.
    #[inline(always)]
    pub const fn try_small(value: i64) -> Option<Cell> {
        if (value << TAG_BITS) >> TAG_BITS == value { Some(Cell::small(value)) } else { None }
    }

    /// The cell for an integer that is known to fit in 61 bits. [`Heap::integer`](super::Heap::integer) takes any.
    #[inline(always)]
    pub const fn small(value: i64) -> Cell {
        Cell((value << TAG_BITS) as u64)
    }

    /// The cell for a count or a position.
    #[inline(always)]
    pub const fn count(value: usize) -> Cell {
        Cell::small(value as i64)
    }

    /// The cell for an atom.
    #[inline(always)]
    pub const fn atom(atom: Atom) -> Cell {
        Cell((atom.index() as u64) << TAG_BITS | Tag::Atom as u64)
    }

    #[inline(always)]
    pub(crate) const fn pointer(tag: Tag, addr: Addr) -> Cell {
        Cell((addr.0 as u64) << TAG_BITS | tag as u64)
    }

    /// A weak pointer to the cell `offset` past the functor at `base`.
    #[inline(always)]
    pub(crate) const fn link(base: Addr, offset: usize) -> Cell {
        Cell((base.0 as u64) << LARGE_SHIFT | (offset as u64) << TAG_BITS | Tag::Link as u64)
    }

    #[inline(always)]
    pub(crate) const fn link_parts(self) -> (Addr, usize) {
        (Addr((self.0 >> LARGE_SHIFT) as usize), (self.0 as u32 >> TAG_BITS) as usize)
    }

    /// What the payload means.
    #[inline(always)]
    pub const fn tag(self) -> Tag {
        match self.0 & TAG_MASK {
            0 => Tag::Int,
            1 => Tag::Ref,
            2 => Tag::Atom,
            3 => Tag::Compound,
            4 => Tag::Blob,
            5 => Tag::Attributed,
            6 => Tag::Link,
            _ => Tag::Header,
        }
    }

    /// Whether this is a variable, attributed or not. Only after `deref` does that mean unbound.
    #[inline(always)]
    pub const fn is_var(self) -> bool {
        self.0 & 3 == 1
    }

    /// Whether this is an atom or a small integer, and so the same cell in every heap.
    #[inline(always)]
    pub const fn is_immediate(self) -> bool {
        self.0 & 5 == 0
    }

    /// Whether this is a compound term.
    #[inline(always)]
    pub const fn is_compound(self) -> bool {
        self.0 & TAG_MASK == Tag::Compound as u64
    }

    /// The value of a small integer.
    #[inline(always)]
    pub const fn as_small(self) -> Option<i64> {
        if self.0 & TAG_MASK == 0 { Some(self.0 as i64 >> TAG_BITS) } else { None }
    }

    /// The value of a cell made by [`Cell::count`].
    #[inline(always)]
    pub const fn to_count(self) -> usize {
        (self.0 >> TAG_BITS) as usize
    }

    /// The atom in this cell.
    #[inline(always)]
    pub const fn as_atom(self) -> Option<Atom> {
        match self.tag() {
            Tag::Atom => Some(Atom::from_index((self.0 >> TAG_BITS) as u32)),
            _ => None,
        }
    }

    /// Where a variable, compound or blob points.
    #[inline(always)]
    pub const fn addr(self) -> Addr {
        Addr((self.0 >> TAG_BITS) as usize)
    }

    /// The same cell in a block that has been moved as `relocate` says.
    #[inline(always)]
    pub(crate) fn relocated(self, relocate: impl FnOnce(Addr) -> Addr) -> Cell {
        match self.tag() {
            Tag::Int | Tag::Atom | Tag::Header => self,
            Tag::Link => {
                let (base, offset) = self.link_parts();
                Cell::link(relocate(base), offset)
            }
            tag => Cell::pointer(tag, relocate(self.addr())),
        }
    }

    #[inline(always)]
    pub(crate) const fn bits(self) -> u64 {
        self.0
    }

    #[inline(always)]
    pub(crate) const fn from_bits(bits: u64) -> Cell {
        Cell(bits)
    }

    /// Decodes a cell whose tag is [`Tag::Header`].
    #[inline(always)]
    pub(crate) const fn header(self) -> Header {
        let small = self.0 as u32 >> SMALL_SHIFT;
        let large = (self.0 >> LARGE_SHIFT) as usize;
        match self.0 >> TAG_BITS & 3 {
            0 => Header::Functor(Functor(self)),
            1 => Header::Blob { format: small, words: large },
            2 => Header::Forward { to: Addr(large), attributed: small != 0 },
            _ => Header::Level { height: large, barrier: if small == 0 { Barrier::Cut } else { Barrier::Negation } },
        }
    }

    /// How many raw words follow this cell: none unless it starts a blob.
    #[inline(always)]
    pub(crate) const fn raw_words(self) -> usize {
        if self.0 & 31 == Cell::pack_header(1, 0, 0).0 { (self.0 >> LARGE_SHIFT) as usize } else { 0 }
    }

    #[inline(always)]
    const fn pack_header(kind: u64, small: u32, large: usize) -> Cell {
        Cell((large as u64) << LARGE_SHIFT | (small << SMALL_SHIFT) as u64 | kind << TAG_BITS | Tag::Header as u64)
    }
}

impl From<Header> for Cell {
    #[inline(always)]
    fn from(header: Header) -> Cell {
        match header {
            Header::Functor(functor) => functor.0,
            Header::Blob { format, words } => Cell::pack_header(1, format, words),
            Header::Forward { to, attributed } => Cell::pack_header(2, attributed.into(), to.0),
            Header::Level { height, barrier } => Cell::pack_header(3, barrier as u32, height),
        }
    }
}

impl From<Atom> for Cell {
    #[inline(always)]
    fn from(atom: Atom) -> Cell {
        Cell::atom(atom)
    }
}

impl From<bool> for Cell {
    fn from(truth: bool) -> Cell {
        Cell::atom(if truth { Atom::TRUE } else { Atom::FALSE })
    }
}

impl fmt::Debug for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.as_small(), self.as_atom(), self.tag()) {
            (Some(value), ..) => write!(f, "{value}"),
            (_, Some(atom), _) => write!(f, "{atom}"),
            (.., Tag::Header) => write!(f, "{:?}", self.header()),
            (.., Tag::Link) => write!(f, "Link{:?}", self.link_parts()),
            (.., tag) => write!(f, "{tag:?}@{}", self.addr().0),
        }
    }
}

/// A name and an arity, packed as the cell that starts a compound term.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Functor(Cell);

impl Functor {
    /// The most arguments that a compound can have.
    pub const MAX_ARITY: usize = (1 << 29) - 1;
    /// The list constructor.
    pub const CONS: Functor = Functor::new(Atom::CONS, 2);
    /// Conjunction.
    pub const COMMA: Functor = Functor::new(Atom::COMMA, 2);
    /// Module qualification.
    pub const COLON: Functor = Functor::new(Atom::COLON, 2);
    /// A rule.
    pub const NECK: Functor = Functor::new(Atom::NECK, 2);

    /// `name/arity`.
    #[inline(always)]
    pub const fn new(name: Atom, arity: usize) -> Functor {
        Functor(Cell::pack_header(0, name.index(), arity))
    }

    /// The name.
    #[inline(always)]
    pub const fn name(self) -> Atom {
        Atom::from_index(self.0.0 as u32 >> SMALL_SHIFT)
    }

    /// The number of arguments.
    #[inline(always)]
    pub const fn arity(self) -> usize {
        (self.0.0 >> LARGE_SHIFT) as usize
    }

    /// The name as text and the arity, for matching on.
    pub fn parts(self) -> (&'static str, usize) {
        (self.name().name(), self.arity())
    }

    #[inline(always)]
    pub(crate) const fn cell(self) -> Cell {
        self.0
    }

    #[inline(always)]
    pub(crate) const fn from_cell(cell: Cell) -> Functor {
        Functor(cell)
    }
}

impl fmt::Display for Functor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.name(), self.arity())
    }
}

impl fmt::Debug for Functor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
