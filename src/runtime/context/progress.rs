//! What a progress callback is told.

use std::fmt;

/// Where a factorization stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The stage that runs next.
    pub stage: Stage,
    /// The part being worked on has no unseparated factor of this degree or less. In
    /// [`Stage::Roots`] and [`Stage::DegreePattern`], the hundredths of the present pass that are done.
    pub degree_reached: usize,
    /// The degree at which the scan of that part ends at the latest. In those two stages, 100.
    pub degree_bound: usize,
    /// Distinct irreducible factors found so far.
    pub factors_found: usize,
}

/// A stage of factoring.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Separating factors by multiplicity.
    SquareFree,
    /// Separating factors by degree.
    DistinctDegree,
    /// Separating factors of one degree.
    EqualDegree,
    /// Separating factors by the kernel of a matrix.
    LinearAlgebra,
    /// Finding the roots alone, in [`Poly::roots`](crate::Poly::roots) and its like.
    Roots,
    /// Finding the degrees of all large factors at once, within [`Stage::DistinctDegree`].
    DegreePattern,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Stage::SquareFree => "square-free",
            Stage::DistinctDegree => "distinct-degree",
            Stage::EqualDegree => "equal-degree",
            Stage::LinearAlgebra => "linear algebra",
            Stage::Roots => "roots",
            Stage::DegreePattern => "degree pattern",
        })
    }
}
