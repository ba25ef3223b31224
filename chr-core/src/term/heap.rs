//! The heap that holds every term, and the trail that undoes changes to it.

use std::ops::{Index, IndexMut};

use super::groundness::KnownGround;
use super::{Addr, Atom, Cell, Functor, Tag};
use crate::error::{Fault, Result};

/// The cells of an attributed variable, as offsets from the variable itself.
pub(crate) mod attributed {
    /// The suspensions to wake, or zero.
    pub(crate) const WATCHERS: usize = 1;
    /// `att(Module, Value, More)`, or `[]`.
    pub(crate) const ATTRIBUTES: usize = 2;
    /// A number that survives collection, for hashing. Zero until the variable has a watcher.
    pub(crate) const IDENTITY: usize = 3;
    pub(crate) const SIZE: usize = 4;
}

/// The heap's first cell, which links to the end of the locked variables.
const LOCK: Addr = Addr(0);
/// Its second, which says how much of [`KnownGround`] still holds.
pub(super) const NEWEST_FINDING: Addr = Addr(1);

/// A cell's value before it was changed.
#[derive(Clone, Copy)]
pub(crate) struct TrailEntry {
    pub(crate) addr: Addr,
    pub(crate) old: Cell,
}

impl TrailEntry {
    /// Whether the cell was an unbound variable.
    #[inline(always)]
    pub(crate) fn is_binding(self) -> bool {
        self.old.is_var() && self.old.addr() == self.addr
    }
}

/// A state of the heap that it can be rolled back to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub(crate) top: Addr,
    pub(crate) trail: usize,
}

/// All terms, and the means to undo their bindings.
#[derive(Clone)]
pub struct Heap {
    pub(crate) cells: Vec<Cell>,
    pub(crate) trail: Vec<TrailEntry>,
    /// Cells from here up vanish on backtracking, so changes to them are not trailed.
    pub(crate) boundary: Addr,
    /// Backtracking keeps the cells below this, because a non-backtrackable assignment may point at them.
    pub(crate) floor: Addr,
    /// The cells that such assignments have given a pointer, for the collector.
    pub(crate) changed_for_good: Vec<Addr>,
    /// Attributed variables that have been bound, and whose constraints have not run yet.
    pub(crate) woken: Vec<Cell>,
    /// The machine stops at its next call once the heap is this long. Zero asks for attention at once.
    pub(crate) alarm: usize,
    /// The most cells that one request may bring the heap to.
    pub(crate) limit: usize,
    /// Counts variables and suspensions. Backtracking does not reset it, so copies never clash.
    next_identity: usize,
    /// How far apart numbers may be and still unify. With none, they must be identical.
    pub(super) tolerance: Option<f64>,
    pub(crate) known_ground: KnownGround,
    /// Working space for walks over two terms.
    pub(super) pairs: Vec<(Cell, Cell)>,
    /// Cells that a walk has overwritten with marks, and must put back.
    pub(super) marked: Vec<TrailEntry>,
}

impl Default for Heap {
    fn default() -> Self {
        Heap {
            cells: vec![Cell::ZERO; Heap::OWN_CELLS],
            trail: Vec::new(),
            boundary: Addr(0),
            floor: Addr(0),
            changed_for_good: Vec::new(),
            tolerance: None,
            woken: Vec::new(),
            alarm: usize::MAX,
            limit: Heap::MAX_CELLS,
            next_identity: 1,
            known_ground: KnownGround::default(),
            pairs: Vec::new(),
            marked: Vec::new(),
        }
    }
}

impl Index<Addr> for Heap {
    type Output = Cell;

    #[inline(always)]
    fn index(&self, addr: Addr) -> &Cell {
        &self.cells[addr.0]
    }
}

/// Writes without trailing. [`Heap::assign`] is the one that backtracking undoes.
impl IndexMut<Addr> for Heap {
    #[inline(always)]
    fn index_mut(&mut self, addr: Addr) -> &mut Cell {
        &mut self.cells[addr.0]
    }
}

impl Heap {
    /// Links and forwarding marks keep an address in 32 bits; half of that leaves room between checks.
    pub(crate) const MAX_CELLS: usize = 1 << 31;

    /// How many of the first cells it keeps for itself.
    pub(crate) const OWN_CELLS: usize = 2;

    /// The address of the next cell.
    #[inline(always)]
    pub fn top(&self) -> Addr {
        Addr(self.cells.len())
    }

    /// Checks that `cells` more would fit, before building a term whose size the program chose.
    pub fn ensure_room(&self, cells: usize) -> Result<()> {
        if self.cells.len().saturating_add(cells) > self.limit { Err(Fault::Resource("memory").into()) } else { Ok(()) }
    }

    /// Gives back what the longest walk so far has needed.
    pub(crate) fn release_working_space(&mut self) {
        self.pairs.shrink_to_fit();
        self.marked.shrink_to_fit();
    }

    /// A fresh variable.
    #[inline(always)]
    pub fn var(&mut self) -> Cell {
        let var = Cell::pointer(Tag::Ref, self.top());
        self.cells.push(var);
        var
    }

    /// `name(args...)`, even for no arguments.
    #[inline]
    pub fn compound(&mut self, name: Atom, args: &[Cell]) -> Cell {
        let term = self.begin(Functor::new(name, args.len()));
        self.cells.extend_from_slice(args);
        term
    }

    /// `name(args...)`, or the atom if there are no arguments.
    pub fn callable(&mut self, name: Atom, args: &[Cell]) -> Cell {
        if args.is_empty() { name.into() } else { self.compound(name, args) }
    }

    /// [`Heap::callable`] for a name given as text.
    pub fn term(&mut self, name: &str, args: &[Cell]) -> Cell {
        self.callable(Atom::new(name), args)
    }

    /// A compound whose arguments are fresh variables.
    pub fn skeleton(&mut self, functor: Functor) -> Cell {
        let term = self.begin(functor);
        let first = self.cells.len();
        self.cells.extend((first..first + functor.arity()).map(|at| Cell::pointer(Tag::Ref, Addr(at))));
        term
    }

    /// `Name/Arity`.
    pub fn indicator(&mut self, functor: Functor) -> Cell {
        self.compound(Atom::SLASH, &[functor.name().into(), Cell::count(functor.arity())])
    }

    /// Starts a compound. The caller pushes its arguments.
    #[inline(always)]
    pub(crate) fn begin(&mut self, functor: Functor) -> Cell {
        let term = Cell::pointer(Tag::Compound, self.top());
        self.cells.push(functor.cell());
        term
    }

    /// A compound of zeroes, for the machine's own structures.
    #[inline]
    pub(crate) fn zeroed(&mut self, fields: usize) -> Cell {
        let term = self.begin(Functor::new(Atom::INTERNAL, fields));
        self.cells.resize(self.cells.len() + fields, Cell::ZERO);
        term
    }

    /// Follows bindings to a value or an unbound variable.
    #[inline(always)]
    pub fn deref(&self, mut cell: Cell) -> Cell {
        while cell.is_var() {
            let next = self[cell.addr()];
            if next == cell {
                break;
            }
            cell = next;
        }
        cell
    }

    /// Changes a cell until backtracking.
    #[inline(always)]
    pub fn assign(&mut self, addr: Addr, value: Cell) {
        // Reading the old value can miss the cache, and would be waited for. Writing is not.
        if addr < self.boundary {
            self.trail.push(TrailEntry { addr, old: self[addr] });
        }
        self[addr] = value;
    }

    /// Changes an argument of a dereferenced compound, counting from zero, until backtracking.
    #[inline(always)]
    pub fn set_arg(&mut self, compound: Cell, position: usize, value: Cell) {
        self.known_ground.before_change(compound);
        self.assign(compound.addr() + 1 + position, value);
    }

    /// Changes a cell for good. Backtracking will keep all that is on the heap now, since `value` may point at it.
    pub(crate) fn assign_for_good(&mut self, addr: Addr, value: Cell) {
        self[addr] = value;
        if !value.is_immediate() {
            self.changed_for_good.push(addr);
            self.floor = self.top();
            self.boundary = self.floor;
        }
    }

    /// Binds an unbound variable to a term that is not a variable.
    #[inline(always)]
    pub(crate) fn bind(&mut self, var: Cell, value: Cell) {
        let (addr, mut wakes) = (var.addr(), var.tag() == Tag::Attributed);
        self[addr] = value;
        if addr < self.boundary {
            wakes |= self.is_locked(var);
            self.trail.push(TrailEntry { addr, old: var });
        }
        if wakes {
            self.woken.push(var);
            self.alarm = 0;
        }
    }

    /// Locks the variables that exist now, and returns the lock that this replaces. There must be a fresh choice point.
    ///
    /// Binding a locked variable wakes it, and the machine then fails. So a test that undoes its bindings before
    /// anything can wake is not affected.
    pub(crate) fn lock(&mut self) -> Cell {
        let outer = self[LOCK];
        self.assign(LOCK, Cell::link(self.top(), 0));
        outer
    }

    /// Putting a constraint on a locked variable fails, as binding it does.
    #[inline(always)]
    pub(crate) fn wake_if_locked(&mut self, var: Cell) {
        if self.is_locked(var) {
            self.woken.push(var);
            self.alarm = 0;
        }
    }

    pub(crate) fn unlock(&mut self, outer: Cell) {
        self.assign(LOCK, outer);
    }

    #[inline(always)]
    fn is_locked(&self, var: Cell) -> bool {
        var.addr() < self[LOCK].link_parts().0
    }

    #[inline]
    pub(crate) fn has_broken_lock(&self) -> bool {
        self.woken.iter().any(|&var| self.is_locked(var))
    }

    /// Gives an unbound variable room for attributes, and returns it as it then is.
    #[inline]
    pub(crate) fn attributed(&mut self, var: Cell) -> Cell {
        if var.tag() == Tag::Attributed {
            return var;
        }
        let attributed = Cell::pointer(Tag::Attributed, self.top());
        self.cells.extend_from_slice(&[attributed, Cell::ZERO, Cell::NIL, Cell::ZERO]);
        self.assign(var.addr(), attributed);
        attributed
    }

    /// The `att(Module, Value, More)` chain of an unbound variable, or `[]`.
    pub fn attributes(&self, var: Cell) -> Cell {
        if var.tag() == Tag::Attributed { self.deref(self[var.addr() + attributed::ATTRIBUTES]) } else { Cell::NIL }
    }

    /// Replaces the attributes of an unbound variable until backtracking.
    pub(crate) fn set_attributes(&mut self, var: Cell, attributes: Cell) {
        let var = self.attributed(var);
        self.assign(var.addr() + attributed::ATTRIBUTES, attributes);
    }

    /// A number that no variable or suspension has had, and larger than all of theirs.
    #[inline(always)]
    pub(crate) fn fresh_identity(&mut self) -> usize {
        self.next_identity += 1;
        self.next_identity
    }

    /// What [`Heap::fresh_identity`] last gave.
    #[inline(always)]
    pub(crate) fn newest_identity(&self) -> usize {
        self.next_identity
    }

    #[inline(always)]
    pub(crate) fn mark(&self) -> Mark {
        Mark { top: self.top(), trail: self.trail.len() }
    }

    /// Trails changes to the cells below `top`.
    #[inline(always)]
    pub(crate) fn protect(&mut self, top: Addr) {
        self.boundary = top.max(self.floor);
    }

    /// Undoes all that has happened since `mark`.
    #[inline(always)]
    pub(crate) fn undo(&mut self, mark: Mark) {
        while self.trail.len() > mark.trail {
            if let Some(TrailEntry { addr, old }) = self.trail.pop() {
                self[addr] = old;
            }
        }
        self.cells.truncate(mark.top.max(self.floor).0);
    }

    /// Runs `attempt`, then undoes its bindings and frees its terms. Nothing is woken.
    pub fn speculate<T>(&mut self, attempt: impl FnOnce(&mut Heap) -> T) -> T {
        let (mark, boundary, woken) = (self.mark(), self.boundary, self.woken.len());
        self.boundary = mark.top;
        let result = attempt(self);
        self.undo(mark);
        self.woken.truncate(woken);
        self.boundary = boundary;
        result
    }

    /// Overwrites a cell until [`Heap::unmark`].
    #[inline(always)]
    pub(super) fn set_mark(&mut self, addr: Addr, mark: Cell) {
        let old = std::mem::replace(&mut self[addr], mark);
        self.marked.push(TrailEntry { addr, old });
    }

    /// Puts back the cells that a walk has marked.
    #[inline(always)]
    pub(super) fn unmark(&mut self) {
        while let Some(TrailEntry { addr, old }) = self.marked.pop() {
            self[addr] = old;
        }
    }
}
