//! Tables of roots of unity.
//!
//! The transform descends a tree. Node i stands for x^len - w_i^2, and its children 2i and 2i+1
//! for x^(len/2) - w_i and x^(len/2) + w_i. So w_i is a root of unity with a bit-reversed
//! exponent, the same at every level, and a short table is the start of a long one.

use crate::kernels::residue::{Modular, Word};
use crate::numbers::limbs::word_inverse;
use crate::numbers::WordPrime;
use crate::runtime::cache::Cache;
use crate::runtime::plain::cast_slice_mut;
use crate::simd::{dispatch, read, Backend, Buffer, Lanes, MAX_LANES};
use std::sync::Arc;

/// Lists of shared tables. An odd number, since the primes agree in their low bits.
const BUCKETS: usize = 127;

/// The w_i or their inverses, as factors: their values, and then any quotients.
pub struct Roots(Buffer);

impl Roots {
    /// `root` has order 2 `len`, and is in the form of `field`.
    fn new<P: Modular>(backend: Backend, field: WordPrime, root: u64, len: usize) -> Roots {
        let (p, width) = (field.p, P::Word::LANES);
        let mut table = Buffer::new((1 + usize::from(P::SHOUP)) * len * width);
        let (values, quotients) = table.split_at_mut(len * width);
        let scale = |from: &[u32], factor: u64, to: &mut [u32]| {
            let (m, factor) = (P::of(p), P::prepare(p, factor));
            dispatch!(backend, l => scale(l, m, from, factor, to));
        };
        let words: &mut [P::Word] = cast_slice_mut(values);
        words[0] = Word::low_bits(P::prepare(p, 1)[0]);
        for filled in (0..len.trailing_zeros()).map(|level| 1 << level) {
            let step = field.pow(root, (len / filled / 2) as u64);
            if filled < MAX_LANES {
                let words: &mut [P::Word] = cast_slice_mut(values);
                for i in 0..filled {
                    words[filled + i] = Word::low_bits(field.mul(words[i].into(), step));
                }
            } else {
                let (known, new) = values.split_at_mut(filled * width);
                scale(known, field.decode(step), new);
            }
        }
        // w R = quotient m + remainder, so the quotient is -remainder / m modulo R.
        scale(values, radix::<P>(p), quotients);
        let (minus_inverse, mask) = (word_inverse(p).wrapping_neg(), !0 >> (64 - P::RADIX_BITS));
        for q in cast_slice_mut::<_, P::Word>(quotients) {
            *q = Word::low_bits(minus_inverse.wrapping_mul((*q).into()) & mask);
        }
        Roots(table)
    }

    #[inline(always)]
    pub fn parts<P: Modular>(&self) -> [&[u32]; 2] {
        let (values, quotients) = self.0.split_at(self.0.len() / 2);
        if P::SHOUP {
            return [values, quotients];
        }
        [&self.0; 2]
    }
}

/// The factor of `node` in every lane.
#[inline(always)]
pub fn factor<P: Modular, L: Lanes>(
    l: L,
    [values, quotients]: [&[u32]; 2],
    node: usize,
) -> [L::V; 2] {
    let part = |part: &[u32]| read::<_, P::Word>(&part[node * P::Word::LANES..]).into();
    P::splat(l, [part(values), part(quotients)])
}

/// R modulo p.
pub fn radix<P: Modular>(p: u64) -> u64 {
    ((1 << P::RADIX_BITS) % u128::from(p)) as u64
}

#[inline(always)]
fn scale<P: Modular, L: Lanes>(l: L, m: P, from: &[u32], factor: [u64; 2], to: &mut [u32]) {
    for (from, to) in from.chunks_exact(L::N).zip(to.chunks_exact_mut(L::N)) {
        l.store(to, m.settle(l, m.times(l, l.load(from), P::splat(l, factor))));
    }
}

pub struct Twiddles {
    pub modulus: u64,
    size: usize,
    pub forward: Roots,
    pub inverse: Roots,
}

/// The tables of one prime always have the same arithmetic within a list.
pub type TwiddleCache = Cache<Arc<Twiddles>>;

impl Twiddles {
    /// Tables for at least `size` points, which divides p - 1.
    pub fn find<P: Modular>(
        known: &TwiddleCache,
        backend: Backend,
        p: u64,
        size: usize,
    ) -> Arc<Twiddles> {
        let make = || {
            // Every size starts from the same non-residue, so that their points agree.
            let field = WordPrime::new(p);
            let is_residue = |&g: &u64| field.pow(g, p / 2) == field.one;
            let base = (2..p).map(|g| field.encode(g)).find(|g| !is_residue(g)).unwrap_or(0);
            let root = field.pow(base, p / size as u64);
            let [forward, inverse] = [root, field.pow(root, size as u64 - 1)]
                .map(|root| Roots::new::<P>(backend, field, root, size / 2));
            Arc::new(Twiddles { modulus: p, size, forward, inverse })
        };
        known.find(|table| table.modulus == p && table.size >= size, make).clone()
    }

    /// The list for a fixed transform prime, whose tables all fields share.
    pub fn shared(p: u64) -> &'static TwiddleCache {
        #[allow(clippy::declare_interior_mutable_const)] // Each copy is a list of its own.
        const EMPTY: TwiddleCache = Cache::new();
        static TABLES: [TwiddleCache; BUCKETS] = [EMPTY; BUCKETS];
        &TABLES[(p % BUCKETS as u64) as usize]
    }
}
