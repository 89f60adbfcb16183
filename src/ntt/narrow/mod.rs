//! Transforms in 32-bit lanes.
//!
//! A prime below 2^30 that has the roots of unity is transformed directly. Any other modulus
//! goes through as few fixed 30-bit primes as hold the integer result.

mod blocks;
mod butterflies;
mod plan;
mod pointwise;
mod truncated;
mod twiddles;

use super::{Engine, Plan, Shape, Usage};
use crate::cache::Cache;
use crate::residue::{Codecs, Narrow};
use crate::simd::{Backend, MAX_LANES};
use butterflies::Depth;
use plan::{NarrowPlan, Tables};
use std::sync::Arc;
use twiddles::Twiddles;

/// The shortest transform: two of the widest vectors.
const MIN_POINTS: usize = 2 * MAX_LANES;

impl Shape {
    /// Truncation is reduction by a polynomial that differs from prime to prime, so it needs a
    /// result that is short modulo each of them. Wrapping around means the same for all.
    fn points(&self, direct: bool) -> usize {
        let rounded =
            |len: usize| len.max(1).next_multiple_of(MIN_POINTS.max(len.next_power_of_two() / 16));
        if direct && self.cancels {
            return rounded(self.cycle.min(self.product));
        }
        rounded(self.product).min(self.cycle.next_power_of_two().max(MIN_POINTS))
    }
}

/// Makes and remembers the tables of one modulus.
pub struct NarrowEngine {
    backend: Backend,
    codecs: Arc<dyn Codecs>,
    direct: Option<Narrow>,
    longest: usize,
    known: Cache<Arc<Tables>>,
}

fn longest_transform(prime: u32) -> usize {
    1 << (prime - 1).trailing_zeros()
}

impl Engine for NarrowEngine {
    fn lanes(&self, shape: Shape) -> Option<usize> {
        self.route(shape).map(|route| route.1)
    }

    fn plan(self: Arc<Self>, shape: Shape, usage: Usage) -> Option<Plan> {
        let (direct, count) = self.route(shape)?;
        let depth = if usage == Usage::OneWordProduct { Depth::Blocks } else { Depth::Points };
        Some(self.build(depth, direct, count, shape.points(direct)))
    }
}

impl NarrowEngine {
    /// No transform will have more than `longest` points.
    pub fn new(backend: Backend, codecs: Arc<dyn Codecs>, longest: usize) -> NarrowEngine {
        NarrowEngine {
            backend,
            direct: codecs.narrow_prime(),
            codecs,
            longest,
            known: Cache::new(),
        }
    }

    /// Whether `shape` is transformed directly, and over how many primes; none if it is too long.
    fn route(&self, shape: Shape) -> Option<(bool, usize)> {
        let fits =
            |direct, prime| shape.points(direct) <= longest_transform(prime).min(self.longest);
        if self.direct.is_some_and(|prime| fits(true, prime.value)) {
            return Some((true, 1));
        }
        let primes = self.codecs.lists().transform;
        let count = self.codecs.primes_needed(&mut primes.iter().map(|m| m.0), shape.terms)?;
        primes[..count].iter().all(|m| fits(false, m.0)).then_some((false, count))
    }

    fn build(self: Arc<Self>, depth: Depth, direct: bool, count: usize, points: usize) -> Plan {
        let size = points.next_power_of_two();
        let matches = |t: &Arc<Tables>| {
            (t.depth, t.direct, t.twiddles.len(), t.size) == (depth, direct, count, size)
        };
        let tables = self.known.find(matches, || Arc::new(self.tables(depth, direct, count, size)));
        Arc::new(NarrowPlan { tables: tables.clone(), points, engine: self })
    }

    fn tables(&self, depth: Depth, direct: bool, count: usize, size: usize) -> Tables {
        let nodes = if depth == Depth::Blocks { size / self.backend.lanes() } else { size };
        let tabled = nodes.max(MIN_POINTS);
        let fixed = self.codecs.lists().transform;
        let shared = |&(prime, root): &(u32, u32)| {
            Twiddles::shared(self.backend, Narrow::new(prime), root, tabled)
        };
        let twiddles: Vec<_> = match self.direct.filter(|_| direct) {
            None => fixed[..count].iter().map(shared).collect(),
            Some(prime) => vec![match fixed.iter().find(|m| m.0 == prime.value) {
                Some(entry) => shared(entry),
                None => Twiddles::new(self.backend, prime, two_power_root(prime), tabled),
            }],
        };
        let primes: Vec<Narrow> = twiddles.iter().map(|table| table.prime).collect();
        // The pointwise product divides by 2^32, and the inverse transform multiplies by `nodes`.
        let corrections: Vec<u32> =
            primes.iter().map(|m| m.mul(m.radix(), m.invert(nodes as u32))).collect();
        let codec = self.codecs.codec(primes, &corrections);
        Tables { backend: self.backend, size, direct, depth, twiddles, codec }
    }
}

/// An element whose order is the largest power of two that divides m - 1.
fn two_power_root(prime: Narrow) -> u32 {
    let order = prime.value - 1;
    let base = (2..order).find(|&g| prime.pow(g, order / 2) == order).unwrap_or(order);
    prime.pow(base, order >> order.trailing_zeros())
}
