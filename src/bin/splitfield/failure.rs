//! Why a problem, or the whole run, got no answer.

use splitfield::Error;
use std::fmt;
use std::io;

pub enum Failure {
    /// The library refused.
    Refused(Error),
    /// The command refused, for this reason.
    Message(String),
    Usage(String),
    /// Writing the results failed.
    Output(io::Error),
}

pub type Outcome<T> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Refused(error)
    }
}

impl Failure {
    /// Names the flag or operand at fault.
    pub fn within(self, place: &str) -> Failure {
        match self {
            Failure::Refused(Error::Cancelled) => self,
            _ => Failure::Message(format!("{place}: {self}")),
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Failure::Refused(error @ Error::Memory { .. }) => {
                write!(f, "{error} (--memory sets the budget)")
            }
            Failure::Refused(error @ Error::Unfactored(_)) => write!(f, "{error} with --factors"),
            Failure::Refused(error) => error.fmt(f),
            Failure::Message(message) | Failure::Usage(message) => f.write_str(message),
            Failure::Output(error) => write!(f, "cannot write the results: {error}"),
        }
    }
}
