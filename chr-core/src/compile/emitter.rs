//! A unit of code under construction: instructions over as many registers as they like, with local labels.

use super::ast::Var;
use crate::machine::Machine;
use crate::machine::code::append_fields;
use crate::machine::instruction::{Field, Fields, Instr, Label, Reg};
use crate::term::Cell;

/// What a label of the unit stands for.
#[derive(Clone, Copy)]
pub(super) enum Place {
    /// The instruction at this position of the unit.
    Inside(usize),
    /// Code that the machine already has.
    Outside(Label),
    /// Such code that expects the unit's parameters to be where they were.
    NextClause(Label),
}

pub(super) struct Unit {
    pub(super) instructions: Vec<Instr>,
    pub(super) fields: Vec<Field>,
    pub(super) places: Vec<Place>,
    /// The first registers, which hold values on entry and keep their numbers.
    pub(super) parameters: usize,
    pub(super) registers: usize,
}

/// Which register holds each variable that has a value, at one point of the code.
#[derive(Clone, Default)]
pub(crate) struct Bindings(Vec<Option<Reg>>);

impl Bindings {
    pub(crate) fn get(&self, var: Var) -> Option<Reg> {
        self.0.get(var.0).copied().flatten()
    }

    pub(crate) fn set(&mut self, var: Var, reg: Reg) {
        if self.0.len() <= var.0 {
            self.0.resize(var.0 + 1, None);
        }
        self.0[var.0] = Some(reg);
    }
}

pub(crate) struct Emitter<'m> {
    pub(crate) machine: &'m mut Machine,
    pub(super) unit: Unit,
    pub(crate) bindings: Bindings,
    /// Holds the level that a cut goes back to.
    pub(crate) cut_level: Reg,
    /// Whether a binding since the last call may have woken goals that have not run yet.
    pub(super) may_wake: bool,
}

impl<'m> Emitter<'m> {
    pub(crate) fn new(machine: &'m mut Machine, parameters: usize) -> Self {
        let places = vec![Place::Outside(Label::FAIL), Place::Outside(Label::PROCEED)];
        let unit = Unit { instructions: Vec::new(), fields: Vec::new(), places, parameters, registers: parameters };
        Emitter { machine, unit, bindings: Bindings::default(), cut_level: Reg::ZERO, may_wake: false }
    }

    pub(crate) fn emit(&mut self, instr: Instr) {
        self.unit.instructions.push(instr);
    }

    /// Emits an instruction that computes a value, and returns the new register that holds it.
    pub(crate) fn compute(&mut self, instr: impl FnOnce(Reg) -> Instr) -> Reg {
        let dst = self.register();
        self.emit(instr(dst));
        dst
    }

    /// A new register. If they run out, the unit is refused when it is finished.
    pub(crate) fn register(&mut self) -> Reg {
        self.unit.registers += 1;
        Reg((self.unit.registers - 1).min(Reg::ZERO.index() - 1) as u16)
    }

    /// A new label, which must be placed before the unit is finished.
    pub(crate) fn label(&mut self) -> Label {
        self.add_place(Place::Outside(Label::FAIL))
    }

    /// A label for code that takes over the unit's parameters.
    pub(super) fn next_clause(&mut self, code: Label) -> Label {
        self.add_place(Place::NextClause(code))
    }

    fn add_place(&mut self, place: Place) -> Label {
        self.unit.places.push(place);
        Label(self.unit.places.len() as u32 - 1)
    }

    /// Makes `label` stand for the next instruction.
    pub(crate) fn place(&mut self, label: Label) {
        self.unit.places[label.index()] = Place::Inside(self.unit.instructions.len());
    }

    pub(crate) fn fields(&mut self, fields: impl IntoIterator<Item = Field>) -> Fields {
        append_fields(&mut self.unit.fields, fields)
    }

    pub(crate) fn reading(&mut self, regs: &[Reg]) -> Fields {
        self.fields(regs.iter().copied().map(Field::known))
    }

    /// A register that holds an atom or a small integer.
    pub(crate) fn constant(&mut self, value: Cell) -> Reg {
        let pooled = self.machine.code.constant(&mut self.machine.regs, value);
        pooled.unwrap_or_else(|| self.compute(|dst| Instr::Constant { dst, value }))
    }

    /// Lets whatever has been woken run, before code that could tell the difference.
    pub(crate) fn settle(&mut self) {
        if std::mem::take(&mut self.may_wake) {
            self.emit(Instr::Wake { saved: Fields::default() });
            self.emit(Instr::Resume { saved: Fields::default() });
        }
    }

    /// Pushes a choice point, and returns the label that [`Emitter::alternative`] must place.
    pub(crate) fn try_first(&mut self) -> Label {
        let or = self.label();
        self.emit(Instr::Try { or, saved: Fields::default() });
        or
    }

    /// Places `label`, for code that shares no variable with what came before.
    pub(crate) fn start_afresh(&mut self, label: Label) {
        self.place(label);
        (self.bindings, self.may_wake) = (Bindings::default(), false);
    }

    /// Starts the code that a choice point backtracks to.
    pub(crate) fn alternative(&mut self, label: Label) {
        self.place(label);
        self.emit(Instr::Resume { saved: Fields::default() });
        self.may_wake = false;
    }
}
