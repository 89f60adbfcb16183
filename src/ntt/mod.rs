//! Products by number-theoretic transforms in 32-bit lanes.
//!
//! A prime below 2^30 that has the roots of unity is transformed directly. Any other modulus
//! goes through as few fixed 30-bit primes as hold the integer result.

mod blocks;
mod butterflies;
mod plan;
mod pointwise;
mod truncated;
mod twiddles;

pub use plan::{Plan, Spectrum};

use crate::cache::Cache;
use crate::residue::{Codecs, Narrow};
use crate::simd::{Backend, MAX_LANES};
use butterflies::Depth;
use plan::Tables;
use std::sync::Arc;
use twiddles::Twiddles;

/// The shortest transform: two of the widest vectors.
const MIN_POINTS: usize = 2 * MAX_LANES;

/// What a plan must be able to compute.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The length of the longest single product.
    pub product: usize,
    /// Wrapping around at this length or more does not harm the wanted coefficients.
    pub cycle: usize,
    /// Whether the whole sum, modulo p, is no longer than `cycle`.
    pub cancels: bool,
    /// The most products of coefficients in one coefficient of the sum, wrapped ones included.
    pub terms: usize,
}

impl Shape {
    pub fn full(product: usize, terms: usize) -> Shape {
        Shape { product, cycle: product, cancels: false, terms }
    }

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

/// Makes and remembers the plans of one modulus.
pub struct Planner {
    backend: Backend,
    codecs: Arc<dyn Codecs>,
    direct: Option<Narrow>,
    longest: usize,
    known: Cache<Arc<Tables>>,
}

fn longest_transform(prime: u32) -> usize {
    1 << (prime - 1).trailing_zeros()
}

impl Planner {
    /// No transform will have more than `longest` points.
    pub fn new(backend: Backend, codecs: Arc<dyn Codecs>, longest: usize) -> Planner {
        Planner { backend, direct: codecs.narrow_prime(), codecs, longest, known: Cache::new() }
    }

    /// Whether `shape` is transformed directly, and over how many primes; none if it is too long.
    pub fn route(&self, shape: Shape) -> Option<(bool, usize)> {
        let fits =
            |direct, prime| shape.points(direct) <= longest_transform(prime).min(self.longest);
        if self.direct.is_some_and(|prime| fits(true, prime.value)) {
            return Some((true, 1));
        }
        let primes = self.codecs.lists().transform;
        let count = self.codecs.primes_needed(&mut primes.iter().map(|m| m.0), shape.terms)?;
        primes[..count].iter().all(|m| fits(false, m.0)).then_some((false, count))
    }

    pub fn plan(&self, shape: Shape) -> Option<Plan> {
        self.plan_to(Depth::Points, shape)
    }

    fn plan_to(&self, depth: Depth, shape: Shape) -> Option<Plan> {
        let (direct, count) = self.route(shape)?;
        Some(self.build(depth, direct, count, shape.points(direct)))
    }

    /// A plan for a smaller shape that accepts the spectra of `parent`.
    pub fn shorten(&self, parent: &Plan, shape: Shape) -> Plan {
        let points = shape.points(parent.tables.direct);
        debug_assert!(points <= parent.points);
        self.build(Depth::Points, parent.tables.direct, parent.prime_count(), points)
    }

    fn build(&self, depth: Depth, direct: bool, count: usize, points: usize) -> Plan {
        let size = points.next_power_of_two();
        let matches = |t: &Arc<Tables>| {
            (t.depth, t.direct, t.twiddles.len(), t.size) == (depth, direct, count, size)
        };
        let tables = self.known.find(matches, || Arc::new(self.tables(depth, direct, count, size)));
        Plan { tables: tables.clone(), points }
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

    /// The product of two non-empty polynomials, block by block where one is much longer than
    /// the other or no transform is long enough. `add` adds a piece to the result at an offset.
    pub fn multiply(
        &self,
        a: &[u64],
        b: &[u64],
        limbs: usize,
        add: &dyn Fn(&mut [u64], &[u64]),
    ) -> Vec<u64> {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let (long_len, short_len) = (long.len() / limbs, short.len() / limbs);
        let len = long_len + short_len - 1;
        let mut points = if long_len > 8 * short_len {
            (4 * short_len).next_power_of_two().max(1024).min(len)
        } else {
            len
        };
        let plan = loop {
            // Blocks need operands that are cheap to split prime by prime, and gain nothing on a square.
            let once = points == len && limbs == 1 && !std::ptr::eq(a, b);
            let depth = if once { Depth::Blocks } else { Depth::Points };
            match self.plan_to(depth, Shape::full(points, short_len)) {
                Some(plan) => break plan,
                None => points = points.next_power_of_two() / 2,
            }
        };
        if points == len {
            return plan.multiply(a, b, len);
        }
        let step = if 2 * short_len <= points { points + 1 - short_len } else { points / 2 };
        let short: Vec<Spectrum> =
            short.chunks(step * limbs).map(|block| plan.forward(block)).collect();
        let mut blocks = long.chunks(step * limbs);
        // The blocks of `long` that meet a block of `short` at the current offset, newest first.
        let mut recent = std::collections::VecDeque::new();
        let mut out = crate::simd::zeroed_words(len * limbs);
        for index in 0..blocks.len() + short.len() - 1 {
            recent.truncate(short.len() - 1);
            recent.push_front(blocks.next().map(|block| plan.forward(block)));
            let pairs = recent.iter().zip(&short).filter_map(|(a, b)| Some([a.as_ref()?, b]));
            let piece = plan.sum(&pairs.collect::<Vec<_>>(), 0..points.min(len - index * step));
            add(&mut out[index * step * limbs..][..piece.len()], &piece);
        }
        out
    }
}

/// An element whose order is the largest power of two that divides m - 1.
fn two_power_root(prime: Narrow) -> u32 {
    let order = prime.value - 1;
    let base = (2..order).find(|&g| prime.pow(g, order / 2) == order).unwrap_or(order);
    prime.pow(base, order >> order.trailing_zeros())
}
