//! The instruction set that clauses and CHR rules compile to.
//!
//! Every operand is a register. A call saves the registers that are live after it as one immutable frame, and a
//! choice point saves those that are live at its alternative, so there are no environment slots to keep track of.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::{Builtin, Native};
use crate::arith::{Binary, Unary};
use crate::chr::{ConstraintId, IndexId, Memory, RuleId, RuleStep, Sieve};
use crate::program::PredId;
use crate::term::{Barrier, Cell, Functor};

/// A register. In a unit that is being compiled, it is one of many more than the machine has.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub(crate) struct Reg(pub(crate) u16);

impl Reg {
    /// How many the machine has. The upper half hold constants, which are never changed.
    pub(crate) const COUNT: usize = 1 << 14;
    /// The last one below the constants. It breaks a cycle in a call's argument moves.
    pub(crate) const SCRATCH: Reg = Reg((Reg::COUNT / 2 - 1) as u16);
    /// The first constant, which is zero. Constants are numbered from the top, so that a unit has room below them.
    pub(crate) const ZERO: Reg = Reg(((1 << 16) - Reg::COUNT / 2) as u16);

    pub(crate) fn is_constant(self) -> bool {
        self >= Reg::ZERO
    }

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0.into()
    }
}

/// The position of an instruction.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Label(pub(crate) u32);

impl Label {
    /// Backtracks. A test that has nowhere else to go goes here.
    pub(crate) const FAIL: Label = Label(0);
    /// Returns to the current frame.
    pub(crate) const PROCEED: Label = Label(1);

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub(crate) fn next(self) -> Label {
        Label(self.0 + 1)
    }
}

/// One entry of an operand list.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Field {
    pub(crate) reg: Reg,
    /// Whether the instruction gives the register its value, or takes the value it has.
    pub(crate) is_new: bool,
}

impl Field {
    pub(crate) fn known(reg: Reg) -> Field {
        Field { reg, is_new: false }
    }

    pub(crate) fn new(reg: Reg) -> Field {
        Field { reg, is_new: true }
    }
}

/// An operand list: a run of the code's fields.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
pub(crate) struct Fields {
    start: u32,
    len: u32,
}

impl Fields {
    pub(crate) fn new(range: Range<usize>) -> Fields {
        Fields { start: range.start as u32, len: range.len() as u32 }
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.len as usize
    }

    #[inline(always)]
    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.start as usize + self.len()
    }
}

/// An arithmetic comparison. The other two are these with their operands exchanged.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Comparison {
    Less,
    AtMost,
    Equal,
    Unequal,
}

/// A type test that needs no more than a term's outermost cell.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum TypeTest {
    Var,
    Nonvar,
    Atom,
    Number,
    Integer,
    Float,
    Atomic,
    Compound,
}

/// An index into one of the code's side tables.
pub(crate) type Entry = u32;

/// A loop over the candidates for one head of a rule.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Search {
    /// Holds the next candidate.
    pub(crate) cursor: Reg,
    /// The offset, in a suspension, of the cells of the list.
    pub(crate) links: u16,
    /// Holds a suspension that another head has taken.
    pub(crate) except: Reg,
    pub(crate) partner: Reg,
    /// A new field gets its argument. Any other must be identical to it.
    pub(crate) args: Fields,
    pub(crate) or: Label,
}

/// One step of the machine. A failed unification backtracks; a failed test goes to `or`.
#[derive(Clone, Copy, Debug)]
// Or the tag would hide in an operand, and each dispatch would have to decode it.
#[repr(u8)]
#[rustfmt::skip]
pub(crate) enum Instr {
    Fail,
    Jump { to: Label },
    /// Pushes `saved` as a frame, copies the pairs of registers in `moves`, and enters the predicate.
    Call { pred: PredId, moves: Fields, saved: Fields },
    /// A last call, which needs no frame.
    Execute { pred: PredId, moves: Fields },
    Proceed,
    /// Pops a frame into the registers it was saved from.
    Resume { saved: Fields },
    /// Pops a frame that states its own size into the argument registers, and runs native code on them.
    ResumeNative { function: Native },
    /// If a binding has woken anything, runs that first and resumes at the next instruction; otherwise skips it.
    Wake { saved: Fields },
    Builtin { pred: PredId, function: Builtin, args: Fields, or: Label },
    Native { pred: Option<PredId>, function: Native, data: u32 },
    /// Pops such a frame, and ends a run.
    Stop { solved: bool },
    /// Finds or compiles a predicate's code on its first call.
    Link { pred: PredId },
    /// Prefixes an argument with the caller's module, which is in `module`.
    Qualify { arg: Reg, module: Cell },

    /// Pushes a choice point that resumes at `or`.
    Try { or: Label, saved: Fields },
    /// Enters the first of several clauses, leaving `rest` for backtracking.
    TryClause { clause: Label, rest: Label, arity: u16 },
    RetryClause { clause: Label, rest: Label, arity: u16 },
    TrustClause { clause: Label, arity: u16 },
    Switch { src: Reg, table: Entry },
    SwitchList { src: Reg, cons: Label, nil: Label, unbound: Label, other: Label },
    /// `SwitchList` for a clause that starts by taking the list apart, which this does for it.
    SplitList { src: Reg, head: Reg, tail: Reg, cons: Label, nil: Label, unbound: Label, other: Label },
    /// Builds a node of a clause index the first time that a call reaches it, and is replaced by it.
    Expand { node: Entry },
    /// Gets the height that the choice stack had when the predicate was called.
    CallLevel { dst: Reg },
    /// Gets the height that the choice stack has now.
    Level { dst: Reg, barrier: Barrier },
    Cut { level: Reg },
    /// Disables the choice point at `level`, and keeps the younger ones.
    SoftCut { level: Reg },

    Move { dst: Reg, src: Reg },
    Constant { dst: Reg, value: Cell },
    Variable { dst: Reg },
    /// Puts a recorded term on the heap. The fields get the record's other roots.
    Restore { dst: Reg, record: Entry, fields: Fields },
    Build { dst: Reg, functor: Functor, fields: Fields },
    Unify { a: Reg, b: Reg },
    UnifyCompound { src: Reg, functor: Functor, fields: Fields },
    /// `UnifyCompound` for two fields, of which the second is new: the usual list cell.
    UnifyPair { src: Reg, functor: Functor, first: Field, second: Reg },
    /// One-way matching: all the fields are new.
    MatchCompound { src: Reg, functor: Functor, fields: Fields, or: Label },
    MatchConstant { src: Reg, value: Cell, or: Label },
    Identical { a: Reg, b: Reg, or: Label },
    Distinct { a: Reg, b: Reg, or: Label },
    Test { test: TypeTest, src: Reg, or: Label },

    Evaluate { dst: Reg, src: Reg },
    Add { dst: Reg, a: Reg, b: Reg },
    Subtract { dst: Reg, a: Reg, b: Reg },
    Multiply { dst: Reg, a: Reg, b: Reg },
    Mod { dst: Reg, a: Reg, b: Reg },
    Binary { op: Binary, dst: Reg, a: Reg, b: Reg },
    Unary { op: Unary, dst: Reg, src: Reg },
    Less { a: Reg, b: Reg, or: Label },
    AtMost { a: Reg, b: Reg, or: Label },
    Equal { a: Reg, b: Reg, or: Label },
    Unequal { a: Reg, b: Reg, or: Label },

    /// Passes if the store has any constraint of this kind.
    Present { constraint: ConstraintId, or: Label },
    /// Runs the `NextPartner` at `search` from the newest suspension of a constraint.
    Scan { cursor: Reg, constraint: ConstraintId, search: Label, or: Label },
    /// The same, from the newest suspension that an index files under `key`.
    Lookup { cursor: Reg, constraint: ConstraintId, index: IndexId, key: Fields, search: Label, or: Label },
    /// Moves the cursor past the candidates that the sieve rules out.
    Sift { cursor: Reg, links: u16, sieve: Sieve },
    /// Tries one candidate, and repeats if that is no partner.
    NextPartner(Search),
    /// Fails for a passive partner that came out of a table behind the active constraint.
    InSight { active: Reg, partner: Reg, or: Label },
    /// Starts a guard: binding any variable that exists now fails.
    Lock { outer: Reg },
    Unlock { outer: Reg },
    /// Passes if the propagation rule has not fired on these suspensions.
    History { rule: RuleId, memory: Memory, active: Reg, members: Fields, or: Label },
    /// Counts a firing. It is emitted only when someone is looking.
    Fire,
    /// Profiles or traces a rule. It too is emitted only on request.
    Observe { rule: RuleId, step: RuleStep, operands: Fields },
    /// Before a body: stores the active constraint, unless it has been.
    Store { suspension: Reg, constraint: ConstraintId, args: Fields },
    /// After the last occurrence: does the same, and proceeds.
    Finish { suspension: Reg, constraint: ConstraintId, args: Fields },
    Remove { suspension: Reg, constraint: ConstraintId },
    /// Removes a constraint whose suspension the body may reuse.
    Retire { suspension: Reg, constraint: ConstraintId },
    Alive { suspension: Reg, or: Label },
}

const _: () = assert!(size_of::<Instr>() == 32);

/// One thing that an instruction refers to.
pub(crate) enum Operand<'i> {
    Read(&'i mut Reg),
    Write(&'i mut Reg),
    List(&'i mut Fields),
    Branch(&'i mut Label),
}

impl Instr {
    /// Visits the operands that the compiler has to rename, in the order that the machine uses them.
    ///
    /// Saved registers and the instructions of an index are left out: they are made after renaming.
    pub(crate) fn operands<'i>(&'i mut self, visit: impl FnMut(Operand<'i>)) {
        use Operand::{Branch, List, Read, Write};
        let operands: SmallVec<[Operand<'i>; 6]> = match self {
            Instr::Jump { to } | Instr::Try { or: to, .. } => smallvec![Branch(to)],
            Instr::Call { moves, .. } | Instr::Execute { moves, .. } => smallvec![List(moves)],
            Instr::Builtin { args, or, .. } => smallvec![List(args), Branch(or)],
            Instr::CallLevel { dst }
            | Instr::Level { dst, .. }
            | Instr::Constant { dst, .. }
            | Instr::Variable { dst } => smallvec![Write(dst)],
            Instr::Cut { level } | Instr::SoftCut { level } => smallvec![Read(level)],
            Instr::Move { dst, src } | Instr::Evaluate { dst, src } | Instr::Unary { dst, src, .. } => {
                smallvec![Read(src), Write(dst)]
            }
            Instr::Restore { dst, fields, .. } | Instr::Build { dst, fields, .. } => {
                smallvec![List(fields), Write(dst)]
            }
            Instr::Unify { a, b } => smallvec![Read(a), Read(b)],
            Instr::UnifyCompound { src, fields, .. } => smallvec![Read(src), List(fields)],
            Instr::MatchCompound { src, fields, or, .. } => smallvec![Read(src), Branch(or), List(fields)],
            Instr::InSight { active: a, partner: b, or }
            | Instr::Identical { a, b, or }
            | Instr::Distinct { a, b, or }
            | Instr::Less { a, b, or }
            | Instr::AtMost { a, b, or }
            | Instr::Equal { a, b, or }
            | Instr::Unequal { a, b, or } => {
                smallvec![Read(a), Read(b), Branch(or)]
            }
            Instr::Test { src, or, .. } | Instr::MatchConstant { src, or, .. } => smallvec![Read(src), Branch(or)],
            Instr::Add { dst, a, b }
            | Instr::Subtract { dst, a, b }
            | Instr::Multiply { dst, a, b }
            | Instr::Mod { dst, a, b }
            | Instr::Binary { dst, a, b, .. } => smallvec![Read(a), Read(b), Write(dst)],
            Instr::Lock { outer } => smallvec![Write(outer)],
            Instr::Present { or, .. } => smallvec![Branch(or)],
            Instr::Scan { cursor, search, or, .. } => smallvec![Branch(or), Write(cursor), Branch(search)],
            Instr::Lookup { cursor, key, search, or, .. } => {
                smallvec![List(key), Branch(or), Write(cursor), Branch(search)]
            }
            Instr::Sift { cursor, sieve, .. } => sieve.registers().chain([cursor]).map(Read).collect(),
            // The cursor is updated in place. It is live all round its loop, so nothing else has its register.
            Instr::NextPartner(Search { cursor, except, partner, args, or, .. }) => {
                smallvec![Branch(or), Read(except), Write(partner), List(args), Read(cursor)]
            }
            Instr::Unlock { outer: src }
            | Instr::Remove { suspension: src, .. }
            | Instr::Retire { suspension: src, .. } => {
                smallvec![Read(src)]
            }
            Instr::History { active, members, or, .. } => smallvec![Read(active), List(members), Branch(or)],
            Instr::Store { suspension, args, .. } | Instr::Finish { suspension, args, .. } => {
                smallvec![List(args), Read(suspension)]
            }
            Instr::Observe { operands, .. } => smallvec![List(operands)],
            Instr::Alive { suspension, or } => smallvec![Read(suspension), Branch(or)],
            Instr::Fail
            | Instr::Fire
            | Instr::Proceed
            | Instr::Resume { .. }
            | Instr::ResumeNative { .. }
            | Instr::Wake { .. }
            | Instr::Native { .. }
            | Instr::Stop { .. }
            | Instr::Link { .. }
            | Instr::Qualify { .. }
            | Instr::TryClause { .. }
            | Instr::RetryClause { .. }
            | Instr::TrustClause { .. }
            | Instr::Switch { .. }
            | Instr::SwitchList { .. }
            | Instr::SplitList { .. }
            | Instr::Expand { .. }
            | Instr::UnifyPair { .. } => smallvec![],
        };
        operands.into_iter().for_each(visit);
    }

    /// Whether control can pass to the next instruction.
    pub(crate) fn falls_through(&self) -> bool {
        let jumps = matches!(self, Instr::Jump { .. } | Instr::Scan { .. } | Instr::Lookup { .. });
        !jumps && !matches!(self, Instr::Fail | Instr::Execute { .. } | Instr::Proceed | Instr::Finish { .. })
    }

    /// The register that the instruction sets, if that is all it does.
    pub(crate) fn only_sets(&self) -> Option<Reg> {
        match *self {
            Instr::Move { dst, .. }
            | Instr::Constant { dst, .. }
            | Instr::Variable { dst }
            | Instr::CallLevel { dst }
            | Instr::Level { dst, .. } => Some(dst),
            _ => None,
        }
    }
}
