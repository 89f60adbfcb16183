//! The algorithms that a caller can choose among.

use super::stages::{distinct_degree, equal_degree, KnownSteps, Rest};
use super::{alternatives, Splitting};
use crate::ring::{Polynomial, RingRef, Terms};
use crate::runtime::{Context, Error, Result};
use crate::univariate::quotient::Modulus;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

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
    /// Baby steps and giant steps, with Kedlaya and Umans's composition. It has the best known
    /// exponent, and is the slowest at every size that fits a machine.
    KedlayaUmans,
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
        Algorithm::KedlayaUmans,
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
            Algorithm::KedlayaUmans => "kedlaya-umans",
        }
    }

    pub(super) fn method(self) -> Method {
        let default = Method::ByDegrees(distinct_degree::separate, equal_degree::split);
        alternatives::methods::of(self).unwrap_or(default)
    }
}

/// How an algorithm factors a square-free polynomial.
pub enum Method {
    ByDegrees(Scan, Split),
    AtOnce(FactorAtOnce),
}

type FactorAtOnce = fn(&RingRef, &Arc<Modulus>, Algorithm, &Context) -> Result<Vec<Polynomial>>;
pub type Scan = fn(Rest, KnownSteps, &Context) -> Result<()>;
pub type Split = fn(&RingRef, Polynomial, usize, &Terms, &Context) -> Splitting;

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
