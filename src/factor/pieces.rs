//! Parts of a polynomial, with what is known about them.

use crate::ring::Polynomial;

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
