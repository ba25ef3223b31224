//! Compiled code and its side tables. Code is only ever added, so a label stays good for the machine's life.

use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;

use super::instruction::{Entry, Field, Fields, Instr, Label, Reg};
use crate::term::{Cell, Record};

/// The register file: arguments, then temporaries, then constants. It lies in the machine itself, to save a load.
#[derive(Clone)]
pub(crate) struct Registers([Cell; Reg::COUNT]);

impl Default for Registers {
    fn default() -> Self {
        Registers([Cell::ZERO; Reg::COUNT])
    }
}

impl Registers {
    #[inline(always)]
    pub(crate) fn first(&self, count: usize) -> &[Cell] {
        &self.0[..count]
    }

    #[inline(always)]
    pub(crate) fn first_mut(&mut self, count: usize) -> &mut [Cell] {
        &mut self.0[..count]
    }
}

impl Index<Reg> for Registers {
    type Output = Cell;

    #[inline(always)]
    fn index(&self, reg: Reg) -> &Cell {
        &self.0[reg.index() % Reg::COUNT]
    }
}

impl IndexMut<Reg> for Registers {
    #[inline(always)]
    fn index_mut(&mut self, reg: Reg) -> &mut Cell {
        &mut self.0[reg.index() % Reg::COUNT]
    }
}

/// Where a `Switch` goes for each key.
#[derive(Clone)]
pub(crate) struct SwitchTable {
    pub(crate) cases: FxHashMap<Cell, Label>,
    pub(crate) unbound: Label,
    pub(crate) other: Label,
}

const FEW: usize = 4;
const PADDING: [Field; FEW] = [Field { reg: Reg::SCRATCH, is_new: false }; FEW];

#[derive(Clone)]
pub(crate) struct Code {
    instructions: Vec<Instr>,
    /// It ends with padding, so that a few fields can be read from the start of any list.
    fields: Vec<Field>,
    pub(crate) records: Vec<Record>,
    pub(crate) switches: Vec<SwitchTable>,
    constants: FxHashMap<Cell, Reg>,
    /// No code uses more registers than this, so a nested run saves only these.
    pub(crate) registers_used: usize,
}

impl Default for Code {
    fn default() -> Self {
        Code {
            instructions: vec![Instr::Fail, Instr::Proceed],
            fields: PADDING.into(),
            records: Vec::new(),
            switches: Vec::new(),
            constants: [(Cell::ZERO, Reg::ZERO)].into_iter().collect(),
            registers_used: 16,
        }
    }
}

impl Code {
    /// Where the next instruction will go.
    pub(crate) fn end(&self) -> Label {
        Label(self.instructions.len() as u32)
    }

    /// The instruction at `label`, for the run loop.
    ///
    /// A panic would be a way out at the top of that loop, and the compiler would move the test to its end, which costs
    /// every instruction one more jump.
    #[inline(always)]
    pub(super) fn fetch(&self, label: Label) -> &Instr {
        self.instructions.get(label.index()).unwrap_or_else(|| {
            std::hint::cold_path();
            std::hint::black_box(Code::index as fn(&Code, Label) -> &Instr)(self, label)
        })
    }

    /// A fair estimate, for the memory limit.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.instructions[..]) + size_of_val(&self.fields[..])
    }

    pub(crate) fn push(&mut self, instr: Instr) -> Label {
        let label = self.end();
        self.instructions.push(instr);
        label
    }

    pub(crate) fn add_fields(&mut self, fields: impl IntoIterator<Item = Field>) -> Fields {
        self.fields.truncate(self.fields.len() - FEW);
        let added = append_fields(&mut self.fields, fields);
        self.fields.extend(PADDING);
        added
    }

    pub(crate) fn add_record(&mut self, record: Record) -> Entry {
        self.records.push(record);
        self.records.len() as Entry - 1
    }

    #[inline(always)]
    pub(crate) fn fields(&self, fields: Fields) -> &[Field] {
        &self.fields[fields.range()]
    }

    /// Whether `test` accepts each field of a list, with its position.
    ///
    /// Lists are short, and a loop takes longer to set up than to run. One of fixed length is unrolled.
    #[inline(always)]
    pub(crate) fn all_fields(&self, list: Fields, mut test: impl FnMut(usize, Field) -> bool) -> bool {
        let (start, len) = (list.range().start, list.len());
        let few = &self.fields[start..start + FEW];
        for (position, &field) in few.iter().enumerate() {
            if position == len {
                return true;
            } else if !test(position, field) {
                return false;
            }
        }
        // An iterator's `all` stays out of line here, and every list would pay to set up its closure.
        for position in FEW..len {
            if !test(position, self.fields[start + position]) {
                return false;
            }
        }
        true
    }

    #[inline(always)]
    pub(crate) fn each_field(&self, list: Fields, mut visit: impl FnMut(usize, Field)) {
        self.all_fields(
            list,
            #[inline(always)]
            |position, field| {
                visit(position, field);
                true
            },
        );
    }

    /// The register that always holds `value`, unless the constants have run out.
    pub(crate) fn constant(&mut self, registers: &mut Registers, value: Cell) -> Option<Reg> {
        if let Some(&reg) = self.constants.get(&value) {
            return Some(reg);
        }
        let reg = Reg(u16::try_from(Reg::ZERO.index() + self.constants.len()).ok()?);
        registers[reg] = value;
        self.constants.insert(value, reg);
        Some(reg)
    }
}

pub(crate) fn append_fields(pool: &mut Vec<Field>, fields: impl IntoIterator<Item = Field>) -> Fields {
    let start = pool.len();
    pool.extend(fields);
    Fields::new(start..pool.len())
}

impl Index<Label> for Code {
    type Output = Instr;

    #[inline(always)]
    fn index(&self, label: Label) -> &Instr {
        &self.instructions[label.index()]
    }
}

impl IndexMut<Label> for Code {
    fn index_mut(&mut self, label: Label) -> &mut Instr {
        &mut self.instructions[label.index()]
    }
}
