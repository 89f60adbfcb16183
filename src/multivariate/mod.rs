//! Sparse polynomials in several variables: products, gcds and factors.
//!
//! The first variable x is the main one. A *fibre* gives the others values, and its factors are *pieces*.
//! These are lifted along one variable in `plane`, and along one after another in `stages`. Random
//! points only suggest divisors, and exact division proves each.

mod factoring;
mod fields;
mod gcd;
mod images;
mod interpolation;
mod keys;
mod plane;
mod polytope;
mod products;
mod quotients;
mod shapes;
mod sites;
mod stages;
mod terms;

pub use factoring::Depth;
#[cfg(test)]
pub use plane::{Planar, Plane, Stacks};
pub use terms::Multi;

use crate::ring::{Operations, RingRef};
use crate::runtime::{limits, Context, Error, Result};
use crate::strategy::multivariate::sparse_bytes;

/// The polynomials over one field, for one call. Operands have the same number of variables.
#[derive(Clone, Copy)]
pub struct Polys<'a> {
    pub ring: &'a RingRef,
    pub context: &'a Context,
}

impl Polys<'_> {
    /// Refuses to work on so many `terms` if they are past the limit or the budget.
    pub fn admit(self, terms: f64, arity: usize) -> Result<()> {
        let what = "the number of terms in several variables";
        Error::check_limit(what, terms as usize, limits::MULTIVARIATE_TERMS)?;
        self.context.reserve(sparse_bytes(terms, arity, self.ring.bytes(1)), "")
    }

    /// `admit` for a list that grows. Large reservations ask the system, so they run ahead of the `terms`.
    pub fn admit_growth(self, admitted: &mut usize, terms: usize, arity: usize) -> Result<()> {
        if terms > *admitted {
            *admitted = terms + terms / 8 + 64;
            self.admit(*admitted as f64, arity)?;
        }
        Ok(())
    }

    fn one(self, arity: usize) -> Multi {
        Multi::constant(arity, self.ring.one().clone())
    }
}

pub fn check_degree(degree: usize) -> Result<()> {
    Error::check_limit("the degree", degree, limits::DEGREE)
}
