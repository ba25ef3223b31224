//! What each function does to numbers.

use std::cmp::Ordering;
use std::f64::consts;
use std::time::UNIX_EPOCH;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

use super::compare::extreme;
use super::operand::{self, divisor, integer, natural, positive};
use super::{Arithmetic, Binary, Constant, Unary, cpu_seconds, float, rational, word};
use crate::error::Result;
use crate::term::Number::{Big, Float, Int, Ratio};
use crate::term::{Heap, Number};

/// The largest integer that a cell holds by itself.
const MAX_TAGGED_INTEGER: i64 = (1 << 60) - 1;

impl Arithmetic {
    /// The value of a function of no arguments.
    pub fn constant(&mut self, constant: Constant) -> Number {
        match constant {
            Constant::Pi => Float(consts::PI),
            Constant::E => Float(consts::E),
            Constant::Infinity => Float(f64::INFINITY),
            Constant::Nan => Float(f64::NAN),
            Constant::Epsilon => Float(f64::EPSILON),
            Constant::MaxInteger => Int(i64::MAX),
            Constant::MinInteger => Int(i64::MIN),
            Constant::MaxTaggedInteger => Int(MAX_TAGGED_INTEGER),
            Constant::MinTaggedInteger => Int(-MAX_TAGGED_INTEGER - 1),
            Constant::RandomFloat => Float(self.random.float()),
            Constant::CpuTime => Float(cpu_seconds()),
            Constant::RealTime => Int(UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs() as i64)),
        }
    }

    /// Applies a function of one argument. The heap is for the culprit of an error.
    #[inline]
    pub(crate) fn unary(&mut self, heap: &mut Heap, op: Unary, x: Number) -> Result<Number> {
        if let Int(x) = x
            && let Some(value) = word::unary(op, x)
        {
            return Ok(Int(value));
        }
        self.general_unary(heap, op, x)
    }

    /// Applies a function of two arguments. The heap is for the culprit of an error.
    #[inline]
    pub fn binary(&mut self, heap: &mut Heap, op: Binary, x: Number, y: Number) -> Result<Number> {
        if let (&Int(x), &Int(y)) = (&x, &y)
            && let Some(value) = word::binary(op, x, y)
        {
            return Ok(Int(value));
        }
        self.general_binary(heap, op, x, y)
    }

    pub(super) fn general_unary(&mut self, heap: &mut Heap, op: Unary, x: Number) -> Result<Number> {
        match op {
            Unary::Plus | Unary::Eval => Ok(x),
            Unary::Negate => Ok(negate(x)),
            Unary::Abs => Ok(with_sign(x, false)),
            Unary::Sign => Ok(sign(&x)),
            Unary::Succ => Ok((natural(heap, x)? + 1_u32).into()),
            Unary::Complement => Ok((!integer(heap, x)?).into()),
            Unary::Msb => Ok(count(positive(heap, x)?.bits() - 1)),
            Unary::Lsb => Ok(count(positive(heap, x)?.trailing_zeros().unwrap_or_default())),
            Unary::Popcount => Ok(count(natural(heap, x)?.magnitude().count_ones())),
            Unary::Random => Ok(self.random.below(&positive(heap, x)?).into()),
            Unary::Round => Ok(to_integer(x, f64::round, BigRational::round)),
            Unary::Truncate => Ok(to_integer(x, f64::trunc, BigRational::trunc)),
            Unary::Floor => Ok(to_integer(x, f64::floor, BigRational::floor)),
            Unary::Ceiling => Ok(to_integer(x, f64::ceil, BigRational::ceil)),
            Unary::IntegerPart => match x {
                Float(x) => float::checked(x.trunc()),
                _ => Ok(operand::rational(heap, x)?.trunc().into()),
            },
            Unary::FractionalPart => match x {
                Float(x) => float::checked(libm::modf(x).0),
                _ => Ok(operand::rational(heap, x)?.fract().into()),
            },
            Unary::Rational => to_rational(x, rational::exact),
            Unary::Rationalize => to_rational(x, rational::rationalize),
            Unary::Numerator => Ok(operand::rational(heap, x)?.into_raw().0.into()),
            Unary::Denominator => Ok(operand::rational(heap, x)?.into_raw().1.into()),
            Unary::Float => float::convert(&x).map(Float),
            Unary::Sqrt => float::map(&x, f64::sqrt),
            Unary::Exp => float::map(&x, f64::exp),
            Unary::Log => float::map(&x, f64::ln),
            Unary::Log2 => float::map(&x, f64::log2),
            Unary::Log10 => float::map(&x, f64::log10),
            Unary::Sin => float::map(&x, f64::sin),
            Unary::Cos => float::map(&x, f64::cos),
            Unary::Tan => float::map(&x, f64::tan),
            Unary::Cot => float::map(&x, |x| if x == 0.0 { f64::NAN } else { x.tan().recip() }),
            Unary::Asin => float::map(&x, f64::asin),
            Unary::Acos => float::map(&x, f64::acos),
            Unary::Atan => float::map(&x, f64::atan),
            Unary::Acot => float::map(&x, |x| x.recip().atan()),
            Unary::Sinh => float::map(&x, f64::sinh),
            Unary::Cosh => float::map(&x, f64::cosh),
            Unary::Tanh => float::map(&x, f64::tanh),
            Unary::Asinh => float::map(&x, libm::asinh),
            Unary::Acosh => float::map(&x, |x| if x < 1.0 { f64::NAN } else { libm::acosh(x) }),
            Unary::Atanh => float::map(&x, libm::atanh),
            Unary::Acoth => float::map(&x, |x| libm::atanh(x.recip())),
            Unary::Erf => float::map(&x, libm::erf),
            Unary::Erfc => float::map(&x, libm::erfc),
            Unary::LogGamma => float::map(&x, libm::lgamma),
        }
    }

    pub(super) fn general_binary(&self, heap: &mut Heap, op: Binary, x: Number, y: Number) -> Result<Number> {
        if let Some(value) = rational::small(op, &x, &y) {
            return Ok(value);
        }
        let kind = Kind::of(&x).max(Kind::of(&y));
        match op {
            Binary::Add => match kind {
                Kind::Integer => Ok((integer(heap, x)? + integer(heap, y)?).into()),
                Kind::Rational => self.rational_sum(operand::rational(heap, x)?, operand::rational(heap, y)?),
                Kind::Float => float::operate(&x, &y, |x, y| x + y),
            },
            Binary::Subtract => match kind {
                Kind::Integer => Ok((integer(heap, x)? - integer(heap, y)?).into()),
                Kind::Rational => self.rational_sum(operand::rational(heap, x)?, -operand::rational(heap, y)?),
                Kind::Float => float::operate(&x, &y, |x, y| x - y),
            },
            Binary::Multiply => match kind {
                Kind::Integer => Ok(self.product(integer(heap, x)?, integer(heap, y)?)?.into()),
                Kind::Rational => self.rational_product(operand::rational(heap, x)?, operand::rational(heap, y)?),
                Kind::Float => float::operate(&x, &y, |x, y| x * y),
            },
            Binary::Divide if self.iso || kind == Kind::Float => float::divide(&x, &y),
            Binary::Divide if self.prefer_rationals || kind == Kind::Rational => {
                self.general_binary(heap, Binary::RationalDivide, x, y)
            }
            Binary::Divide => divide_integers(heap, x, y),
            Binary::RationalDivide => self.rational_quotient(operand::rational(heap, x)?, operand::rational(heap, y)?),
            Binary::IntDivide => Ok((integer(heap, x)? / divisor(heap, y)?).into()),
            Binary::Rem => Ok((integer(heap, x)? % divisor(heap, y)?).into()),
            Binary::FloorDivide => Ok(integer(heap, x)?.div_floor(&divisor(heap, y)?).into()),
            Binary::Mod => Ok(integer(heap, x)?.mod_floor(&divisor(heap, y)?).into()),
            Binary::Min => Ok(extreme(Ordering::Less, x, y)),
            Binary::Max => Ok(extreme(Ordering::Greater, x, y)),
            Binary::Power => self.power(heap, x, y),
            Binary::Gcd => Ok(super::integer::gcd(&integer(heap, x)?, &integer(heap, y)?).into()),
            Binary::Lcm => Ok(self.lcm(integer(heap, x)?, integer(heap, y)?)?.into()),
            Binary::And => Ok((integer(heap, x)? & integer(heap, y)?).into()),
            Binary::Or => Ok((integer(heap, x)? | integer(heap, y)?).into()),
            Binary::Xor => Ok((integer(heap, x)? ^ integer(heap, y)?).into()),
            Binary::ShiftLeft => Ok(self.shift(integer(heap, x)?, integer(heap, y)?)?.into()),
            Binary::ShiftRight => Ok(self.shift(integer(heap, x)?, -integer(heap, y)?)?.into()),
            Binary::GetBit => {
                let (bits, position) = (natural(heap, x)?, natural(heap, y)?);
                Ok(Int(position.to_u64().is_some_and(|position| bits.bit(position)).into()))
            }
            Binary::Atan2 => float::combine(&x, &y, f64::atan2),
            Binary::Log => float::combine(&x, &y, |base, x| x.ln() / base.ln()),
            Binary::CopySign => Ok(with_sign(x, has_minus_sign(&y))),
            Binary::NextToward => float::combine(&x, &y, libm::nextafter),
        }
    }
}

/// The types of number, in the order of their promotion.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Integer,
    Rational,
    Float,
}

impl Kind {
    fn of(x: &Number) -> Kind {
        match x {
            Int(_) | Big(_) => Kind::Integer,
            Ratio(_) => Kind::Rational,
            Float(_) => Kind::Float,
        }
    }
}

fn count(bits: u64) -> Number {
    Int(bits as i64)
}

/// An integer if the division is exact, and a float otherwise.
fn divide_integers(heap: &mut Heap, x: Number, y: Number) -> Result<Number> {
    if let (&Int(dividend), &Int(divisor)) = (&x, &y)
        && let Some(remainder) = dividend.checked_rem(divisor)
    {
        return if remainder == 0 { Ok(Int(dividend / divisor)) } else { float::divide(&x, &y) };
    }
    let (quotient, remainder) = integer(heap, x.clone())?.div_rem(&divisor(heap, y.clone())?);
    if remainder.is_zero() { Ok(quotient.into()) } else { float::divide(&x, &y) }
}

fn negate(x: Number) -> Number {
    match x {
        Int(value) => value.checked_neg().map_or_else(|| (-BigInt::from(value)).into(), Int),
        Big(value) => (-*value).into(),
        Ratio(value) => (-*value).into(),
        // There is one NaN, and it has no sign.
        Float(value) if value.is_nan() => x,
        Float(value) => Float(-value),
    }
}

fn has_minus_sign(x: &Number) -> bool {
    match x {
        Float(value) => value.is_sign_negative(),
        exact => sign(exact) == Int(-1),
    }
}

fn with_sign(x: Number, minus: bool) -> Number {
    if has_minus_sign(&x) == minus { x } else { negate(x) }
}

fn sign(x: &Number) -> Number {
    match x {
        Int(value) => Int(value.signum()),
        Big(value) => value.signum().into(),
        Ratio(value) => value.numer().signum().into(),
        Float(0.0) => Float(0.0),
        Float(value) => Float(value.signum()),
    }
}

/// Infinities and NaN pass through unchanged, as in SWI-Prolog.
fn to_integer(x: Number, round_float: fn(f64) -> f64, round_ratio: fn(&BigRational) -> BigRational) -> Number {
    match x {
        Int(_) | Big(_) => x,
        Ratio(value) => round_ratio(&value).into(),
        Float(value) => {
            let whole = round_float(value);
            whole.to_i64().map(Int).or_else(|| BigInt::from_f64(whole).map(Number::from)).unwrap_or(x)
        }
    }
}

fn to_rational(x: Number, convert: fn(f64) -> Result<BigRational>) -> Result<Number> {
    if let Float(value) = x { Ok(convert(value)?.into()) } else { Ok(x) }
}
