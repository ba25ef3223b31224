//! `Head, Guard => Body`: rules whose head must match the call without binding it.
//!
//! They become clauses of a hidden predicate with one more argument: the call's first, or a mark if that is unbound.
//! Unifying with that key binds nothing of the caller's, so the rules are indexed like any clauses.
//!
//! ```text
//! p(f(X, a), X) => B.
//!
//! p(A1, A2) :- ( var(A1) -> '$p=>'('$unbound', A1, A2) ; '$p=>'(A1, A1, A2) ).
//! '$p=>'(f(K, L), _, X) :- K == X, L == a, !, B.
//! '$p=>'(_, A1, A2) :- throw(error(existence_error(matching_rule, p(A1, A2)), _)).
//! ```

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::additions::NewClause;
use super::{ClauseId, Clauses, End, Origin, PredId};
use crate::atom;
use crate::error::{Fault, Result};
use crate::machine::Machine;
use crate::term::{Atom, Cell, Functor, Heap};

impl Machine {
    pub(super) fn store_rule(&mut self, rule: &NewClause, guard: Cell, origin: Origin) -> Result<(PredId, ClauseId)> {
        self.heap.expect_acyclic(rule.head)?;
        self.heap.expect_acyclic(guard)?;
        let (module, functor) = self.name_of(rule.pred);
        // The clause for when no rule matches must stay last.
        let origin = if origin == Origin::File { origin } else { Origin::Assert(End::Back) };
        let name = Atom::new(&format!("${}=>", functor.name()));
        let hidden = self.predicate(module, Functor::new(name, functor.arity() + 1))?;
        let call = self.heap.skeleton(functor);
        let args = self.heap.args(call).to_vec();
        let keyed = |heap: &mut Heap, key| heap.compound(name, &[&[key], &args[..]].concat());

        if self.program[rule.pred].clauses().is_none_or(Clauses::is_empty) {
            self.erase_clauses(hidden, |_| true);
            let first = args.first().copied().unwrap_or(Cell::NIL);
            let branches = [atom!("$unbound").into(), first].map(|key| keyed(&mut self.heap, key));
            let is_unbound = self.heap.term("var", &[first]);
            let if_unbound = self.heap.compound(Atom::ARROW, &[is_unbound, branches[0]]);
            let dispatch = self.heap.compound(Atom::SEMICOLON, &[if_unbound, branches[1]]);
            self.store(rule.pred, call, dispatch, origin)?;
        } else if let Some(last_resort) = self.program[hidden].clauses().and_then(Clauses::last) {
            self.erase_clause(hidden, last_resort);
        } else {
            return Err(Fault::Permission("assert", "procedure", self.indicator(rule.pred)).into());
        }

        let (head, body) = Matcher::new(&mut self.heap).clause(name, rule, guard)?;
        let added = self.store(hidden, head, body, origin)?;
        let any_key = self.heap.var();
        let (head, body) = (keyed(&mut self.heap, any_key), self.no_matching_rule(rule.pred, &args));
        self.store(hidden, head, body, origin)?;
        Ok((hidden, added))
    }

    fn no_matching_rule(&mut self, pred: PredId, args: &[Cell]) -> Cell {
        let ((module, functor), indicator) = (self.name_of(pred), self.indicator(pred));
        let heap = &mut self.heap;
        let mut call = heap.callable(functor.name(), args);
        if module != Atom::USER {
            call = heap.compound(Atom::COLON, &[module.into(), call]);
        }
        let (formal, remark) = (heap.term("existence_error", &[atom!("matching_rule").into(), call]), heap.var());
        let context = heap.term("context", &[indicator, remark]);
        let ball = heap.compound(Atom::ERROR, &[formal, context]);
        heap.term("throw", &[ball])
    }
}

/// Turns the patterns of a head into tests.
struct Matcher<'h> {
    heap: &'h mut Heap,
    /// The variables that have been given their place.
    placed: FxHashSet<Cell>,
    /// Variables that will hold a part of the call, and the pattern that each must match.
    pending: VecDeque<(Cell, Cell)>,
}

impl<'h> Matcher<'h> {
    fn new(heap: &'h mut Heap) -> Self {
        Matcher { heap, placed: FxHashSet::default(), pending: VecDeque::new() }
    }

    fn clause(mut self, name: Atom, rule: &NewClause, guard: Cell) -> Result<(Cell, Cell)> {
        let patterns: Vec<Cell> = self.heap.args(rule.head).iter().map(|&arg| self.heap.deref(arg)).collect();
        let is_keyed = patterns.first().is_some_and(|first| !first.is_var());
        let mut args = vec![self.heap.var()];
        if is_keyed {
            args.insert(0, self.outermost(patterns[0]));
        }
        args.extend(patterns[usize::from(is_keyed)..].iter().map(|&pattern| self.place(pattern)));

        // As in SWI-Prolog, a guard that starts by unifying an argument with a term only matches it.
        let mut guards = VecDeque::from(self.heap.operands(guard, Atom::COMMA));
        while let Some([var, pattern]) = guards.front().and_then(|&goal| self.heap.matches(goal, Atom::EQUALS))
            && var.is_var()
            && patterns.contains(&var)
            && !pattern.is_var()
        {
            self.pending.push_back((var, pattern));
            guards.pop_front();
        }

        let mut goals = self.tests()?;
        goals.extend(guards.into_iter().filter(|&goal| goal != Atom::TRUE.into()).chain([Atom::CUT.into()]));
        let body = goals.into_iter().rfold(rule.body, |rest, goal| self.heap.compound(Atom::COMMA, &[goal, rest]));
        Ok((self.heap.compound(name, &args), body))
    }

    fn tests(&mut self) -> Result<Vec<Cell>> {
        let mut tests = Vec::new();
        while let Some((subject, pattern)) = self.pending.pop_front() {
            // Shared subterms can stand for more tests than would fit.
            self.heap.ensure_room(4 * (tests.len() + self.pending.len()))?;
            if self.heap.args(pattern).is_empty() {
                tests.push(self.heap.term("==", &[subject, pattern]));
            } else {
                let outermost = self.outermost(pattern);
                tests.push(self.heap.term("nonvar", &[subject]));
                tests.push(self.heap.compound(Atom::EQUALS, &[subject, outermost]));
            }
        }
        Ok(tests)
    }

    /// `pattern` with a variable for each argument, none of which occurs earlier.
    fn outermost(&mut self, pattern: Cell) -> Cell {
        if !pattern.is_compound() {
            return pattern;
        }
        let functor = self.heap.functor(pattern);
        let args: Vec<Cell> =
            (0..functor.arity()).map(|position| self.place(self.heap.arg(pattern, position))).collect();
        self.heap.compound(functor.name(), &args)
    }

    fn place(&mut self, pattern: Cell) -> Cell {
        if pattern.is_var() && self.placed.insert(pattern) {
            return pattern;
        }
        let subject = self.heap.var();
        self.pending.push_back((subject, pattern));
        subject
    }
}
