//! The one error type.

use std::fmt;

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call was refused or stopped. Its `Display` text names the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// This number, given as a characteristic, is not prime.
    NotPrime(String),
    /// This number, given as the size of a field, is not a power of a prime.
    NotPrimePower(String),
    /// The defining polynomial of an extension has this proper factor.
    ReducibleModulus(String),
    /// The zero polynomial has no factorization and no finite list of roots.
    ZeroPolynomial,
    /// A divisor or modulus is zero.
    DivisionByZero,
    /// The value has no inverse, for the reason given.
    NotInvertible(&'static str),
    /// The operands belong to these two different fields.
    FieldMismatch(String, String),
    /// An argument breaks the condition described.
    InvalidArgument(String),
    /// Text could not be read.
    Parse(ParseError),
    /// A size is past one of the [`limits`](super::limits).
    #[non_exhaustive]
    Limit {
        /// What is too large.
        what: &'static str,
        /// The largest value allowed.
        limit: u64,
    },
    /// The job does not fit the memory budget, or the system refused memory within it.
    #[non_exhaustive]
    Memory {
        /// The least number of bytes that the job needs.
        needed: u64,
        /// The budget in bytes.
        budget: u64,
        /// What else to try, or nothing.
        advice: &'static str,
    },
    /// A bounded effort did not find the prime factors of this number.
    Unfactored(String),
    /// A checkpoint is unusable, for the reason given.
    Checkpoint(String),
    /// A result failed the check described.
    Verification(String),
    /// The back end or threads asked for cannot be had, for the reason given.
    Backend(String),
    /// The context's token was cancelled, or its deadline passed.
    Cancelled,
    /// A value that had to be inverted shares this proper factor with the modulus.
    /// [`factor`](Error::factor) gives it as a number.
    ZeroDivisor(String),
}

impl Error {
    pub(crate) fn invalid(message: impl Into<String>) -> Error {
        Error::InvalidArgument(message.into())
    }

    /// Refuses a `value` above `limit`.
    #[inline]
    pub(crate) fn check_limit(what: &'static str, value: usize, limit: usize) -> Result<()> {
        if value > limit {
            return Err(Error::Limit { what, limit: limit as u64 });
        }
        Ok(())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::NotPrime(n) => write!(f, "{n} is not prime"),
            Error::NotPrimePower(n) => write!(f, "{n} is not a power of a prime"),
            Error::ReducibleModulus(factor) => {
                write!(f, "the modulus is reducible: it has the factor {factor}")
            }
            Error::ZeroPolynomial => f.write_str("the polynomial is zero in this field"),
            Error::DivisionByZero => f.write_str("division by zero"),
            Error::NotInvertible(reason) => write!(f, "there is no inverse: {reason}"),
            Error::FieldMismatch(a, b) => {
                write!(f, "the operands lie in different fields: {a} and {b}")
            }
            Error::InvalidArgument(message) | Error::Backend(message) => f.write_str(message),
            Error::Parse(error) => error.fmt(f),
            Error::Limit { what, limit } => write!(f, "{what} is past the limit of {limit}"),
            Error::Memory { needed, budget, advice } if needed <= budget => {
                write!(f, "the system refused {} of memory; {advice}", Bytes(*needed))
            }
            Error::Memory { needed, budget, advice } => {
                let separator = if advice.is_empty() { "" } else { "; " };
                let (needed, budget) = (Bytes(*needed), Bytes(*budget));
                write!(f, "the job needs {needed} of memory, and the budget is {budget}{separator}{advice}")
            }
            Error::Unfactored(n) => {
                write!(f, "could not factor {n} with bounded effort; supply its prime factors")
            }
            Error::Checkpoint(reason) => write!(f, "unusable checkpoint: {reason}"),
            Error::Verification(reason) => write!(f, "verification failed: {reason}"),
            Error::ZeroDivisor(n) => {
                write!(f, "there is no inverse: the modulus has the factor {n}")
            }
            Error::Cancelled => f.write_str("cancelled"),
        }
    }
}

impl std::error::Error for Error {}

/// Rounded up, so that a budget of the size shown is enough.
struct Bytes(u64);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let units = [(30, "GiB"), (20, "MiB"), (10, "KiB")];
        let (shift, unit) = units.into_iter().find(|u| self.0 >> u.0 >= 10).unwrap_or((0, "bytes"));
        write!(f, "{} {unit}", self.0.div_ceil(1 << shift))
    }
}

/// What is wrong with a text, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseError {
    /// What is wrong.
    pub message: String,
    /// The line, counted from 1.
    pub line: usize,
    /// The character within the line, counted from 1.
    pub column: usize,
    /// The text around the place, with control characters escaped.
    pub excerpt: String,
    /// How many characters of the excerpt come before the place.
    pub caret: usize,
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ParseError { message, line, column, excerpt, caret } = self;
        write!(f, "line {line}, column {column}: {message}\n  {excerpt}\n  {:caret$}^", "")
    }
}
