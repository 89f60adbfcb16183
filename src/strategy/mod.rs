//! Plans: how large a table is, when a gcd is due, which method runs.
//!
//! Everything here is a pure function from sizes and costs, and sees no polynomial. A plan changes
//! the time that a job takes, never its result. Costs are in nanoseconds, and the constants are in
//! `tuning`, but for those of `integers`, `kedlaya_umans` and `rational`, which no other plan shares.

pub mod batch;
pub mod composition;
pub mod index_calculus;
pub mod integers;
pub mod intervals;
pub mod iterates;
pub mod kedlaya_umans;
mod modulus;
pub mod multivariate;
pub mod pattern;
pub mod products;
pub mod rational;
pub mod relations;
pub mod scan;
pub mod splitting;
pub mod structure;
pub mod substitution;
#[cfg(test)]
mod tests;
pub mod tuning;

pub use modulus::{reduces_by_shifts, window_width, ModulusCosts, ModulusSize};
pub use products::Shape;

/// What a precomputation costs to make, and to use once.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Estimate {
    pub setup: f64,
    pub each: f64,
}

impl Estimate {
    pub fn total(self, uses: usize) -> f64 {
        self.setup + uses as f64 * self.each
    }
}

/// The cost of making the map g to g^(q^`steps`) and of `uses` of it, given `(steps, uses)`.
pub type FrobeniusCost<'a> = &'a dyn Fn(usize, usize) -> f64;

/// Whether a square root in GF(p^k), which has this many `bits`, is cheaper by norms than by one
/// power. Each two in k doubles the roots that are needed in GF(p).
pub fn descends_for_roots(bits: usize, k: usize) -> bool {
    tuning::DESCENT_PRODUCTS << k.trailing_zeros() <= bits
}
