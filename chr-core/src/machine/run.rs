//! The run loop.

use std::cmp::Ordering;

use super::instruction::{Field, Fields, Instr, Label, Reg, TypeTest};
use super::stack::{Frame, Level};
use super::{Builtin, Flow, MAX_BUILTIN_ARITY, Machine, Native};
use crate::arith::Binary;
use crate::error::Result;
use crate::program::PredId;
use crate::term::{Atom, Barrier, Cell, Functor, Tag};

impl Machine {
    /// Runs from `start` until a `Stop` or an exception.
    pub(super) fn execute(&mut self, start: Label) -> Result<bool> {
        let mut pc = start;
        loop {
            let next = pc.next();
            let branch = |passed: bool, or: Label| choose(passed, next, or);
            pc = match *self.code.fetch(pc) {
                Instr::Fail => self.backtrack(),
                Instr::Jump { to } => to,
                Instr::Call { pred, moves, saved } => {
                    self.stack.frame = self.save(saved, next);
                    self.move_args(moves);
                    self.enter(pred)?
                }
                Instr::Execute { pred, moves } => {
                    self.move_args(moves);
                    self.enter(pred)?
                }
                Instr::Proceed => self.proceed_and_resume()?,
                Instr::Resume { saved } => self.resume(saved, next),
                Instr::ResumeNative { function } => {
                    self.resume_args();
                    self.run_native(None, function, 0)?
                }
                Instr::Wake { saved } => {
                    if self.heap.woken.is_empty() {
                        next.next()
                    } else {
                        self.stack.frame = self.save(saved, next);
                        self.interrupt()?
                    }
                }
                Instr::Builtin { pred, function, args, or } => {
                    branch(self.call_builtin(function, args).inspect_err(|_| self.culprit = Some(pred))?, or)
                }
                Instr::Native { pred, function, data } => self.run_native(pred, function, data)?,
                Instr::Stop { solved } => {
                    self.resume_args();
                    return Ok(solved);
                }
                Instr::Link { pred } => self.link(pred)?,
                Instr::Qualify { arg, module } => {
                    if self.heap.matches::<2>(self.regs[arg], Atom::COLON).is_none() {
                        self.regs[arg] = self.heap.compound(Atom::COLON, &[module, self.regs[arg]]);
                    }
                    next
                }

                Instr::Try { or, saved } => {
                    let frame = self.save(saved, or);
                    self.push_choice_at(frame, or);
                    next
                }
                Instr::TryClause { clause, rest, arity } => {
                    let args = self.regs.first(arity.into());
                    let frame = self.stack.write(args.len(), rest, |cells| copy_few(cells, args));
                    self.push_choice_at(frame, rest);
                    clause
                }
                Instr::RetryClause { clause, rest, arity } => {
                    let frame = self.stack.frame;
                    self.resume_clauses(arity);
                    self.push_choice_at(frame, rest);
                    clause
                }
                Instr::TrustClause { clause, arity } => {
                    self.resume_clauses(arity);
                    clause
                }
                Instr::Switch { src, table } => {
                    let term = self.deref_in_place(src);
                    let table = &self.code.switches[table as usize];
                    match self.heap.index_key(term) {
                        Some(key) => table.cases.get(&key).copied().unwrap_or(table.other),
                        None => table.unbound,
                    }
                }
                Instr::SwitchList { src, cons, nil, unbound, other } => match self.deref_in_place(src) {
                    term if term.is_compound() && self.heap.functor(term) == Functor::CONS => cons,
                    Cell::NIL => nil,
                    term if term.is_var() => unbound,
                    _ => other,
                },
                Instr::SplitList { src, head, tail, cons, nil, unbound, other } => {
                    match self.heap.deref(self.regs[src]) {
                        term if term.is_compound() => match self.heap.as_pair(term, Functor::CONS) {
                            Some(pair) => {
                                [self.regs[head], self.regs[tail]] = pair;
                                cons
                            }
                            None => other,
                        },
                        Cell::NIL => nil,
                        term if term.is_var() => unbound,
                        _ => other,
                    }
                }
                Instr::Expand { node } => {
                    self.expand_index(pc, node)?;
                    pc
                }
                Instr::CallLevel { dst } => {
                    self.regs[dst] = self.call_level.to_cell(Barrier::Cut);
                    next
                }
                Instr::Level { dst, barrier } => {
                    self.regs[dst] = self.level().to_cell(barrier);
                    next
                }
                Instr::Cut { level } => {
                    self.cut(Level::from_cell(self.regs[level]))?;
                    next
                }
                Instr::SoftCut { level } => {
                    self.soft_cut(Level::from_cell(self.regs[level]));
                    next
                }

                Instr::Move { dst, src } => {
                    self.regs[dst] = self.regs[src];
                    next
                }
                Instr::Constant { dst, value } => {
                    self.regs[dst] = value;
                    next
                }
                Instr::Variable { dst } => {
                    self.regs[dst] = self.heap.var();
                    next
                }
                Instr::Restore { dst, record, fields } => {
                    self.regs[dst] = self.restore_record(record, fields);
                    next
                }
                Instr::Build { dst, functor, fields } => {
                    self.regs[dst] = self.build(functor, fields);
                    next
                }
                Instr::Unify { a, b } => branch(self.heap.unify(self.regs[a], self.regs[b]), Label::FAIL),
                Instr::UnifyCompound { src, functor, fields } => {
                    branch(self.unify_compound(src, functor, fields), Label::FAIL)
                }
                Instr::UnifyPair { src, functor, first, second } => {
                    branch(self.unify_pair(src, functor, first, second), Label::FAIL)
                }
                Instr::MatchCompound { src, functor, fields, or } => {
                    let term = self.heap.deref(self.regs[src]);
                    let matches = term.is_compound() && self.heap.functor(term) == functor;
                    if matches {
                        self.load_fields(term.addr() + 1, fields);
                    }
                    branch(matches, or)
                }
                Instr::MatchConstant { src, value, or } => branch(self.heap.deref(self.regs[src]) == value, or),
                Instr::Identical { a, b, or } => branch(self.heap.identical(self.regs[a], self.regs[b]), or),
                Instr::Distinct { a, b, or } => branch(!self.heap.identical(self.regs[a], self.regs[b]), or),
                Instr::Test { test, src, or } => {
                    let term = self.deref_in_place(src);
                    branch(self.passes(test, term), or)
                }

                Instr::Evaluate { dst, src } => {
                    self.regs[dst] = self.evaluate(self.regs[src])?;
                    next
                }
                Instr::Add { dst, a, b } => self.binary(Binary::Add, dst, a, b).map(|()| next)?,
                Instr::Subtract { dst, a, b } => self.binary(Binary::Subtract, dst, a, b).map(|()| next)?,
                Instr::Multiply { dst, a, b } => self.binary(Binary::Multiply, dst, a, b).map(|()| next)?,
                Instr::Mod { dst, a, b } => self.binary(Binary::Mod, dst, a, b).map(|()| next)?,
                Instr::Binary { op, dst, a, b } => self.binary(op, dst, a, b).map(|()| next)?,
                Instr::Unary { op, dst, src } => {
                    self.regs[dst] = self.unary(op, src)?;
                    next
                }
                Instr::Less { a, b, or } => branch(self.order(a, b)?.is_some_and(Ordering::is_lt), or),
                Instr::AtMost { a, b, or } => branch(self.order(a, b)?.is_some_and(Ordering::is_le), or),
                Instr::Equal { a, b, or } => branch(self.order(a, b)?.is_some_and(Ordering::is_eq), or),
                Instr::Unequal { a, b, or } => branch(self.order(a, b)?.is_none_or(Ordering::is_ne), or),

                Instr::Present { constraint, or } => branch(self.has_any(constraint), or),
                Instr::Scan { constraint, search, or, .. } => match self.first_suspension(constraint) {
                    Cell::ZERO => or,
                    first => self.search_at(search, first),
                },
                Instr::Lookup { constraint, index, key, search, or, .. } => {
                    match self.look_up(constraint, index, key) {
                        Cell::ZERO => or,
                        first => self.search_at(search, first),
                    }
                }
                Instr::Sift { cursor, links, sieve } => {
                    if self.regs[cursor] != Cell::ZERO {
                        self.regs[cursor] = self.sift(sieve, self.regs[cursor], links);
                    }
                    next
                }
                Instr::NextPartner(search) => match self.regs[search.cursor] {
                    // A join of many heads can run for hours with no call.
                    Cell::ZERO => {
                        self.tick().map(|()| search.or).map_err(|limit| self.overrun.in_search(limit, search.or))?
                    }
                    candidate => branch(self.take_partner(search, candidate), pc),
                },
                Instr::InSight { active, partner, or } => {
                    branch(self.is_in_sight(self.regs[active], self.regs[partner]), or)
                }
                Instr::Lock { outer } => {
                    self.regs[outer] = self.heap.lock();
                    next
                }
                Instr::Unlock { outer } => {
                    self.heap.unlock(self.regs[outer]);
                    next
                }
                Instr::History { rule, memory, active, members, or } => {
                    branch(self.is_first_firing(rule, memory, self.regs[active], members), or)
                }
                Instr::Fire => {
                    self.chr.count_firing();
                    next
                }
                Instr::Observe { rule, step, operands } => self.observe_rule(rule, step, operands).map(|()| next)?,
                Instr::Store { suspension, constraint, args } => {
                    if self.regs[suspension] == Cell::ZERO {
                        self.regs[suspension] = self.store_active(constraint, args);
                    }
                    self.hold_suspensions();
                    next
                }
                Instr::Finish { suspension, constraint, args } => {
                    if self.regs[suspension] == Cell::ZERO {
                        self.store_finished(constraint, args);
                    }
                    self.proceed_and_resume()?
                }
                Instr::Retire { suspension, constraint } => {
                    self.retire_suspension(constraint, self.regs[suspension]);
                    next
                }
                Instr::Remove { suspension, constraint } => {
                    self.remove_suspension(constraint, self.regs[suspension]);
                    next
                }
                Instr::Alive { suspension, or } => branch(self.is_alive(self.regs[suspension]), or),
            };
        }
    }

    /// Runs the `NextPartner` at `label` on the first candidate, with no dispatch.
    #[inline(always)]
    fn search_at(&mut self, label: Label, first: Cell) -> Label {
        let Instr::NextPartner(search) = self.code[label] else { unreachable!("a search starts at its loop") };
        choose(self.take_partner(search, first), label.next(), label)
    }

    #[inline(always)]
    fn run_native(&mut self, pred: Option<PredId>, function: Native, data: u32) -> Result<Label> {
        self.tick()?;
        match function(self, data).inspect_err(|_| self.culprit = pred)? {
            Flow::Proceed => self.proceed_and_resume(),
            Flow::Fail => Ok(self.backtrack()),
            Flow::Call(pred) => self.enter(pred),
            Flow::Jump(target) => Ok(target.0),
        }
    }

    #[inline(always)]
    fn resume_args(&mut self) {
        let (frame, args) = (self.stack.frame, self.stack.saved_args(self.stack.frame));
        self.arg_count = args.len();
        copy_few(self.regs.first_mut(args.len()), args);
        self.stack.frame = self.stack.parent(frame);
    }

    /// Starts a call whose arguments are in place.
    #[inline(always)]
    fn enter(&mut self, pred: PredId) -> Result<Label> {
        self.inferences += 1;
        if self.wants_attention() || self.is_time_to_look() {
            return self.interrupt_call(pred);
        }
        self.call_level = self.level();
        Ok(self.program.entry(pred))
    }

    #[inline(always)]
    fn proceed(&mut self) -> Result<Label> {
        if self.wants_attention() {
            return self.interrupt();
        }
        Ok(self.stack.resume_label(self.stack.frame))
    }

    #[inline(always)]
    fn proceed_and_resume(&mut self) -> Result<Label> {
        let to = self.proceed()?;
        Ok(if let Instr::Resume { saved } = self.code[to] { self.resume(saved, to.next()) } else { to })
    }

    #[inline(always)]
    fn save(&mut self, saved: Fields, resume: Label) -> Frame {
        let (code, regs) = (&self.code, &self.regs);
        self.stack.write(
            saved.len(),
            resume,
            #[inline(always)]
            |cells| code.each_field(saved, |position, field| cells[position] = regs[field.reg]),
        )
    }

    #[inline(always)]
    fn resume(&mut self, saved: Fields, next: Label) -> Label {
        let frame = self.stack.frame;
        let cells = self.stack.saved(frame, saved.len());
        self.code.each_field(saved, |position, field| self.regs[field.reg] = cells[position]);
        self.stack.frame = self.stack.parent(frame);
        next
    }

    #[inline(always)]
    fn move_args(&mut self, moves: Fields) {
        let mut moving = Cell::ZERO;
        if moves.len() > 0 {
            self.code.each_field(moves, |position, Field { reg, .. }| {
                if position % 2 == 0 { moving = self.regs[reg] } else { self.regs[reg] = moving }
            });
        }
    }

    #[inline(always)]
    fn call_builtin(&mut self, function: Builtin, args: Fields) -> Result<bool> {
        let mut values = [Cell::ZERO; MAX_BUILTIN_ARITY];
        self.code.each_field(args, |position, field| values[position] = self.heap.deref(self.regs[field.reg]));
        function(self, &values[..args.len()])
    }

    #[inline(always)]
    fn resume_clauses(&mut self, arity: u16) {
        let frame = self.stack.frame;
        copy_few(self.regs.first_mut(arity.into()), self.stack.saved(frame, arity.into()));
        self.stack.frame = self.stack.parent(frame);
        self.call_level = self.level();
    }

    fn soft_cut(&mut self, level: Level) {
        if level.0 + 1 == self.stack.choices.len() {
            self.drop_choices(level);
        } else if let Some(choice) = self.stack.choices.get_mut(level.0) {
            choice.alternative = Label::FAIL;
        }
    }

    #[inline(always)]
    pub(super) fn deref_in_place(&mut self, reg: Reg) -> Cell {
        let term = self.heap.deref(self.regs[reg]);
        self.regs[reg] = term;
        term
    }

    #[inline(always)]
    pub(crate) fn passes(&self, test: TypeTest, term: Cell) -> bool {
        match test {
            TypeTest::Var => term.is_var(),
            TypeTest::Nonvar => !term.is_var(),
            TypeTest::Atom => term.tag() == Tag::Atom && term != Cell::NIL,
            TypeTest::Number => self.heap.is_number(term),
            TypeTest::Integer => self.heap.is_integer(term),
            TypeTest::Float => self.heap.as_float(term).is_some(),
            TypeTest::Atomic => !term.is_var() && !term.is_compound(),
            TypeTest::Compound => term.is_compound(),
        }
    }
}

#[inline(always)]
fn choose(passed: bool, next: Label, or: Label) -> Label {
    if passed {
        return next;
    }
    // This keeps the test a jump. As a conditional move, it would hold up every later instruction.
    std::hint::black_box(());
    or
}

/// Copies a handful of cells. A call to `memcpy` would cost more than the copy.
#[inline(always)]
pub(crate) fn copy_few(to: &mut [Cell], from: &[Cell]) {
    match (to, from) {
        ([], _) => {}
        ([a], &[x]) => *a = x,
        (to, from) if from.len() <= 4 => {
            let last = from.len() - 2;
            to[..2].copy_from_slice(&from[..2]);
            to[last..last + 2].copy_from_slice(&from[last..]);
        }
        (to, from) if from.len() <= 8 => {
            let last = from.len() - 4;
            to[..4].copy_from_slice(&from[..4]);
            to[last..last + 4].copy_from_slice(&from[last..]);
        }
        (to, from) => to.copy_from_slice(from),
    }
}
