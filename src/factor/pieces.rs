//! Parts of a polynomial, with what is known about them.

use crate::ring::Polynomial;
use crate::runtime::{Error, Result};

/// A product of irreducibles, and the degree or multiplicity that they share.
pub type Part = (Polynomial, usize);

/// What is known about the factors of a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Knowledge {
    Nothing,
    /// They are distinct, and all have a degree above this.
    DegreesAbove(usize),
    /// They are distinct, and all have this degree.
    Degree(usize),
}

#[derive(Clone)]
pub struct Piece {
    /// Monic.
    pub poly: Polynomial,
    pub multiplicity: usize,
    pub knowledge: Knowledge,
}

impl Piece {
    /// For a product of factors of one degree.
    pub fn of_part((poly, degree): Part, multiplicity: usize) -> Piece {
        Piece { poly, multiplicity, knowledge: Knowledge::Degree(degree) }
    }
}

/// The irreducible factors of a product of equal degrees, or why they were not all found.
pub type Splitting = Result<Vec<Polynomial>, Unfinished>;

/// A split that ended early. Its pieces multiply to the input, but some are still products.
#[derive(Debug, PartialEq)]
pub struct Unfinished {
    pub pieces: Vec<Polynomial>,
    pub cause: Error,
}

impl Unfinished {
    /// A product that could not be split at all.
    pub fn whole(product: Polynomial, cause: Error) -> Unfinished {
        Unfinished { pieces: vec![product], cause }
    }

    /// A product whose factors do not have the degree claimed.
    pub fn forged(product: Polynomial) -> Unfinished {
        Unfinished::whole(product, forgery())
    }
}

/// What is known about a piece has proved false. Only a checkpoint can have claimed it.
pub fn forgery() -> Error {
    Error::Checkpoint("a part does not have the factors that it claims".into())
}

impl From<Unfinished> for Error {
    fn from(unfinished: Unfinished) -> Error {
        unfinished.cause
    }
}

/// The splitting of a product, from those of its parts.
pub fn joined(parts: impl IntoIterator<Item = Splitting>) -> Splitting {
    let (mut pieces, mut first_cause) = (Vec::new(), None);
    for part in parts {
        pieces.extend(part.unwrap_or_else(|Unfinished { pieces, cause }| {
            first_cause.get_or_insert(cause);
            pieces
        }));
    }
    match first_cause {
        None => Ok(pieces),
        Some(cause) => Err(Unfinished { pieces, cause }),
    }
}
