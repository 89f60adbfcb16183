//! Powers g^p in a small prime field, as g(x^p): the coefficients only move apart.

use super::{Modulus, Multiplier};
use crate::ring::Words;

/// The largest p for which g(x^p) is written out, since that takes p times the memory of g.
const SPREAD_LIMIT: u64 = 13;

pub struct Spreader {
    p: usize,
    /// x^n, x^2n, ... modulo f. With them, all pieces of n terms share one reduction.
    shifts: Vec<Multiplier>,
}

/// Whether a spreader keeps shifts, and what it will cost in nanoseconds.
#[derive(Clone, Copy)]
pub struct Spreading {
    p: usize,
    shifts: usize,
    pub setup: f64,
    pub each: f64,
}

impl Spreading {
    /// The cheaper for this many uses, within `bytes`. None if the field does not allow it.
    pub fn new(modulus: &Modulus, uses: f64, bytes: f64) -> Option<Spreading> {
        let p = modulus.ring().word_prime().filter(|prime| prime.p <= SPREAD_LIMIT)?.p as usize;
        let (costs, pieces) = (&modulus.costs, (p - 1) as f64);
        let plain = Spreading { p, shifts: 0, setup: 0.0, each: pieces * costs.reduce };
        let reductions = (p - 1).div_ceil(modulus.batch()) as f64;
        let shifted = Spreading {
            p,
            shifts: p - 1,
            setup: pieces * (costs.reduce + costs.prepared_mul),
            each: pieces * costs.summand + reductions * (costs.prepared_mul - costs.summand),
        };
        let pays = shifted.setup < uses * (plain.each - shifted.each);
        Some(if pays && 2.0 * pieces * costs.ring.operand_bytes < bytes { shifted } else { plain })
    }
}

impl Spreader {
    pub fn new(modulus: &Modulus, Spreading { p, shifts, .. }: Spreading) -> Spreader {
        let (ring, mut power) = (modulus.ring(), modulus.ring().one().to_vec());
        let next = |_| {
            let mut moved = Words::new();
            ring.add_at(&mut moved, &power, modulus.degree());
            power = modulus.reduce(moved);
            modulus.multiplier(&power)
        };
        Spreader { p, shifts: (0..shifts).map(next).collect() }
    }

    /// `g` is reduced.
    pub fn apply(&self, modulus: &Modulus, g: &[u64]) -> Words {
        let (ring, n) = (modulus.ring(), modulus.degree());
        let spread = ring.regroup(g, 1, 0..1, self.p);
        if self.shifts.is_empty() {
            return modulus.reduce(spread);
        }
        let piece = |i: usize| ring.slice(&spread, i * n..(i + 1) * n);
        let above = (1..ring.len(&spread).div_ceil(n)).map(|i| modulus.operand(&piece(i)));
        let (above, mut sum) = (above.collect::<Vec<_>>(), piece(0));
        let pairs: Vec<_> = above.iter().zip(&self.shifts).collect();
        for pairs in pairs.chunks(modulus.batch()) {
            ring.add_at(&mut sum, &modulus.sum_by(pairs), 0);
        }
        sum
    }
}
