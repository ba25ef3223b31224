//! What can be wrong with a program or a query, and where.

use chr_core::term::Atom;
use chumsky::span::SimpleSpan;

/// Which of a program's texts something is in.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub(super) struct SourceId(pub(super) usize);

/// A stretch of bytes in one text.
pub(super) type Span = SimpleSpan<usize, SourceId>;

pub(super) type Checked<T> = Result<T, Error>;

#[derive(Debug)]
pub(super) struct Error {
    pub(super) span: Span,
    pub(super) problem: Problem,
}

/// The bounds on nesting keep every walk over a program within Rust's stack.
pub(super) const MAX_BRACKETS: usize = 300;
pub(super) const MAX_DEPTH: usize = 1000;
pub(super) const MAX_TYPE_SIZE: usize = 5000;
pub(super) const MAX_ARITY: usize = 255;

#[derive(Clone, PartialEq, Debug, thiserror::Error)]
pub(super) enum Problem {
    #[error("syntax error: {0}")]
    Syntax(String),
    #[error("syntax error: `{0}` and `{1}` have the same priority and do not associate; add parentheses")]
    Ambiguous(Atom, Atom),
    #[error("brackets and conditionals may nest at most {MAX_BRACKETS} deep")]
    TooManyBrackets,
    #[error("an expression may have at most {MAX_DEPTH} levels, or operators in a row; name a part of it")]
    TooDeep,
    #[error("the patterns of a rule may have at most {MAX_DEPTH} constructors")]
    PatternTooLarge,
    #[error("a type may have at most {MAX_TYPE_SIZE} parts")]
    TypeTooLarge,
    #[error("a function or a constructor may have at most {MAX_ARITY} arguments")]
    TooManyArguments,
    #[error("cannot include {0}: {1}")]
    Include(String, String),
    #[error("{0} includes itself")]
    IncludeCycle(String),
    #[error("the only command is `/type EXPRESSION`")]
    UnknownCommand,

    #[error("unknown function or constructor `{name}`{}", suggestion(*.nearest))]
    UnknownName { name: Atom, nearest: Option<Atom> },
    #[error("unknown type `{name}`{}", suggestion(*.nearest))]
    UnknownType { name: Atom, nearest: Option<Atom> },
    #[error("`{0}` is declared twice")]
    Duplicate(Atom),
    #[error("`{0}` has a signature but no rules")]
    NoRules(Atom),
    #[error("`{0}` is a constructor, so it can have neither rules nor a signature")]
    DefinesConstructor(Atom),
    #[error("a rule must start with the name of a function, or be of the form `X op Y`")]
    NoFunction,
    #[error("this rule of `{name}` has {found} argument(s), but the first has {expected}")]
    RuleArity { name: Atom, expected: usize, found: usize },
    #[error("the type `{name}` takes {expected} argument(s), but has {found}")]
    TypeArity { name: Atom, expected: usize, found: usize },
    #[error("the type variable {0} is not a parameter of this type")]
    StrayTypeVariable(Atom),
    #[error("the type `{0}` is defined in terms of itself; only `data` may be recursive")]
    CyclicAlias(Atom),

    #[error("{0} occurs twice, but rules must be left-linear; use a new variable and a condition with `==`")]
    NotLinear(Atom),
    #[error("a pattern cannot call the function `{0}`; use a variable and a condition with `==`")]
    CallInPattern(Atom),
    #[error("a pattern is made of variables, literals, constructors and partial applications")]
    NotAPattern,
    #[error("`@` may only be used in a pattern")]
    StrayAlias,
    #[error("`where` defines variables and patterns, not functions; define `{0}` at the top level")]
    LocalFunction(Atom),
    #[error("this `where` definition depends on itself; only functions may be recursive")]
    CyclicLocal,

    #[error("type error: expected {expected}, found {found}")]
    Mismatch { expected: String, found: String },
    #[error("type error: expected {expected}, found {found}, and no type can contain itself")]
    InfiniteType { expected: String, found: String },
}

impl Problem {
    pub(super) fn at(self, span: Span) -> Error {
        Error { span, problem: self }
    }

    /// The name whose definition is missing.
    pub(super) fn missing_name(&self) -> Option<Atom> {
        match *self {
            Problem::UnknownName { name, .. } | Problem::UnknownType { name, .. } | Problem::NoRules(name) => {
                Some(name)
            }
            _ => None,
        }
    }
}

fn suggestion(nearest: Option<Atom>) -> String {
    nearest.map(|name| format!("; did you mean `{name}`?")).unwrap_or_default()
}

/// From the start of `first` to the end of `last`.
pub(super) fn join(first: Span, last: Span) -> Span {
    Span { start: first.start.min(last.start), end: first.end.max(last.end), ..first }
}
