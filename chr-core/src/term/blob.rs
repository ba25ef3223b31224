//! Atomic values too large for a cell: a header, then raw words. Equal values have equal words.

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use smallvec::SmallVec;

use super::{Cell, Header, Heap, Number, Tag};

const FLOAT: u32 = 0;
/// A signed digit count, then 64-bit digits.
const INTEGER: u32 = 1;
/// Two integers.
const RATIO: u32 = 2;
/// A byte count, then UTF-8 padded with zeroes.
const STRING: u32 = 3;
/// A float from [`Heap::real`].
pub(super) const FRACTION: u32 = 4;

impl Heap {
    /// The term for an integer.
    #[inline]
    pub fn integer(&mut self, value: i64) -> Cell {
        Cell::try_small(value).unwrap_or_else(|| self.blob(INTEGER, |words| push_integer(words, &value.into())))
    }

    /// The term for an integer that does not fit in a machine word.
    pub fn big_integer(&mut self, value: &BigInt) -> Cell {
        self.blob(INTEGER, |words| push_integer(words, value))
    }

    /// The term for a float.
    #[inline]
    pub fn float(&mut self, value: f64) -> Cell {
        self.blob(FLOAT, |words| words.push(Cell::from_bits(value.to_bits())))
    }

    #[inline]
    pub(super) fn fraction(&mut self, value: f64) -> Cell {
        self.blob(FRACTION, |words| words.push(Cell::from_bits(value.to_bits())))
    }

    /// The term for a number.
    #[inline]
    pub fn number(&mut self, number: &Number) -> Cell {
        match number {
            Number::Int(value) => self.integer(*value),
            Number::Float(value) => self.float(*value),
            Number::Big(value) => self.big_integer(value),
            Number::Ratio(value) => self.blob(RATIO, |words| {
                push_integer(words, value.numer());
                push_integer(words, value.denom());
            }),
        }
    }

    /// The term for a string.
    pub fn string(&mut self, text: &str) -> Cell {
        self.blob(STRING, |words| {
            words.push(Cell::from_bits(text.len() as u64));
            let start = words.len();
            words.resize(start + text.len().div_ceil(size_of::<Cell>()), Cell::ZERO);
            bytemuck::cast_slice_mut(&mut words[start..])[..text.len()].copy_from_slice(text.as_bytes());
        })
    }

    /// The value of a dereferenced number.
    #[inline]
    pub fn as_number(&self, cell: Cell) -> Option<Number> {
        if let Some(value) = cell.as_small() {
            return Some(Number::Int(value));
        }
        match self.blob_parts(cell)? {
            (FLOAT | FRACTION, words) => Some(Number::Float(f64::from_bits(words[0].bits()))),
            (INTEGER, words) => Some(read_integer(words).0.into()),
            (RATIO, words) => {
                let (numerator, rest) = read_integer(words);
                Some(Number::Ratio(Box::new(BigRational::new_raw(numerator, read_integer(rest).0))))
            }
            _ => None,
        }
    }

    /// The value of a dereferenced float.
    #[inline]
    pub fn as_float(&self, cell: Cell) -> Option<f64> {
        let (FLOAT | FRACTION, words) = self.blob_parts(cell)? else { return None };
        Some(f64::from_bits(words[0].bits()))
    }

    /// The text of a dereferenced string. Checking it takes linear time, which [`Heap::string_bytes`] does not.
    pub fn as_string(&self, cell: Cell) -> Option<&str> {
        std::str::from_utf8(self.string_bytes(cell)?).ok()
    }

    /// The UTF-8 of a dereferenced string.
    #[inline]
    pub(crate) fn string_bytes(&self, cell: Cell) -> Option<&[u8]> {
        let (STRING, words) = self.blob_parts(cell)? else { return None };
        Some(&bytemuck::cast_slice(&words[1..])[..words[0].bits() as usize])
    }

    /// Whether a dereferenced term is a number.
    #[inline]
    pub fn is_number(&self, cell: Cell) -> bool {
        cell.tag() == Tag::Int || matches!(self.blob_parts(cell), Some((FLOAT | INTEGER | RATIO | FRACTION, _)))
    }

    /// Whether a dereferenced term is an integer of any size.
    #[inline]
    pub fn is_integer(&self, cell: Cell) -> bool {
        cell.tag() == Tag::Int || matches!(self.blob_parts(cell), Some((INTEGER, _)))
    }

    /// A blob's header and words.
    #[inline]
    pub(crate) fn blob_cells(&self, blob: Cell) -> &[Cell] {
        &self.cells[blob.addr().0..][..=self[blob.addr()].raw_words()]
    }

    #[inline]
    fn blob_parts(&self, cell: Cell) -> Option<(u32, &[Cell])> {
        if cell.tag() != Tag::Blob {
            return None;
        }
        let Header::Blob { format, words } = self[cell.addr()].header() else { return None };
        Some((format, &self.cells[cell.addr().0 + 1..][..words]))
    }

    #[inline]
    fn blob(&mut self, format: u32, fill: impl FnOnce(&mut Vec<Cell>)) -> Cell {
        let start = self.top();
        self.cells.push(Cell::ZERO);
        fill(&mut self.cells);
        self[start] = Header::Blob { format, words: self.cells.len() - start.0 - 1 }.into();
        Cell::pointer(Tag::Blob, start)
    }
}

fn push_integer(words: &mut Vec<Cell>, value: &BigInt) {
    let digits = value.iter_u64_digits();
    let count = digits.len() as i64;
    words.push(Cell::small(if value.sign() == Sign::Minus { -count } else { count }));
    words.extend(digits.map(Cell::from_bits));
}

fn read_integer(words: &[Cell]) -> (BigInt, &[Cell]) {
    let count = words[0].as_small().unwrap_or_default();
    let (digits, rest) = words[1..].split_at(count.unsigned_abs() as usize);
    let halves: SmallVec<[[u32; 2]; 32]> =
        digits.iter().map(|digit| [digit.bits() as u32, (digit.bits() >> 32) as u32]).collect();
    (BigInt::from_slice(if count < 0 { Sign::Minus } else { Sign::Plus }, halves.as_flattened()), rest)
}
