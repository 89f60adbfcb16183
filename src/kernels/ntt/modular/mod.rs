//! Transforms modulo primes that fit a lane, written once over `Modular`.
//!
//! A prime that has the roots of unity is transformed directly. Any other modulus goes through
//! as few fixed primes as hold the integer result.

mod blocks;
mod butterflies;
pub mod large;
pub mod narrow;
mod panels;
mod plan;
mod pointwise;
#[cfg(test)]
mod tests;
mod truncated;
mod twiddles;

use super::{Engine, Load, Plan, Usage};
use crate::kernels::residue::{Codec, Modular, Word};
use crate::numbers::WordPrime;
use crate::runtime::cache::Cache;
use crate::simd::{Backend, MAX_LANES};
use crate::strategy::Shape;
use butterflies::Depth;
use plan::{ModularPlan, Tables};
use std::sync::Arc;
use twiddles::{radix, TwiddleCache, Twiddles};

/// The shortest transform: two of the widest vectors.
const MIN_POINTS: usize = 2 * MAX_LANES;

/// Truncation is reduction by a polynomial that differs from prime to prime, so it needs a
/// result that is short modulo each of them. Wrapping around means the same for all.
fn points_for(shape: Shape, direct: bool) -> usize {
    let rounded =
        |len: usize| len.max(1).next_multiple_of(MIN_POINTS.max(len.next_power_of_two() / 16));
    if direct && shape.cancels {
        return rounded(shape.cycle.min(shape.product));
    }
    rounded(shape.product).min(shape.cycle.next_power_of_two().max(MIN_POINTS))
}

/// The primes that an engine transforms over, and the way between coefficients and residues.
trait Basis: Send + Sync {
    fn primes(&self) -> &[u64];
    /// How many of them a sum of `terms` products takes; none if it is left to another engine.
    fn count(&self, terms: usize) -> Option<usize>;
    /// Whether the one prime is the modulus itself.
    fn is_direct(&self) -> bool;
    /// Whether the primes are fixed ones, whose tables all fields share.
    fn is_shared(&self) -> bool;
    /// The `Load::weight` of each prime.
    fn weight(&self) -> f64 {
        1.0
    }
    /// A codec whose `join` first multiplies residue i by `corrections[i]`.
    fn codec(&self, primes: &[u64], corrections: &[u64]) -> Box<dyn Codec>;
}

/// Makes and remembers the tables of one modulus.
pub struct ModularEngine<P: Modular> {
    backend: Backend,
    basis: Box<dyn Basis>,
    longest: usize,
    twiddles: TwiddleCache,
    known: Cache<Arc<Tables<P>>>,
}

/// No transform will have more than `longest` points.
fn engine<P: Modular>(backend: Backend, basis: Box<dyn Basis>, longest: usize) -> Arc<dyn Engine> {
    let (twiddles, known) = (Cache::new(), Cache::new());
    Arc::new(ModularEngine::<P> { backend, basis, longest, twiddles, known })
}

impl<P: Modular> Engine for ModularEngine<P> {
    fn load(&self, shape: Shape) -> Option<Load> {
        let count = self.route(shape)?.0;
        Some(Load { lanes: count * P::Word::LANES, weight: count as f64 * self.basis.weight() })
    }

    fn plan(self: Arc<Self>, shape: Shape, usage: Usage) -> Option<Plan> {
        let (count, points) = self.route(shape)?;
        let in_blocks = P::BLOCKS && usage == Usage::OneWordProduct;
        Some(self.build(if in_blocks { Depth::Blocks } else { Depth::Points }, count, points))
    }
}

impl<P: Modular> ModularEngine<P> {
    /// The primes and the points that `shape` takes; none if it is too long.
    fn route(&self, shape: Shape) -> Option<(usize, usize)> {
        let (count, points) =
            (self.basis.count(shape.terms)?, points_for(shape, self.basis.is_direct()));
        let has_roots = |p: &u64| points as u64 <= 1 << (p - 1).trailing_zeros();
        let fits = points <= self.longest && self.basis.primes()[..count].iter().all(has_roots);
        fits.then_some((count, points))
    }

    fn build(self: Arc<Self>, depth: Depth, count: usize, points: usize) -> Plan {
        let size = points.next_power_of_two();
        let matches =
            |t: &Arc<Tables<P>>| (t.depth, t.primes.len(), t.size) == (depth, count, size);
        let tables = self.known.find(matches, || Arc::new(self.tables(depth, count, size)));
        Arc::new(ModularPlan { tables: tables.clone(), points, engine: self })
    }

    fn tables(&self, depth: Depth, count: usize, size: usize) -> Tables<P> {
        let (backend, moduli) = (self.backend, &self.basis.primes()[..count]);
        let block = if depth == Depth::Blocks { backend.lanes() / P::Word::LANES } else { 1 };
        let nodes = size / block;
        let prime = |&p: &u64| {
            let known = if self.basis.is_shared() { Twiddles::shared(p) } else { &self.twiddles };
            (P::of(p), Twiddles::find::<P>(known, backend, p, nodes.max(MIN_POINTS)))
        };
        // The pointwise product divides by R, and the inverse transform multiplies by `nodes`.
        let correction = |&p: &u64| {
            let field = WordPrime::new(p);
            field.mul(field.encode(radix::<P>(p)), p - p / nodes as u64)
        };
        let codec = self.basis.codec(moduli, &moduli.iter().map(correction).collect::<Vec<_>>());
        Tables { backend, size, depth, primes: moduli.iter().map(prime).collect(), codec }
    }
}
