//! The seam between products and the transforms that compute them.
//!
//! An `Engine` makes a `Transform` for each shape that it can serve, and `Planner` lists the
//! engines. Coefficients come and go as the words of their ring.

mod additive;
mod modular;
mod panels;
mod planes;
mod planner;

pub use additive::Additive;
pub use panels::{Panel, Panels, PANEL_ROWS};
pub use planes::PlanarField;
pub use planner::Planner;

use crate::simd::Buffer;
use crate::strategy::Shape;
use std::ops::Range;
use std::sync::Arc;

/// What a plan is wanted for.
#[derive(Clone, Copy, PartialEq)]
pub enum Usage {
    Any,
    /// Only `multiply`, of two different operands with one-word coefficients.
    OneWordProduct,
}

/// What one point of a transform takes.
#[derive(Clone, Copy)]
pub struct Load {
    /// Its 32-bit lanes.
    pub lanes: usize,
    /// Its time, where a point modulo one prime below 2^30 takes 1.
    pub weight: f64,
}

pub trait Engine: Send + Sync {
    /// None unless it serves the shape.
    fn load(&self, shape: Shape) -> Option<Load>;
    fn plan(self: Arc<Self>, shape: Shape, usage: Usage) -> Option<Plan>;
}

pub type Plan = Arc<dyn Transform>;

/// The values of a polynomial, in rows that only its engine reads. It also serves every plan
/// that was shortened from the one that made it.
pub struct Spectrum {
    rows: Buffer,
    stride: usize,
}

/// A transform of a fixed length.
pub trait Transform: Send + Sync {
    fn points(&self) -> usize;
    /// The 32-bit lanes that one point takes.
    fn lanes(&self) -> usize;
    /// A plan for a smaller shape that accepts the spectra of this one.
    fn shorten(&self, shape: Shape) -> Plan;

    /// Coefficients past the size wrap around.
    fn forward(&self, coefficients: &[u64]) -> Spectrum;
    /// The coefficients `window` of a sum of one or more products.
    fn sum(&self, pairs: &[[&Spectrum; 2]], window: Range<usize>) -> Vec<u64>;
    /// The coefficients `window` of a b, or of a^2, in the memory of `a`.
    fn product(&self, a: Spectrum, b: Option<&Spectrum>, window: Range<usize>) -> Vec<u64>;
    /// The whole product of two operands that need no wrapping.
    fn multiply(&self, a: &[u64], b: &[u64], len: usize) -> Vec<u64>;

    /// A sum of products, left as values. It is no operand: only the methods below take it.
    fn open_sum(&self, pairs: &[[&Spectrum; 2]]) -> Spectrum;
    fn merge_sums(&self, sum: &mut Spectrum, other: &Spectrum);
    /// The open sum of a plan with at least as many points, for this one.
    fn copy_sum(&self, sum: &Spectrum) -> Spectrum;
    /// The coefficients `window` of an open sum plus the products of `pairs`.
    fn close_sum(&self, sum: Spectrum, pairs: &[[&Spectrum; 2]], window: Range<usize>) -> Vec<u64>;

    /// Several open sums. An engine may read the operands that they share from memory only once.
    fn open_sums(&self, sums: &[Vec<[&Spectrum; 2]>]) -> Vec<Spectrum> {
        sums.iter().map(|pairs| self.open_sum(pairs)).collect()
    }

    /// Its kernel for matrices of polynomials, if it has one.
    fn panels(&self) -> Option<&dyn Panels> {
        None
    }
}
