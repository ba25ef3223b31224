//! The names of the evaluable functions.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::term::{Atom, Functor};

/// Declares an enum of functions, each with its name and any synonyms.
macro_rules! functions {
    ($(#[$doc:meta])* $kind:ident { $($function:ident = $name:literal $(| $synonym:literal)*,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u8)]
        pub enum $kind {
            $(#[doc = concat!("`", $name, "`" $(, " or `", $synonym, "`")*)] $function,)*
        }

        impl $kind {
            const NAMES: &[(&str, $kind)] = &[$(($name, $kind::$function), $(($synonym, $kind::$function),)*)*];

            /// The function that has this name.
            #[inline]
            pub fn from_name(name: Atom) -> Option<Self> {
                static BY_NAME: LazyLock<FxHashMap<Atom, $kind>> = LazyLock::new(|| {
                    $kind::NAMES.iter().map(|&(name, function)| (Atom::new(name), function)).collect()
                });
                BY_NAME.get(&name).copied()
            }

            /// The function's usual name.
            pub fn name(self) -> &'static str {
                match self {
                    $($kind::$function => $name,)*
                }
            }
        }
    };
}

functions! {
    /// A function of no arguments. The clocks and `random_float` differ from one evaluation to the next.
    Constant {
        Pi = "pi",
        E = "e",
        Infinity = "inf" | "infinite",
        Nan = "nan",
        Epsilon = "epsilon",
        MaxInteger = "max_integer",
        MinInteger = "min_integer",
        MaxTaggedInteger = "max_tagged_integer",
        MinTaggedInteger = "min_tagged_integer",
        RandomFloat = "random_float",
        CpuTime = "cputime",
        RealTime = "realtime",
    }
}

functions! {
    /// A function of one argument. All but `Random` depend on that argument alone.
    Unary {
        Negate = "-",
        Plus = "+",
        Abs = "abs",
        Sign = "sign",
        Eval = "eval",
        Succ = "succ",
        Complement = "\\",
        Msb = "msb",
        Lsb = "lsb",
        Popcount = "popcount",
        Random = "random",
        Float = "float",
        Round = "round" | "integer",
        Truncate = "truncate" | "trunc",
        Floor = "floor",
        Ceiling = "ceiling" | "ceil",
        IntegerPart = "float_integer_part",
        FractionalPart = "float_fractional_part",
        Rational = "rational",
        Rationalize = "rationalize",
        Numerator = "numerator",
        Denominator = "denominator",
        Sqrt = "sqrt",
        Exp = "exp",
        Log = "log",
        Log2 = "log2",
        Log10 = "log10",
        Sin = "sin",
        Cos = "cos",
        Tan = "tan",
        Cot = "cot",
        Asin = "asin",
        Acos = "acos",
        Atan = "atan",
        Acot = "acot",
        Sinh = "sinh",
        Cosh = "cosh",
        Tanh = "tanh",
        Asinh = "asinh",
        Acosh = "acosh",
        Atanh = "atanh",
        Acoth = "acoth",
        Erf = "erf",
        Erfc = "erfc",
        LogGamma = "lgamma",
    }
}

functions! {
    /// A function of two arguments.
    Binary {
        Add = "+",
        Subtract = "-",
        Multiply = "*",
        Divide = "/",
        IntDivide = "//",
        FloorDivide = "div",
        RationalDivide = "rdiv",
        Mod = "mod",
        Rem = "rem",
        Min = "min",
        Max = "max",
        Power = "**" | "^",
        Gcd = "gcd",
        Lcm = "lcm",
        And = "/\\",
        Or = "\\/",
        Xor = "xor",
        ShiftLeft = "<<",
        ShiftRight = ">>",
        GetBit = "getbit",
        Atan2 = "atan2" | "atan",
        Log = "log",
        CopySign = "copysign",
        NextToward = "nexttoward",
    }
}

/// The functions that the evaluator handles by itself.
const SPECIAL: [(&str, usize); 2] = [("roundtoward", 2), ("powm", 3)];

/// Every evaluable function.
pub fn evaluables() -> impl Iterator<Item = Functor> {
    let constants = Constant::NAMES.iter().map(|&(name, _)| (name, 0));
    let unary = Unary::NAMES.iter().map(|&(name, _)| (name, 1));
    let binary = Binary::NAMES.iter().map(|&(name, _)| (name, 2));
    constants.chain(unary).chain(binary).chain(SPECIAL).map(|(name, arity)| Functor::new(Atom::new(name), arity))
}

/// Whether `functor` names an evaluable function.
pub(crate) fn is_evaluable(functor: Functor) -> bool {
    match functor.parts() {
        parts if SPECIAL.contains(&parts) => true,
        (_, 0) => Constant::from_name(functor.name()).is_some(),
        (_, 1) => Unary::from_name(functor.name()).is_some(),
        (_, 2) => Binary::from_name(functor.name()).is_some(),
        _ => false,
    }
}
