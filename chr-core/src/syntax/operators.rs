//! Operator tables.

use std::sync::LazyLock;

use rustc_hash::FxBuildHasher;

use crate::term::Atom;

/// The highest priority that a term can have.
pub(super) const TERM_PRIORITY: u16 = 1200;
/// The highest priority that is written as an argument without brackets.
pub(super) const ARGUMENT_PRIORITY: u16 = 999;

/// Where an operator stands. A name has at most one definition in each class.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum OpClass {
    /// Before its operand.
    Prefix,
    /// Between its operands.
    Infix,
    /// After its operand.
    Postfix,
}

/// An operator's shape: `f` is the operator, `x` an operand of lower priority, and `y` one that may equal it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum OpKind {
    /// Infix, and not associative.
    Xfx,
    /// Infix, grouping to the right.
    Xfy,
    /// Infix, grouping to the left.
    Yfx,
    /// Prefix, and repeatable.
    Fy,
    /// Prefix.
    Fx,
    /// Postfix.
    Xf,
    /// Postfix, and repeatable.
    Yf,
}

use OpKind::{Fx, Fy, Xf, Xfx, Xfy, Yf, Yfx};

impl OpKind {
    /// The kind that `op/3` knows by this name.
    pub fn from_name(name: &str) -> Option<OpKind> {
        [Xfx, Xfy, Yfx, Fy, Fx, Xf, Yf].into_iter().find(|kind| kind.name() == name)
    }

    /// The name that `op/3` knows this kind by.
    pub fn name(self) -> &'static str {
        match self {
            Xfx => "xfx",
            Xfy => "xfy",
            Yfx => "yfx",
            Fy => "fy",
            Fx => "fx",
            Xf => "xf",
            Yf => "yf",
        }
    }

    /// Where operators of this kind stand.
    pub fn class(self) -> OpClass {
        match self {
            Fy | Fx => OpClass::Prefix,
            Xfx | Xfy | Yfx => OpClass::Infix,
            Xf | Yf => OpClass::Postfix,
        }
    }
}

/// One definition of an operator.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Op {
    /// From 1 to 1200. A lower priority binds more tightly.
    pub priority: u16,
    /// Its position and associativity.
    pub kind: OpKind,
}

impl Op {
    /// The highest priority that the left operand may have.
    pub fn left_priority(self) -> u16 {
        if matches!(self.kind, Yfx | Yf) { self.priority } else { self.priority.saturating_sub(1) }
    }

    /// The highest priority that the right operand may have.
    pub fn right_priority(self) -> u16 {
        if matches!(self.kind, Xfy | Fy) { self.priority } else { self.priority.saturating_sub(1) }
    }
}

/// What one name means in each class. A removal stays, with priority 0, to hide the definition of a parent table.
#[derive(Clone, Copy, Default, Debug)]
pub(super) struct Definitions {
    classes: [Option<Op>; 3],
    /// Whether the name is written as an ordinary atom.
    is_only_read: bool,
}

impl Definitions {
    pub(super) fn get(self, class: OpClass) -> Option<Op> {
        self.classes[class as usize].filter(|op| op.priority > 0)
    }

    pub(super) fn has(self, class: OpClass) -> bool {
        self.get(class).is_some()
    }

    pub(super) fn is_empty(self) -> bool {
        self.iter().next().is_none()
    }

    pub(super) fn iter(self) -> impl Iterator<Item = Op> {
        self.classes.into_iter().flatten().filter(|op| op.priority > 0)
    }
}

/// A table of operators, cheap to clone. The default one is empty.
#[derive(Clone, Default, Debug)]
pub struct Operators(im::HashMap<Atom, Definitions, FxBuildHasher>);

const STANDARD: &[(u16, OpKind, &str)] = &[
    (1200, Xfx, ":- --> =>"),
    (1200, Fx, ":- ?-"),
    (1150, Fx, "discontiguous dynamic initialization meta_predicate module_transparent multifile public table"),
    (1150, Fx, "thread_initialization thread_local volatile"),
    (1105, Xfy, "|"),
    (1100, Xfy, ";"),
    (1050, Xfy, "-> *->"),
    (1000, Xfy, ","),
    (900, Fy, "\\+"),
    (800, Xfx, ":="),
    (700, Xfx, "< = =.. =@= \\=@= =:= =< == =\\= > >= @< @=< @> @>= \\= \\== as is >:< :<"),
    (600, Xfy, ":"),
    (500, Yfx, "+ - /\\ \\/"),
    (400, Yfx, "* / // << >> div mod rdiv rem xor"),
    (200, Xfx, "**"),
    (200, Xfy, "^"),
    (200, Fy, "+ - \\"),
    (100, Yfx, "."),
    (1, Fx, "$"),
];

/// The operators of table declarations. They are only read, so that a program that has `with` as a word prints as in
/// SWI-Prolog.
const TABLING: &[(u16, OpKind, &str)] = &[
    (1150, Fx, "chr_table"),
    (1150, Fx, "table_chr"),
    // Between `as` and the comma, so that each predicate of a table declaration can have options of both sorts.
    (750, Xfx, "with"),
];

impl Operators {
    /// SWI-Prolog's operators, and those of table declarations: `table_chr`, `chr_table` and `with`.
    pub fn standard() -> Operators {
        static TABLE: LazyLock<Operators> = LazyLock::new(|| {
            let mut table = Operators::default();
            for &(priority, kind, names) in STANDARD {
                for name in names.split(' ') {
                    table.define(priority, kind, Atom::new(name));
                }
            }
            for &(priority, kind, name) in TABLING {
                table.define(priority, kind, Atom::new(name));
                table.0.entry(Atom::new(name)).or_default().is_only_read = true;
            }
            table
        });
        TABLE.clone()
    }

    /// Replaces what `name` means in the class of `kind`. Priority 0 removes it, also from any table under this one.
    pub fn define(&mut self, priority: u16, kind: OpKind, name: Atom) {
        let definitions = self.0.entry(name).or_default();
        definitions.classes[kind.class() as usize] = Some(Op { priority, kind });
        definitions.is_only_read = false;
    }

    /// What `name` means in `class`.
    pub fn get(&self, name: Atom, class: OpClass) -> Option<Op> {
        self.definitions(name).get(class)
    }

    /// Every definition, in no particular order.
    pub fn iter(&self) -> impl Iterator<Item = (Atom, Op)> + '_ {
        self.0.iter().flat_map(|(&name, definitions)| definitions.iter().map(move |op| (name, op)))
    }

    /// `parent`, changed by the definitions and removals of this table.
    pub(crate) fn layered_over(&self, parent: &Operators) -> Operators {
        let mut layered = parent.clone();
        for (&name, definitions) in &self.0 {
            for op in definitions.classes.into_iter().flatten() {
                layered.define(op.priority, op.kind, name);
            }
        }
        layered
    }

    pub(super) fn definitions_for_writing(&self, name: Atom) -> Definitions {
        Some(self.definitions(name)).filter(|definitions| !definitions.is_only_read).unwrap_or_default()
    }

    pub(super) fn definitions(&self, name: Atom) -> Definitions {
        self.0.get(&name).copied().unwrap_or_default()
    }
}
