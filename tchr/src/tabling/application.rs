//! Giving an answer to a caller.

use chr_core::machine::Machine;
use chr_core::term::Cell;

use super::answers::Answer;
use super::scratch::Variables;
use super::stores::StoreId;
use super::{Tabling, encoding};

impl Tabling {
    /// Unifies a template with an answer, and makes adding its constraints the next thing to run.
    #[inline(always)]
    pub(super) fn apply(&self, machine: &mut Machine, answer: Answer, template: Cell) -> bool {
        if answer.store != StoreId::EMPTY || !answer.term.iter().all(|cell| cell.is_immediate()) {
            return self.apply_terms(machine, answer, template);
        }
        let heap = &mut machine.heap;
        for (at, &value) in answer.term.iter().enumerate() {
            if !heap.unify_immediate(heap[template.addr() + 1 + at], value) {
                return false;
            }
        }
        true
    }

    #[inline(never)]
    fn apply_terms(&self, machine: &mut Machine, answer: Answer, template: Cell) -> bool {
        let (heap, mut variables) = (&mut machine.heap, Variables::new());
        let first = heap.restore_canonical(answer.term, &mut variables);
        (0..answer.width).all(|at| heap.unify(heap[first + at], heap.arg(template, at)))
            && (answer.store == StoreId::EMPTY
                || encoding::decode(machine, &self.stores.borrow()[answer.store], &variables))
    }
}
