//! Tables of roots of unity.
//!
//! The transform descends a tree. Node i stands for x^len - w_i^2, and its children 2i and 2i+1
//! for x^(len/2) - w_i and x^(len/2) + w_i. So w_i is a root of unity with a bit-reversed
//! exponent, the same at every level, and a short table is the start of a long one.

use crate::cache::Cache;
use crate::residue::{Factor, Narrow};
use crate::simd::{dispatch, Backend, Buffer, Lanes, MAX_LANES};
use std::sync::Arc;

/// Lists of shared tables. An odd number, since the primes agree in their low bits.
const BUCKETS: usize = 127;

/// The w_i or their inverses, with Shoup's quotients.
pub struct Roots {
    pub values: Buffer,
    pub quotients: Buffer,
}

impl Roots {
    /// `root` has order 2 `len`.
    fn new(backend: Backend, prime: Narrow, root: u32, len: usize) -> Roots {
        let (mut values, mut quotients) = (Buffer::new(len), Buffer::new(len));
        values[0] = 1;
        for filled in (0..len.trailing_zeros()).map(|level| 1 << level) {
            let step = prime.pow(root, (len / filled / 2) as u32);
            let (known, new) = values[..2 * filled].split_at_mut(filled);
            if filled < MAX_LANES {
                new.iter_mut().zip(known).for_each(|(new, known)| *new = prime.mul(*known, step));
            } else {
                dispatch!(backend, l => scale(l, prime, known, step, new));
            }
        }
        // w 2^32 = quotient m + remainder, so the quotient is -remainder / m modulo 2^32.
        dispatch!(backend, l => scale(l, prime, &values, prime.radix(), &mut quotients));
        quotients.iter_mut().for_each(|q| *q = q.wrapping_mul(prime.inverse.wrapping_neg()));
        Roots { values, quotients }
    }

    #[inline(always)]
    pub fn at(&self, node: usize) -> Factor {
        Factor { value: self.values[node], quotient: self.quotients[node] }
    }
}

#[inline(always)]
fn scale<L: Lanes>(l: L, prime: Narrow, from: &[u32], factor: u32, to: &mut [u32]) {
    let (m, factor) = (prime.lanes(l), prime.factor(factor).splat(l));
    for (from, to) in from.chunks_exact(L::N).zip(to.chunks_exact_mut(L::N)) {
        l.store(to, m.below_once(m.mul(l.load(from), factor)));
    }
}

pub struct Twiddles {
    pub prime: Narrow,
    pub forward: Roots,
    pub inverse: Roots,
}

impl Twiddles {
    /// Tables for `size` points. The order of `root` is the largest power of two in m - 1.
    pub fn new(backend: Backend, prime: Narrow, root: u32, size: usize) -> Arc<Twiddles> {
        let root = prime.pow(root, (1 << (prime.value - 1).trailing_zeros()) / size as u32);
        let forward = Roots::new(backend, prime, root, size / 2);
        let inverse = Roots::new(backend, prime, prime.invert(root), size / 2);
        Arc::new(Twiddles { prime, forward, inverse })
    }

    /// Like `new`, for the fixed transform primes, whose tables all fields share.
    pub fn shared(backend: Backend, prime: Narrow, root: u32, size: usize) -> Arc<Twiddles> {
        #[allow(clippy::declare_interior_mutable_const)] // Each copy is a list of its own.
        const EMPTY: Cache<Arc<Twiddles>> = Cache::new();
        static TABLES: [Cache<Arc<Twiddles>>; BUCKETS] = [EMPTY; BUCKETS];
        let fits = |table: &Arc<Twiddles>| {
            table.prime.value == prime.value && 2 * table.forward.values.len() >= size
        };
        let bucket = &TABLES[prime.value as usize % BUCKETS];
        bucket.find(fits, || Twiddles::new(backend, prime, root, size)).clone()
    }
}
