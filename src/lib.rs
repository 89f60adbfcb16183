//! Fast factoring of polynomials over finite fields: GF(2), word-size and multi-word primes, and
//! their extensions. It factors in several variables, and over the rationals too.
//!
//! ```
//! use splitfield::Field;
//!
//! let field = Field::new(7)?;
//! let f = field.parse("3x^5 + 6x^4 + 6x^3 + 6x^2 + 3x")?;
//! assert_eq!(f.factor()?.to_string(), "3 * x * (x + 1)^2 * (x^2 + 1)");
//! # Ok::<(), splitfield::Error>(())
//! ```
//!
//! | To | Start at |
//! |---|---|
//! | Make a field, an element or a polynomial | [`Field`] |
//! | Multiply, divide, factor, find roots, take resultants, work with series | [`Poly`] |
//! | Factor a list of short polynomials, in lanes and on threads | [`Field::factor_many`] |
//! | Choose an algorithm, stop, save and resume | [`Factoring`], [`Context`], [`CheckpointFile`] |
//! | Take roots, logarithms, traces and norms | [`Element`] |
//! | Make a cyclotomic polynomial, or list cosets | [`Field::cyclotomic`] |
//! | Find roots or remainders at a huge degree | [`SparsePoly`] |
//! | Work modulo one polynomial | [`PreparedModulus`] |
//! | Solve modulo p^k, or any integer | [`PrimePower`], [`IntegersModulo`] |
//! | Multiply, divide, take gcds and logarithms modulo any integer | [`ResidueRing`] |
//! | Factor and take gcds in several variables | [`MultivariatePoly`] |
//! | Factor over the integers or the rationals | [`RationalPoly`] |
//! | Find roots or factors modulo every prime of a range | [`PrimeSweep`] |
//! | Go from one field into another | [`Embedding`] |
//! | Find an irreducible polynomial | [`IrreducibleSearch`] |
//! | Read and write other systems' forms | [`text`] |
//! | Convolve slices modulo any word | [`convolution()`] |
//!
//! No function panics on bad input: each refusal is an [`Error`] that names its cause.
#![deny(unsafe_code)]
#![warn(missing_docs)]

mod api;
mod factor;
mod group;
mod integral;
mod kernels;
mod multivariate;
mod numbers;
mod ring;
mod runtime;
mod simd;
mod strategy;
#[cfg(test)]
mod tests;
pub mod text;
mod univariate;

pub use api::{
    backend, BivariatePoly, CheckpointFile, Coefficient, Composition, Element, Embedding,
    Factoring, Factorization, Field, IntegersModulo, IrreducibleSearch, Multiple,
    MultivariateFactorization, MultivariatePoly, Outcome, Poly, PreparedModulus, PrimeBlock,
    PrimePower, PrimeSweep, Rational, RationalFactorization, RationalPoly, ResidueClass,
    ResidueRing, RootSet, SparsePoly,
};
pub use factor::Algorithm;
pub use kernels::convolution::convolution;
pub use runtime::headroom::affordable_threads;
pub use runtime::{
    limits, CancelToken, Context, Error, Natural, ParseError, Progress, Result, Stage,
};
