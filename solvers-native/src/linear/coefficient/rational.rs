//! Exact rationals. Words never allocate, and integers never pay for a gcd.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::rc::Rc;

use chr_core::arith::{gcd, rationalize};
use chr_core::atom;
use chr_core::error::Result;
use chr_core::term::{Atom, Cell, Heap, Number};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Pow, ToPrimitive};

use super::{Coefficient, Image};

/// A rational in lowest terms, in the first variant that can hold it.
#[derive(Clone, PartialEq, Debug)]
pub(crate) enum Rational {
    Word(i64),
    Fraction(i64, i64),
    BigInteger(Rc<BigInt>),
    BigFraction(Rc<(BigInt, BigInt)>),
}

use Rational::{BigFraction, BigInteger, Fraction, Word};

impl Rational {
    fn from_integer(value: BigInt) -> Rational {
        value.to_i64().map_or_else(|| BigInteger(Rc::new(value)), Word)
    }

    /// The parts must have no common factor, and the denominator must be positive.
    fn from_coprime(numerator: BigInt, denominator: BigInt) -> Rational {
        match (numerator.to_i64(), denominator.to_i64()) {
            (_, Some(1)) => Rational::from_integer(numerator),
            (Some(numerator), Some(denominator)) => Fraction(numerator, denominator),
            _ => BigFraction(Rc::new((numerator, denominator))),
        }
    }

    /// The denominator must be positive.
    fn reduced(numerator: i128, denominator: i128) -> Rational {
        if let (Ok(numerator), Ok(denominator)) = (i64::try_from(numerator), i64::try_from(denominator)) {
            let common = numerator.unsigned_abs().gcd(&denominator.unsigned_abs()).cast_signed();
            let (numerator, denominator) = (numerator / common, denominator / common);
            return if denominator == 1 { Word(numerator) } else { Fraction(numerator, denominator) };
        }
        let common = numerator.gcd(&denominator);
        Rational::from_coprime((numerator / common).into(), (denominator / common).into())
    }

    fn from_ratio(ratio: BigRational) -> Rational {
        let (numerator, denominator) = ratio.into_raw();
        Rational::from_coprime(numerator, denominator)
    }

    /// The numerator and denominator if they are words, widened so that their cross products add without overflow.
    fn words(&self) -> Option<(i128, i128)> {
        match *self {
            Word(value) => Some((value.into(), 1)),
            Fraction(numerator, denominator) => Some((numerator.into(), denominator.into())),
            _ => None,
        }
    }

    fn parts(&self) -> (Cow<'_, BigInt>, Cow<'_, BigInt>) {
        match self {
            Word(value) => (Cow::Owned((*value).into()), Cow::Owned(BigInt::one())),
            Fraction(numerator, denominator) => (Cow::Owned((*numerator).into()), Cow::Owned((*denominator).into())),
            BigInteger(value) => (Cow::Borrowed(value), Cow::Owned(BigInt::one())),
            BigFraction(parts) => (Cow::Borrowed(&parts.0), Cow::Borrowed(&parts.1)),
        }
    }

    /// Sums and products cancel before they multiply, which keeps each gcd small (Knuth, 4.5.1).
    #[inline(never)]
    fn general_sum(&self, other: &Rational) -> Rational {
        if let (Some((a, b)), Some((c, d))) = (self.words(), other.words()) {
            return Rational::reduced(a * d + c * b, b * d);
        }
        match (self, other) {
            (Word(0), value) | (value, Word(0)) => value.clone(),
            (BigInteger(a), BigInteger(b)) => Rational::from_integer(&**a + &**b),
            (BigInteger(a), Word(b)) | (Word(b), BigInteger(a)) => Rational::from_integer(&**a + b),
            _ => {
                let ((a, b), (c, d)) = (self.parts(), other.parts());
                let shared = gcd(&b, &d);
                let b = &*b / &shared;
                let numerator = &*a * (&*d / &shared) + &*c * &b;
                let common = gcd(&numerator, &shared);
                Rational::from_coprime(numerator / &common, b * (&*d / common))
            }
        }
    }

    #[inline(never)]
    fn general_product(&self, other: &Rational) -> Rational {
        match (self, other) {
            (Word(0), _) | (_, Word(0)) => Word(0),
            (Word(1), value) | (value, Word(1)) => value.clone(),
            (BigInteger(a), BigInteger(b)) => Rational::from_integer(&**a * &**b),
            (BigInteger(a), Word(b)) | (Word(b), BigInteger(a)) => Rational::from_integer(&**a * b),
            _ if let (Some((a, b)), Some((c, d))) = (self.words(), other.words()) => Rational::reduced(a * c, b * d),
            _ => {
                let ((a, b), (c, d)) = (self.parts(), other.parts());
                let (ad, cb) = (gcd(&a, &d), gcd(&c, &b));
                Rational::from_coprime((&*a / &ad) * (&*c / &cb), (&*b / cb) * (&*d / ad))
            }
        }
    }

    #[inline(never)]
    fn general_order(&self, other: &Rational) -> Ordering {
        match (self, other) {
            (BigInteger(a), BigInteger(b)) => a.cmp(b),
            (BigInteger(_), Word(_) | Fraction(..)) => self.sign(),
            (Word(_) | Fraction(..), BigInteger(_)) => other.sign().reverse(),
            _ if let (Some((a, b)), Some((c, d))) = (self.words(), other.words()) => (a * d).cmp(&(c * b)),
            _ => {
                let ((a, b), (c, d)) = (self.parts(), other.parts());
                (&*a * &*d).cmp(&(&*c * &*b))
            }
        }
    }

    fn reciprocal(&self) -> Rational {
        if let Some((numerator, denominator)) = self.words() {
            return Rational::reduced(denominator * numerator.signum(), numerator.abs());
        }
        let (numerator, denominator) = self.parts();
        let signed = BigInt::from_biguint(numerator.sign(), denominator.magnitude().clone());
        Rational::from_coprime(signed, numerator.magnitude().clone().into())
    }

    /// A root, if it is rational. A negative number must be asked only for its first.
    fn root(&self, degree: u32) -> Option<Rational> {
        let exact = |value: &BigInt| Some(value.nth_root(degree)).filter(|root| Pow::pow(root, degree) == *value);
        let (numerator, denominator) = self.parts();
        Some(Rational::from_coprime(exact(&numerator)?, exact(&denominator)?))
    }

    #[inline(never)]
    fn from_blob(heap: &Heap, term: Cell) -> Option<Rational> {
        match heap.as_number(term)? {
            Number::Int(value) => Some(Word(value)),
            Number::Big(value) => Some(BigInteger(Rc::new(*value))),
            Number::Ratio(value) => Some(Rational::from_ratio(*value)),
            Number::Float(_) => None,
        }
    }

    #[inline(never)]
    fn load_boxed(heap: &Heap, stored: Cell) -> Rational {
        match heap.matches(stored, Atom::SLASH).map(|parts| parts.map(Cell::as_small)) {
            Some([Some(numerator), Some(denominator)]) => Fraction(numerator, denominator),
            _ => Rational::from_blob(heap, stored).unwrap_or(Word(0)),
        }
    }
}

impl Coefficient for Rational {
    const ZERO: Self = Word(0);
    const ONE: Self = Word(1);
    const VALUE_TYPE: &str = "rational";
    const EXPRESSION_TYPE: &str = "clpq_expression";
    const CONSTRAINT_TYPE: &str = "clpq_constraint";
    const IS_APPROXIMATE: bool = false;

    #[inline]
    fn module() -> Atom {
        atom!("clpq")
    }

    fn rival() -> Atom {
        atom!("clpr")
    }

    #[inline]
    fn from_value(heap: &Heap, term: Cell) -> Option<Self> {
        term.as_small().map(Word).or_else(|| Rational::from_blob(heap, term))
    }

    /// A float stands for the simplest fraction that rounds to it.
    #[inline]
    fn from_literal(heap: &Heap, term: Cell) -> Option<Self> {
        Self::from_value(heap, term).or_else(|| rationalize(heap.as_float(term)?).ok().map(Rational::from_ratio))
    }

    fn to_term(&self, heap: &mut Heap) -> Cell {
        match self {
            Word(value) => heap.integer(*value),
            BigInteger(value) => heap.big_integer(value),
            Fraction(..) | BigFraction(_) => {
                let (numerator, denominator) = self.parts();
                heap.number(&BigRational::new_raw(numerator.into_owned(), denominator.into_owned()).into())
            }
        }
    }

    /// A small fraction is kept as `N/D`, which can be read without allocating.
    #[inline]
    fn store(&self, heap: &mut Heap) -> Cell {
        match *self {
            Word(value) => heap.integer(value),
            Fraction(n, d) if let (Some(n), Some(d)) = (Cell::try_small(n), Cell::try_small(d)) => {
                heap.compound(Atom::SLASH, &[n, d])
            }
            _ => self.to_term(heap),
        }
    }

    #[inline(always)]
    fn load(heap: &Heap, stored: Cell) -> Self {
        stored.as_small().map_or_else(|| Rational::load_boxed(heap, stored), Word)
    }

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Word(a), Word(b)) if let Some(sum) = a.checked_add(*b) => Word(sum),
            _ => self.general_sum(other),
        }
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (Word(a), Word(b)) if let Some(product) = a.checked_mul(*b) => Word(product),
            _ => self.general_product(other),
        }
    }

    #[inline(always)]
    fn over(&self, other: &Self) -> Self {
        if matches!(other, Word(1 | -1)) { self.times(other) } else { self.general_product(&other.reciprocal()) }
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        match *self {
            Fraction(numerator, denominator) if numerator != i64::MIN => Fraction(-numerator, denominator),
            _ => self.times(&Word(-1)),
        }
    }

    #[inline]
    fn sign(&self) -> Ordering {
        match self {
            Word(numerator) | Fraction(numerator, _) => numerator.cmp(&0),
            BigInteger(value) => value.sign().cmp(&Sign::NoSign),
            BigFraction(parts) => parts.0.sign().cmp(&Sign::NoSign),
        }
    }

    #[inline(always)]
    fn order(&self, other: &Self) -> Ordering {
        if let (Word(a), Word(b)) = (self, other) { a.cmp(b) } else { self.general_order(other) }
    }

    /// An irrational power is unknown.
    fn power(&self, exponent: &Self, heap: &Heap) -> Result<Image<Self>> {
        let (count, degree) = exponent.parts();
        match (self.sign(), exponent.sign()) {
            (Ordering::Equal, Ordering::Greater) => return Ok(Image::Value(Word(0))),
            (Ordering::Equal, Ordering::Less) => return Ok(Image::Undefined),
            (Ordering::Less, _) if !degree.is_one() => return Ok(Image::Undefined),
            _ => {}
        }
        let Some(base) = degree.to_u32().and_then(|degree| self.root(degree)) else { return Ok(Image::Unknown) };
        let base = if exponent.sign().is_lt() { base.reciprocal() } else { base };
        let (numerator, denominator) = base.parts();
        let bits_per_factor = numerator.bits().max(denominator.bits()) - 1;
        let words = count.magnitude() * bits_per_factor / u64::BITS;
        heap.ensure_room(words.to_usize().unwrap_or(usize::MAX))?;
        let raise = |part: &BigInt| Pow::pow(part, count.magnitude());
        Ok(Image::Value(Rational::from_coprime(raise(&numerator), raise(&denominator))))
    }

    /// Only an integer is found: floats guess it, and raising the base checks it.
    fn logarithm(&self, base: &Self, heap: &Heap) -> Result<Image<Self>> {
        let height = |number: &Rational| {
            let (numerator, denominator) = number.parts();
            let larger = numerator.max(denominator);
            let excess = larger.bits().saturating_sub(u64::BITS.into());
            (&*larger >> excess).to_f64().map_or(0.0, f64::log2) + excess as f64
        };
        let steps = (height(self) / height(base)).round() as i64;
        let guess = Word(if self.order(&Word(1)) == base.order(&Word(1)) { steps } else { -steps });
        Ok(match base.power(&guess, heap)? {
            Image::Value(power) if power == *self => Image::Value(guess),
            _ => Image::Unknown,
        })
    }

    fn is_even(&self) -> Option<bool> {
        let (numerator, denominator) = self.parts();
        denominator.is_one().then(|| numerator.is_even())
    }

    fn approximate(&self, _: impl FnOnce(f64) -> f64) -> Option<Self> {
        None
    }
}

#[cfg(test)]
mod tests {
    use num_traits::Zero;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// Integers at the edges of each representation.
    fn integer() -> impl Strategy<Value = BigInt> {
        let magnitude = prop::sample::select(vec![0_u32, 1, 31, 60, 63, 64, 130]);
        (magnitude, -2..=2, -1..=1).prop_map(|(bits, offset, sign)| (BigInt::from(sign) << bits) + offset)
    }

    fn ratio() -> impl Strategy<Value = BigRational> {
        let denominator = prop_oneof![Just(BigInt::one()), integer().prop_filter("a divisor", |d| !d.is_zero())];
        (integer(), denominator).prop_map(|(numerator, denominator)| BigRational::new(numerator, denominator))
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(3000) })]

        #[test]
        fn arithmetic_is_that_of_the_library(a in ratio(), b in ratio()) {
            let (x, y) = (Rational::from_ratio(a.clone()), Rational::from_ratio(b.clone()));
            prop_assert_eq!(x.plus(&y), Rational::from_ratio(&a + &b));
            prop_assert_eq!(x.minus(&y), Rational::from_ratio(&a - &b));
            prop_assert_eq!(x.times(&y), Rational::from_ratio(&a * &b));
            prop_assert_eq!(x.order(&y), a.cmp(&b));
            if !b.is_zero() {
                prop_assert_eq!(x.over(&y), Rational::from_ratio(&a / &b));
            }
        }

        #[test]
        fn the_heap_gives_back_what_it_was_given(a in ratio()) {
            let (x, mut heap) = (Rational::from_ratio(a.clone()), Heap::default());
            let (stored, term, expected) = (x.store(&mut heap), x.to_term(&mut heap), heap.number(&a.into()));
            prop_assert_eq!(Rational::load(&heap, stored), x);
            prop_assert!(heap.identical(term, expected));
        }
    }
}
