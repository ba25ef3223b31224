//! The instructions that build compounds and take them apart.

use super::Machine;
use super::instruction::{Entry, Field, Fields, Reg};
use crate::term::{Addr, Cell, Functor, Tag};

impl Machine {
    #[inline(always)]
    pub(super) fn build(&mut self, functor: Functor, fields: Fields) -> Cell {
        let term = self.heap.begin(functor);
        self.code.each_field(fields, |_, field| {
            if field.is_new {
                self.regs[field.reg] = self.heap.var();
            } else {
                self.heap.cells.push(self.heap.deref(self.regs[field.reg]));
            }
        });
        term
    }

    #[inline(always)]
    pub(super) fn unify_compound(&mut self, src: Reg, functor: Functor, fields: Fields) -> bool {
        let term = self.heap.deref(self.regs[src]);
        if term.is_compound() {
            return self.heap.functor(term) == functor && self.unify_fields(term.addr() + 1, fields);
        }
        if term.is_var() {
            let built = self.build(functor, fields);
            self.heap.bind(term, built);
        }
        term.is_var()
    }

    #[inline(always)]
    pub(super) fn unify_pair(&mut self, src: Reg, functor: Functor, first: Field, second: Reg) -> bool {
        let term = self.heap.deref(self.regs[src]);
        if term.is_compound() {
            let Some([left, right]) = self.heap.as_pair(term, functor) else { return false };
            if first.is_new {
                self.regs[first.reg] = left;
            } else if !self.heap.unify(self.regs[first.reg], left) {
                return false;
            }
            self.regs[second] = right;
            return true;
        }
        if term.is_var() {
            let at = self.heap.top();
            let left =
                if first.is_new { Cell::pointer(Tag::Ref, at + 1) } else { self.heap.deref(self.regs[first.reg]) };
            let right = Cell::pointer(Tag::Ref, at + 2);
            self.heap.cells.extend_from_slice(&[functor.cell(), left, right]);
            self.regs[first.reg] = left;
            self.regs[second] = right;
            self.heap.bind(term, Cell::pointer(Tag::Compound, at));
        }
        term.is_var()
    }

    /// Loads consecutive cells into fields that are all new.
    #[inline(always)]
    pub(super) fn load_fields(&mut self, first: Addr, fields: Fields) {
        let cells = self.heap.cells_at(first, fields.len());
        self.code.each_field(fields, |position, field| self.regs[field.reg] = cells[position]);
    }

    /// Loads consecutive cells into the fields that are new, and says whether each other field is identical to its cell.
    #[inline(never)]
    pub(crate) fn match_fields(&mut self, first: Addr, fields: Fields) -> bool {
        self.code.all_fields(
            fields,
            #[inline(always)]
            |offset, field| {
                let cell = self.heap[first + offset];
                if field.is_new {
                    self.regs[field.reg] = cell;
                }
                field.is_new || self.heap.identical(cell, self.regs[field.reg])
            },
        )
    }

    pub(super) fn restore_record(&mut self, record: Entry, fields: Fields) -> Cell {
        let roots = self.heap.restore(self.code.records[record as usize].cells());
        // The other roots are distinct fresh variables, so this cannot fail.
        self.unify_fields(roots + 1, fields);
        self.heap[roots]
    }

    #[inline(always)]
    fn unify_fields(&mut self, first: Addr, fields: Fields) -> bool {
        for (offset, field) in self.code.fields(fields).iter().enumerate() {
            let cell = self.heap[first + offset];
            if field.is_new {
                self.regs[field.reg] = cell;
            } else if !self.heap.unify(self.regs[field.reg], cell) {
                return false;
            }
        }
        true
    }
}
