//! Factoring, roots and irreducibility, for monic polynomials over any ring.

pub mod berlekamp;
pub mod bisection;
mod classical;
pub mod distinct_degree;
pub mod equal_degree;
mod gathen_shoup;
mod graeffe;
mod intervals;
pub mod irreducible;
#[cfg(not(bundle))]
mod minimal;
pub mod pipeline;
pub mod roots;
mod small;
pub mod squarefree;

use crate::error::Error;
use crate::ring::Words;
use std::fmt;
use std::str::FromStr;

/// A product of irreducibles, and the degree or multiplicity that they share.
pub type Part = (Words, usize);

/// A way to factor. All give the same result; `docs/algorithms.md` compares their costs.
///
/// ```
/// use splitfield::Algorithm;
///
/// assert_eq!("kaltofen-shoup".parse(), Ok(Algorithm::KaltofenShoup));
/// assert_eq!(Algorithm::Berlekamp.to_string(), "berlekamp");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Whichever measures fastest.
    #[default]
    Auto,
    /// The classical algorithm, in linear space: one q-th power and one gcd for each degree.
    CantorZassenhaus,
    /// Iterated Frobenius by multipoint evaluation over F\[x\]/(f).
    GathenShoup,
    /// Baby steps and giant steps.
    KaltofenShoup,
    /// Random elements of the kernel of the Frobenius matrix minus the identity.
    Berlekamp,
    /// The same kernel, with a gcd for each element of the prime field and no randomness.
    BerlekampDeterministic,
    /// The same kernel, with a resultant whose roots in the prime field give the factors.
    Resultant,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &'static [Algorithm] = &[
        Algorithm::Auto,
        Algorithm::CantorZassenhaus,
        Algorithm::GathenShoup,
        Algorithm::KaltofenShoup,
        Algorithm::Berlekamp,
        Algorithm::BerlekampDeterministic,
        Algorithm::Resultant,
    ];

    /// The name that `--algorithm` and `parse` take.
    pub fn name(self) -> &'static str {
        match self {
            Algorithm::Auto => "auto",
            Algorithm::CantorZassenhaus => "cantor-zassenhaus",
            Algorithm::GathenShoup => "gathen-shoup",
            Algorithm::KaltofenShoup => "kaltofen-shoup",
            Algorithm::Berlekamp => "berlekamp",
            Algorithm::BerlekampDeterministic => "berlekamp-deterministic",
            Algorithm::Resultant => "resultant",
        }
    }

    fn uses_kernel(self) -> bool {
        matches!(
            self,
            Algorithm::Berlekamp | Algorithm::BerlekampDeterministic | Algorithm::Resultant
        )
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Algorithm, Error> {
        let found = Algorithm::ALL.iter().find(|algorithm| algorithm.name() == name);
        found.copied().ok_or_else(|| Error::invalid(format!("there is no algorithm {name:?}")))
    }
}
